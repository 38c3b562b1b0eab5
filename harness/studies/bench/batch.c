/* The part "batch": many small inverses at once, against a bare loop of dgtsv. */
#include <string.h>

#include "common/lapack.h"
#include "common/real_array.h"
#include "harness/studies/bench/track.h"

enum { MATRICES = 256, LARGEST = 16 };

typedef struct {
    size_t n;
    const tridiag *a; /* the diagonals of a long matrix serve as those of the batch */
    double *x;
    tridinv_kernel kernel;
} batch;

static void run_gtsv(void *context)
{
    const batch *b = context;
    const size_t n = b->n;
    const int order = (int)n;
    for (size_t k = 0; k < MATRICES; k++) {
        double dl[LARGEST], d[LARGEST], du[LARGEST], *x = b->x + k * n * n;
        memcpy(dl, b->a->dl + k * (n - 1), (n - 1) * sizeof *dl);
        memcpy(d, b->a->d + k * n, n * sizeof *d);
        memcpy(du, b->a->du + k * (n - 1), (n - 1) * sizeof *du);
        memset(x, 0, n * n * sizeof *x);
        for (size_t i = 0; i < n; i++)
            x[i + i * n] = 1;
        int info;
        dgtsv_(&order, &order, dl, d, du, x, &order, &info);
    }
}

static void run_library(void *context)
{
    const batch *b = context;
    const tridinv_options options = {.kernel = b->kernel, .threads = 1};
    tridinv_invert_batch(MATRICES, b->n, b->a->dl, b->a->d, b->a->du, b->x, NULL, &options);
}

/* Runner 0 is dgtsv, and runner k is kernel k. */
static void race_batch(bench *b, const char *matrix, batch all, double target)
{
    batch batches[KERNELS + 1] = {all};
    runner runners[KERNELS + 1] = {{run_gtsv, .context = &batches[0]}};
    for (tridinv_kernel k = 1; k <= TRIDINV_KERNEL_AVX512; k++) {
        batches[k] = all;
        batches[k].kernel = k;
        runners[k] =
            (runner){tridinv_kernel_available(k) ? run_library : NULL, .context = &batches[k]};
    }
    race(runners, KERNELS + 1, b->options->quick ? 0 : 0.2);
    for (tridinv_kernel k = 1; k <= TRIDINV_KERNEL_AVX512; k++)
        bench_add(b, (bench_row){tridinv_kernel_name(k), matrix, all.n, 1, "speedup_over_gtsv",
                                 runners[0].seconds / runners[k].seconds,
                                 .at_least = k == TRIDINV_KERNEL_PORTABLE ? 0 : target});
}

bool bench_batch(bench *b, problem *why)
{
    static const struct {
        size_t n;
        double target;
    } orders[] = {{4, 2}, {8, 3}, {LARGEST, 5}};
    real_array x = {0};
    bool ok = real_array_init(&x, (size_t)LARGEST * LARGEST, MATRICES, why);
    for (size_t m = 0; ok && m < TIMED_MATRICES; m++) {
        tridiag a = {0};
        ok = bench_generate(timed_matrices[m].spec, (size_t)LARGEST * MATRICES, 0, &a, why);
        for (size_t k = 0; ok && k < sizeof orders / sizeof *orders; k++)
            race_batch(b, timed_matrices[m].name, (batch){orders[k].n, &a, .x = x.data},
                       orders[k].target);
        tridiag_free(&a);
    }
    real_array_free(&x);
    return ok;
}
