/* The part "band": the diagonal of the inverse, and the factors, against the usual way to the
 * diagonal for a positive definite matrix. */
#include <string.h>

#include "common/lapack.h"
#include "common/real_array.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"

static const bench_matrix definite[] = {
    {"laplacian", "toeplitz"},
    {"decaying", "toeplitz:sub=1,diag=2016,super=1"},
    {"periodic", "periodic:sub=0.3:-0.7,diag=1.1:3.3:1.9,super=0.3:-0.7"},
};

typedef struct {
    const tridiag *a;
    const real_array *work; /* two columns */
    tridinv_options options;
} job;

/* A = L D L', and X(i,i) = 1 / D_i + L_i^2 X(i+1,i+1). */
static void run_pttrf(void *context)
{
    const job *j = context;
    const size_t n = j->a->n;
    double *x = j->work->data, *l = x + n;
    memcpy(x, j->a->d, n * sizeof *x);
    memcpy(l, j->a->dl, (n - 1) * sizeof *l);
    LAPACKE_dpttrf_work((lapack_int)n, x, l);
    double below = x[n - 1] = 1 / x[n - 1];
    for (size_t i = n - 1; i-- > 0;)
        x[i] = below = 1 / x[i] + l[i] * l[i] * below;
}

static void run_band(void *context)
{
    const job *j = context;
    tridinv_invert_band(j->a->n, j->a->dl, j->a->d, j->a->du, NULL, j->work->data, NULL,
                        &j->options);
}

static void run_factor(void *context)
{
    const job *j = context;
    tridinv_factors *factors;
    tridinv_factor(j->a->n, j->a->dl, j->a->d, j->a->du, &j->options, &factors);
    tridinv_free(factors);
}

static void time_diagonal(bench *b, const char *matrix, const tridiag *a, const real_array *work)
{
    static const struct {
        const char *subject;
        void (*run)(void *context);
        tridinv_kernel kernel;
        double target;
    } entries[] = {
        {"dpttrf", run_pttrf, TRIDINV_KERNEL_AUTO, 0},
        {"diagonal", run_band, TRIDINV_KERNEL_AUTO, 2},
        {"diagonal, avx2", run_band, TRIDINV_KERNEL_AVX2, 2},
        {"factors", run_factor, TRIDINV_KERNEL_AUTO, 4},
        {"factors, avx2", run_factor, TRIDINV_KERNEL_AVX2, 4},
    };
    enum { COUNT = sizeof entries / sizeof *entries };
    job jobs[COUNT];
    timed_call calls[COUNT];
    for (size_t k = 0; k < COUNT; k++) {
        jobs[k] = (job){a, work, {.kernel = entries[k].kernel}};
        calls[k] = (timed_call){entries[k].run, .context = &jobs[k]};
        if (!tridinv_kernel_available(entries[k].kernel))
            calls[k].run = NULL;
    }
    time_in_turns(calls, COUNT, bench_budget(b, 0.3));
    bench_add(b, (bench_row){entries[0].subject, matrix, a->n, 1, "ns_per_row",
                             .value = 1e9 * calls[0].seconds / (double)a->n});
    for (size_t k = 1; k < COUNT; k++)
        bench_add(b,
                  (bench_row){entries[k].subject, matrix, a->n, 1, "time_over_pttrf",
                              calls[k].seconds / calls[0].seconds, .at_most = entries[k].target});
}

bool bench_band(bench *b, problem *why)
{
    const size_t largest = b->options->quick ? 10000 : 10000000;
    bool ok = true;
    for (size_t n = 10000; ok && n <= largest; n *= 10)
        for (size_t m = 0; ok && m < sizeof definite / sizeof *definite; m++) {
            tridiag a = {0};
            real_array work = {0};
            ok = bench_generate(definite[m].spec, n, 0, &a, why) &&
                 real_array_init(&work, n, 2, why);
            if (ok)
                time_diagonal(b, definite[m].name, &a, &work);
            real_array_free(&work);
            tridiag_free(&a);
        }
    return ok;
}
