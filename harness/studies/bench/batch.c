/* The part "batch": many small inverses at once, against a bare loop of dgtsv. */
#include "common/real_array.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/gtsv.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"

enum { MATRICES = 256, LARGEST = 16 };

typedef struct {
    size_t n;
    const tridiag *a; /* as in batch_member */
    double *x;
    tridinv_kernel kernel;
} inversions;

static void run_gtsv(void *context)
{
    const inversions *b = context;
    double scratch[3 * LARGEST];
    for (size_t k = 0; k < MATRICES; k++) {
        const tridiag a = batch_member(b->a, b->n, k);
        gtsv_invert(&a, scratch, b->x + k * b->n * b->n, b->n);
    }
}

static void run_library(void *context)
{
    const inversions *b = context;
    const tridinv_options options = {.kernel = b->kernel, .threads = 1};
    tridinv_invert_batch(MATRICES, b->n, b->a->dl, b->a->d, b->a->du, b->x, NULL, &options);
}

/* Call 0 is dgtsv, and call k is kernel k. */
static void time_batch(bench *b, const char *matrix, inversions all, double target)
{
    inversions by_kernel[KERNELS + 1] = {all};
    timed_call calls[KERNELS + 1] = {{run_gtsv, .context = &by_kernel[0]}};
    for (tridinv_kernel k = 1; k <= TRIDINV_KERNEL_AVX512; k++) {
        by_kernel[k] = all;
        by_kernel[k].kernel = k;
        calls[k] = (timed_call){tridinv_kernel_available(k) ? run_library : NULL,
                                .context = &by_kernel[k]};
    }
    time_in_turns(calls, KERNELS + 1, bench_budget(b, 0.2));
    for (tridinv_kernel k = 1; k <= TRIDINV_KERNEL_AVX512; k++)
        bench_add(b, (bench_row){tridinv_kernel_name(k), matrix, all.n, 1, "speedup_over_gtsv",
                                 calls[0].seconds / calls[k].seconds,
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
            time_batch(b, timed_matrices[m].name, (inversions){orders[k].n, &a, .x = x.data},
                       orders[k].target);
        tridiag_free(&a);
    }
    real_array_free(&x);
    return ok;
}
