/* The part "cancellation": matrices on which the fallback takes quadratic time, each at an order
 * and at twice that. Both have ones beside the diagonal. */
#include <math.h>

#include "harness/io/progress.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/matrices.h"

/* d = (5, 4, ..., 4, 0, -4, ..., -4, -3). No minor is zero, but all that the minors gain up to
 * the middle, 1.9 bits a row, cancels again after it. */
static void fill_opposed(tridiag *a)
{
    const size_t middle = a->n / 2;
    for (size_t k = 0; k < a->n; k++)
        a->d[k] = k < middle ? 4 : -4;
    a->d[0] = 5;
    a->d[middle] = 0;
    a->d[a->n - 1] = -3;
}

/* d = (t, ..., t, 0, -t, ..., -t, 1) for t = 1e-300. cond is about 2 n, but the last leading minor
 * but one is zero, and the terms of those before it lie 1000 bits further apart with each row. */
static void fill_spread(tridiag *a)
{
    const size_t middle = (a->n - 2) / 2;
    for (size_t k = 0; k < a->n; k++)
        a->d[k] = k < middle ? 1e-300 : -1e-300;
    a->d[middle] = 0;
    a->d[a->n - 1] = 1;
}

static const struct {
    const char *name;
    void (*fill)(tridiag *a);
    size_t n; /* even */
} families[] = {{"opposed", fill_opposed, 20000}, {"spread", fill_spread, 1000}};

static bool measure(bench *b, size_t family, size_t n, problem *why)
{
    tridiag a = {0};
    if (!bench_generate("toeplitz:sub=1,super=1", n, 0, &a, why))
        return false;
    families[family].fill(&a);
    tridinv_effort effort;
    const tridinv_options options = {.work_limit = INFINITY, .effort = &effort};
    tridinv_factors *factors;
    const double start = clock_seconds();
    tridinv_status status = tridinv_factor(n, a.dl, a.d, a.du, &options, &factors);
    const double seconds = clock_seconds() - start;
    tridinv_free(factors);
    tridiag_free(&a);

    const char *subject = "scaled-minors", *name = families[family].name;
    if (!bench_check_status(status, name, why))
        return false;
    bench_add(b, (bench_row){subject, name, n, 1, "seconds", .value = seconds});
    bench_add(b, (bench_row){subject, name, n, 1, "fallback_bits", .value = (double)effort.bits});
    bench_add(b, (bench_row){subject, name, n, 1, "fallback_work", .value = effort.work});
    return true;
}

bool bench_cancellation(bench *b, problem *why)
{
    for (size_t k = 0; k < sizeof families / sizeof *families; k++) {
        const size_t n = families[k].n / (b->options->quick ? 10 : 1);
        if (!measure(b, k, n, why) || !measure(b, k, 2 * n, why))
            return false;
    }
    return true;
}
