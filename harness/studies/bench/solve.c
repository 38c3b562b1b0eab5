/* The part "solve": the error and the time of tridinv_solve beside those of dgtsv. */
#include <math.h>

#include "common/real_array.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/gtsv.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"
#include "oracle/oracle.h"

static const bench_matrix matrices[] = {
    {"dominant", "random:dominant=yes"},
    {"random", "random"},
    {"laplacian", "toeplitz"},
    {"near-singular", "near-singular:cond=1e12"},
};

/* The columns of the work array: b, the two solutions, and the copy of A that dgtsv overwrites. */
enum { B, BY_GTSV, BY_LIBRARY, SCRATCH, COLUMNS = SCRATCH + 3 };

typedef struct {
    tridiag a;
    real_array work;
    tridinv_factors *factors;
} linear_system;

static double *column(const linear_system *s, size_t k)
{
    return s->work.data + k * s->a.n;
}

static void run_gtsv(void *context)
{
    const linear_system *s = context;
    gtsv_solve(&s->a, column(s, SCRATCH), column(s, B), column(s, BY_GTSV));
}

static void run_solve(void *context)
{
    const linear_system *s = context;
    tridinv_solve(s->factors, 1, column(s, B), s->a.n, column(s, BY_LIBRARY), s->a.n);
}

static void run_factor_and_solve(void *context)
{
    linear_system own = *(const linear_system *)context;
    tridinv_factor(own.a.n, own.a.dl, own.a.d, own.a.du, NULL, &own.factors);
    run_solve(&own);
    tridinv_free(own.factors);
}

/* Raises errors[k] to that of component i of the solution in column k, in eps times |Y| |b|. */
static void take_errors(const linear_system *s, const oracle *exact, size_t i, double *errors)
{
    MPFR_DECL_INIT(y, ORACLE_BITS);
    MPFR_DECL_INIT(term, ORACLE_BITS);
    double size = 0;
    mpfr_set_zero(y, 1);
    for (size_t j = 0; j < s->a.n; j++) {
        oracle_entry(exact, i, j, term);
        mpfr_mul_d(term, term, column(s, B)[j], MPFR_RNDN);
        mpfr_add(y, y, term, MPFR_RNDN);
        size += fabs(mpfr_get_d(term, MPFR_RNDN));
    }
    for (size_t k = BY_GTSV; k <= BY_LIBRARY; k++) {
        mpfr_sub_d(term, y, column(s, k)[i], MPFR_RNDN);
        errors[k] = fmax(errors[k], fabs(mpfr_get_d(term, MPFR_RNDN)) / (DBL_EPSILON * size));
    }
}

static bool measure(bench *b, const char *matrix, linear_system *s, problem *why)
{
    const size_t n = s->a.n;
    bench_fill_random(column(s, B), n);
    tridinv_status status = tridinv_factor(n, s->a.dl, s->a.d, s->a.du, NULL, &s->factors);
    if (!bench_check_status(status, matrix, why))
        return false;

    static const char *const subjects[] = {"dgtsv", "solve", "factor and solve"};
    timed_call calls[] = {
        {run_gtsv, .context = s}, {run_solve, .context = s}, {run_factor_and_solve, .context = s}};
    time_in_turns(calls, 3, bench_budget(b, 0.2));
    for (size_t k = 0; k < 3; k++)
        bench_add(b, (bench_row){subjects[k], matrix, n, 1, "ns_per_row",
                                 .value = 1e9 * calls[k].seconds / (double)n});

    oracle *exact = oracle_create(&s->a);
    if (!exact)
        return fail_memory(why);
    double errors[COLUMNS] = {0};
    for (size_t i = 0; i < n; i++)
        take_errors(s, exact, i, errors);
    oracle_destroy(exact);
    bench_add(b, (bench_row){"dgtsv", matrix, n, 1, "error", .value = errors[BY_GTSV]});
    bench_add(b, (bench_row){"solve", matrix, n, 1, "error", errors[BY_LIBRARY], .at_most = 1});
    return true;
}

bool bench_solve(bench *b, problem *why)
{
    const size_t n = b->options->quick ? 50 : 1000;
    bool ok = true;
    for (size_t m = 0; ok && m < sizeof matrices / sizeof *matrices; m++) {
        linear_system s = {0};
        ok = bench_generate(matrices[m].spec, n, 0, &s.a, why) &&
             real_array_init(&s.work, n, COLUMNS, why);
        ok = ok && measure(b, matrices[m].name, &s, why);
        tridinv_free(s.factors);
        real_array_free(&s.work);
        tridiag_free(&s.a);
    }
    return ok;
}
