/* The oracle against Gauss-Jordan elimination in rationals, and against closed forms. */
#include <math.h>

#include "oracle/oracle.h"
#include "tests/support/gauss_jordan.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

/* Whether |y - exact| <= 2^-bits |exact|. */
static bool agrees(mpfr_srcptr y, mpq_srcptr exact, long bits)
{
    if (mpq_sgn(exact) == 0)
        return mpfr_zero_p(y);
    MPFR_DECL_INIT(error, 64);
    mpfr_sub_q(error, y, exact, MPFR_RNDA);
    mpfr_div_q(error, error, exact, MPFR_RNDA);
    return mpfr_zero_p(error) || mpfr_get_exp(error) <= -bits;
}

static void check_entries(const oracle *o, const gauss_jordan *g)
{
    MPFR_DECL_INIT(y, 2L * ORACLE_BITS);
    bool lower_has_zero = false;
    for (size_t i = 0; i < g->n; i++)
        for (size_t j = 0; j < g->n; j++) {
            bool zero = mpq_sgn(gauss_jordan_entry(g, i, j)) == 0;
            lower_has_zero |= zero && i >= j;
            oracle_entry(o, i, j, y);
            assert_true(agrees(y, gauss_jordan_entry(g, i, j), ORACLE_BITS));
            assert_int_equal(oracle_entry_is_zero(o, i, j), zero);
        }
    assert_int_equal(oracle_lower_has_zero(o), lower_has_zero);
}

/* The Frobenius norm is compared squared. */
static void check_norm(const oracle *o, const gauss_jordan *g, norm p)
{
    mpq_t term, line, exact;
    mpq_inits(term, line, exact, NULL);
    for (size_t j = 0; j < g->n; j++) {
        for (size_t i = 0; i < g->n; i++) {
            mpq_abs(term,
                    p == NORM_INF ? gauss_jordan_entry(g, j, i) : gauss_jordan_entry(g, i, j));
            if (p == NORM_FRO)
                mpq_mul(term, term, term);
            mpq_add(line, line, term);
        }
        if (mpq_cmp(line, exact) > 0)
            mpq_set(exact, line);
        if (p != NORM_FRO)
            mpq_set_ui(line, 0, 1);
    }
    MPFR_DECL_INIT(found, 256);
    assert_true(oracle_inverse_norm(o, p, found));
    if (p == NORM_FRO)
        mpfr_sqr(found, found, MPFR_RNDN);
    assert_true(agrees(found, exact, 90));
    mpq_clears(term, line, exact, NULL);
}

/* Frees the matrix, and returns whether it was singular. */
static bool check_matrix(tridiag a)
{
    gauss_jordan g = gauss_jordan_invert(&a);
    oracle *o = oracle_create(&a);
    assert_int_equal(oracle_is_singular(o), g.singular);
    if (!g.singular) {
        check_entries(o, &g);
        check_norm(o, &g, NORM_1);
        check_norm(o, &g, NORM_INF);
        check_norm(o, &g, NORM_FRO);
    }
    oracle_destroy(o);
    gauss_jordan_free(&g);
    tridiag_free(&a);
    return g.singular;
}

TEST(equals_gauss_jordan_on_samples)
{
    rng r = rng_seeded(1, 0);
    size_t singular = 0, rounds = test_rounds(300);
    for (size_t round = 0; round < rounds; round++)
        for (int kind = 0; kind < SAMPLE_KINDS; kind++)
            singular +=
                check_matrix(sample_matrix(&r, kind, 1 + round % (kind == SAMPLE_WIDE ? 5 : 9)));
    assert_true(singular > rounds / 10 && singular < 2 * rounds);
}

TEST(decides_hidden_singularity)
{
    assert_true(check_matrix(sample_of_spec("hard-case:name=hidden-singular")));
    assert_true(check_matrix(sample_of_spec("hard-case:name=hidden-singular-3")));
    assert_true(check_matrix(sample_of_spec("hard-case:name=cancelling,n=8")));
    assert_false(check_matrix(sample_of_spec("hard-case:name=cancelling,n=9")));
    assert_false(check_matrix(sample_of_spec("hard-case:name=underflow-4")));
}

static void check_cond(tridiag a, norm p, const char *expected)
{
    figure cond;
    char printed[FIGURE_TEXT_SIZE];
    oracle *o = oracle_create(&a);
    assert_true(oracle_cond(o, p, &cond));
    assert_string_equal(figure_format(cond, printed), expected);
    oracle_destroy(o);
    tridiag_free(&a);
}

TEST(cond_of_the_laplacian_at_any_scale)
{
    /* For odd n, cond_1 = (n+1)^2 / 2; and cond_2 = cot^2(pi / (2n+2)). */
    char cond_2[FIGURE_TEXT_SIZE];
    snprintf(cond_2, sizeof cond_2, "%.5e", pow(tan(M_PI / 200), -2));
    static const int exponents[] = {0, 1000, -1000, 1022, -1074};
    for (size_t k = 0; k < sizeof exponents / sizeof *exponents; k++) {
        double s = ldexp(1, exponents[k]);
        for (norm p = NORM_1; p <= NORM_INF; p++)
            check_cond(sample_of_spec("toeplitz:n=99,sub=%a,diag=%a,super=%a", -s, 2 * s, -s), p,
                       p == NORM_2 ? cond_2 : "5.00000e+03");
    }
}

TEST(cond_beyond_the_range_of_double)
{
    /* The inverse of the bidiagonal (1, -10) has the entries 10^(j-i), and norm 11...1. */
    check_cond(sample_of_spec("toeplitz:n=1000,sub=0,diag=1,super=-10"), NORM_1, "1.22222e+1000");
    check_cond(sample_of_spec("clement:n=1001"), NORM_FRO, "inf");
}

TEST(figures_round_as_printf_does)
{
    static const double edges[] = {1,        1.015625, 1.046875,     999999.5,
                                   9.999995, 1e22,     DBL_TRUE_MIN, DBL_MAX};
    rng r = rng_seeded(2, 0);
    char ours[FIGURE_TEXT_SIZE], expected[FIGURE_TEXT_SIZE];
    for (size_t k = 0; k < test_rounds(100000); k++) {
        double x = 0.5 + rng_uniform(&r) / 2;
        x = k % 2 ? ldexp(x, (int)rng_below(&r, 2090) - 1066) : (floor(x * 1e6) + 0.5) / 1e6;
        x = k < sizeof edges / sizeof *edges ? edges[k] : x;
        snprintf(expected, sizeof expected, "%.5e", x);
        assert_string_equal(figure_format(figure_of(x), ours), expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equals_gauss_jordan_on_samples),
        cmocka_unit_test(decides_hidden_singularity),
        cmocka_unit_test(cond_of_the_laplacian_at_any_scale),
        cmocka_unit_test(cond_beyond_the_range_of_double),
        cmocka_unit_test(figures_round_as_printf_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
