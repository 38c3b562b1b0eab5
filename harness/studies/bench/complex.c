/* The part "complex": a complex inverse against a bare zgtsv. */
#include <complex.h>
#include <string.h>

#include "common/lapack.h"
#include "common/real_array.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"

/* The columns of n complex numbers in one allocation: A, the copy that zgtsv overwrites, and X. */
enum { DL, D, DU, DL_COPY, D_COPY, DU_COPY, X };

typedef struct {
    size_t n;
    real_array numbers;
    tridinv_status status;
} complex_case;

static double complex *column(const complex_case *c, size_t k)
{
    return (double complex *)c->numbers.data + k * c->n;
}

/* As for the Green's function of a chain: the energy lies just off the real axis, and the hopping
 * has a phase. */
static void make_complex(const complex_case *c, const tridiag *a)
{
    const double complex phase = 0.6 + 0.8 * I;
    for (size_t i = 0; i < c->n; i++) {
        column(c, DL)[i] = a->dl[i] * phase;
        column(c, D)[i] = a->d[i] + 0.01 * I;
        column(c, DU)[i] = a->du[i] * conj(phase);
    }
}

static void run_gtsv(void *context)
{
    const complex_case *c = context;
    double complex *x = column(c, X);
    memcpy(column(c, DL_COPY), column(c, DL), 3 * c->n * sizeof *x);
    memset(x, 0, c->n * c->n * sizeof *x);
    for (size_t i = 0; i < c->n; i++)
        x[i + i * c->n] = 1;
    const lapack_int n = (lapack_int)c->n;
    LAPACKE_zgtsv_work(LAPACK_COL_MAJOR, n, n, column(c, DL_COPY), column(c, D_COPY),
                       column(c, DU_COPY), x, n);
}

static void run_library(void *context)
{
    complex_case *c = context;
    const tridinv_options options = {.threads = 1};
    c->status = tridinv_invert_batchz(1, c->n, column(c, DL), column(c, D), column(c, DU),
                                      column(c, X), NULL, &options);
}

static bool time_matrix(bench *b, const bench_matrix *matrix, complex_case *c, double target,
                        problem *why)
{
    tridiag a = {0};
    if (!bench_generate(matrix->spec, c->n, 0, &a, why))
        return false;
    make_complex(c, &a);
    tridiag_free(&a);

    timed_call calls[] = {{run_gtsv, .context = c}, {run_library, .context = c}};
    time_in_turns(calls, 2, bench_budget(b, 0.7));
    if (!bench_check_status(c->status, matrix->name, why))
        return false;
    const double gtsv = calls[0].seconds, ours = calls[1].seconds;
    bench_add(b, (bench_row){"inverse", matrix->name, c->n, 1, "ns_per_entry",
                             .value = 1e9 * ours / (double)(c->n * c->n)});
    bench_add(b, (bench_row){"inverse", matrix->name, c->n, 1, "speedup_over_gtsv", gtsv / ours,
                             .at_least = target});
    return true;
}

static bool time_order(bench *b, size_t n, double target, problem *why)
{
    complex_case c = {.n = n};
    bool ok = real_array_init(&c.numbers, 2 * n, X + n, why);
    for (size_t m = 0; ok && m < TIMED_MATRICES; m++)
        ok = time_matrix(b, &timed_matrices[m], &c, target, why);
    real_array_free(&c.numbers);
    return ok;
}

bool bench_complex(bench *b, problem *why)
{
    if (b->options->quick)
        return time_order(b, 20, 0, why);
    return time_order(b, 1000, 8, why) && time_order(b, 4000, 12, why);
}
