/* The claims of docs/theory/error-analysis.md about minors, against exact ones; and what they cost.
 */
#include <stdio.h>

#include <mpfr.h>

#include "lib/scalar.h"

#include "lib/fallback.h"
#include "lib/templates/recurrence.h"
#include "tests/support/calling.h"
#include "tests/support/straining.h"
#include "tests/support/testing.h"

enum { LONGEST = 121 };

static void exact_minors(const tridiag *a, mpq_t *minors)
{
    mpq_t term, factor;
    mpq_inits(term, factor, NULL);
    mpq_set_ui(minors[0], 1, 1);
    for (size_t k = 0; k < a->n; k++) {
        mpq_set_d(factor, a->d[k]);
        mpq_mul(minors[k + 1], minors[k], factor);
        if (k == 0)
            continue;
        mpq_set_d(term, a->dl[k - 1]);
        mpq_set_d(factor, a->du[k - 1]);
        mpq_mul(term, term, factor);
        mpq_mul(term, term, minors[k - 1]);
        mpq_sub(minors[k + 1], minors[k + 1], term);
    }
    mpq_clears(term, factor, NULL);
}

/* |rho| in exact = computed (1 + rho); a computed zero must be exact. */
static double relative_error(scaled computed, mpq_t exact)
{
    if (computed.hi == 0)
        return mpq_sgn(exact) == 0 ? 0 : INFINITY;
    MPFR_DECL_INIT(value, 2200);
    MPFR_DECL_INIT(error, 64);
    mpfr_set_d(value, computed.hi, MPFR_RNDN);
    mpfr_add_d(value, value, computed.lo, MPFR_RNDN);
    mpfr_mul_2si(value, value, computed.exponent, MPFR_RNDN);
    mpfr_sub_q(error, value, exact, MPFR_RNDN);
    mpfr_div(error, error, value, MPFR_RNDN);
    return fabs(mpfr_get_d(error, MPFR_RNDA));
}

static bool is_moderate(const tridiag *a)
{
    for (size_t k = 0; k < a->n; k++)
        if (is_immoderate(a->d[k]) || is_immoderate(a->dl[k]) || is_immoderate(a->du[k]))
            return false;
    return true;
}

/* Returns the largest share of its bound that an error took. */
static double check_running_bound(const bands *a, bool moderate, mpq_t *exact)
{
    walk w = walk_start();
    double sharpest = 0;
    for (size_t k = 0; k < a->n; k++) {
        chain_row row = chain_at(a, LEADING, k, 0);
        walk_step(&w, (row_lanes){row.d, row.l, row.u}, moderate);
        if (!is_certified(w.bound.worst))
            break;
        double error = relative_error(w.last, exact[k + 1]);
        require(error <= w.bound.last * (1 + 0x1p-16));
        sharpest = error > 0 ? fmax(sharpest, error / w.bound.last) : sharpest;
    }
    return sharpest;
}

TEST(minors_are_within_their_bounds)
{
    mpq_t exact[LONGEST + 1];
    for (size_t k = 0; k <= LONGEST; k++)
        mpq_init(exact[k]);
    rng r = rng_seeded(1, 0);
    double sharpest = 0;
    size_t longest = 0;
    for (size_t round = 0; round < test_rounds(2500); round++) {
        tridiag a = round % 50 ? straining_matrix(&r, 1 + rng_below(&r, 24), BINARY64)
                               : mirrored_matrix(1 + 2 * rng_below(&r, LONGEST / 2));
        const bands matrix = {a.n, a.dl, a.d, a.du, false, 1};
        exact_minors(&a, exact);
        sharpest = fmax(sharpest, check_running_bound(&matrix, is_moderate(&a), exact));

        double hi[LONGEST + 1], lo[LONGEST + 1];
        int64_t exponents[LONGEST + 1];
        const sequence minors = {hi, lo, exponents, NULL};
        tridinv_effort effort = {0};
        require(tridinv_fallback_minors(&matrix, LEADING, &minors, INFINITY, &effort) ==
                TRIDINV_OK);
        for (size_t k = 0; k <= a.n; k++)
            require(relative_error(sequence_get(&minors, (ptrdiff_t)k), exact[k]) <= 0x1p-90);
        longest = effort.bits > longest ? effort.bits : longest;
        tridiag_free(&a);
    }
    require(sharpest > 0.2 && longest >= 4096);
    for (size_t k = 0; k <= LONGEST; k++)
        mpq_clear(exact[k]);
}

static tridinv_effort effort_for(tridiag a, double work_limit, tridinv_status expected)
{
    tridinv_effort effort;
    tridinv_factors *f;
    const tridinv_options options = {.work_limit = work_limit, .effort = &effort};
    require(call_factor(&a, BINARY64, &options, &f) == expected);
    require((f != NULL) == (expected == TRIDINV_OK));
    tridinv_free(f);
    tridiag_free(&a);
    return effort;
}

TEST(the_bound_does_not_grow_exponentially)
{
    static const char *const specs[] = {
        "random:seed=1",
        "random:symmetric=yes",
        "random:dist=decades,decades=200",
        "toeplitz:sub=-0.1,diag=0.2,super=-0.1",
        "toeplitz:sub=1,diag=0.3,super=1",
        "toeplitz:sub=1,diag=1,super=1",
        "toeplitz:sub=2,diag=2,super=2",
        "toeplitz:sub=0.3,diag=0,super=0.7",
    };
    for (size_t k = 0; k < sizeof specs / sizeof *specs; k++)
        require(effort_for(sample_of_spec("%s,n=100000", specs[k]), 0, TRIDINV_OK).bits == 0);
    require(effort_for(sample_of_spec("clement:n=100000"), 0, TRIDINV_OK).bits == 0);
    require(effort_for(sample_of_spec("clement:n=100001"), 0, TRIDINV_SINGULAR).bits == 0);
}

TEST(exact_cancellation_in_a_regular_matrix_takes_linear_work)
{
    const size_t n = 30000;
    const double linear = 4 * (double)n;
    const char *cancelling = "toeplitz:sub=0.9,diag=0.9,super=0.9";
    require(effort_for(sample_of_spec("%s,n=%zu", cancelling, n), linear, TRIDINV_OK).bits > 0);
    effort_for(sample_of_spec("%s,n=%zu", cancelling, n + 2), linear, TRIDINV_SINGULAR);

    /* A weighted Laplacian with free ends, whose only zero minor is the last. */
    tridiag a = sample_of_spec("toeplitz:n=%zu,diag=0", n);
    rng r = rng_seeded(2, 0);
    for (size_t i = 0; i + 1 < n; i++) {
        a.dl[i] = a.du[i] = -(double)(1 + rng_below(&r, UINT64_C(1) << 50));
        a.d[i] -= a.dl[i];
        a.d[i + 1] -= a.dl[i];
    }
    effort_for(a, linear, TRIDINV_SINGULAR);
}

TEST(the_work_limit_gives_a_status)
{
    tridinv_effort needed = effort_for(mirrored_matrix(601), 0, TRIDINV_SINGULAR);
    require(needed.bits >= 16384);
    effort_for(mirrored_matrix(601), needed.work, TRIDINV_SINGULAR);
    require(effort_for(mirrored_matrix(601), needed.work / 4, TRIDINV_TOO_HARD).work <
            needed.work / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minors_are_within_their_bounds),
        cmocka_unit_test(the_bound_does_not_grow_exponentially),
        cmocka_unit_test(exact_cancellation_in_a_regular_matrix_takes_linear_work),
        cmocka_unit_test(the_work_limit_gives_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
