/* The failures that the paper predicts, and the hard cases. A method that stops failing here has
 * been repaired, and is no longer the paper's. */
#include <math.h>

#include "algorithms/registry.h"
#include "tests/support/inverting.h"
#include "tests/support/testing.h"

static tridiag a; /* the matrix of the running test */

static void toeplitz(size_t n, double sub, double diagonal, double super)
{
    tridiag_free(&a);
    require(tridiag_init(&a, n));
    for (size_t k = 0; k < n; k++) {
        a.dl[k] = sub;
        a.d[k] = diagonal;
        a.du[k] = super;
    }
}

static int free_matrix(void **state __attribute__((unused)))
{
    tridiag_free(&a);
    return 0;
}

static tridinv_outcome outcome(const char *name)
{
    return invert_judged(builtin_named(name), &a, BINARY64, NORM_1).outcome;
}

/* NaN, which fails every comparison, unless the method gave a result. */
static double measured(const char *name, measure what, norm which)
{
    return invert_judged(builtin_named(name), &a, BINARY64, which).figures[what];
}

static double ratio(const char *name)
{
    return measured(name, MEASURE_RESIDUAL_RATIO, NORM_1);
}

/* x(i,j), from 1. */
static double entry(const char *name, size_t i, size_t j)
{
    dense x;
    require(invert_watched(builtin_named(name), &a, BINARY64, &x) == TRIDINV_METHOD_OK);
    double value = dense_entry(&x, i - 1, j - 1);
    free(x.data);
    return value;
}

#define assert_near(value, expected, relative)                                                     \
    assert_true(fabs((value) / (expected)-1) <= (relative))

TEST(naive_recursion_has_residuals_of_4_4)
{
    toeplitz(6, 1, 2016, 1);
    for (measure side = MEASURE_RIGHT_RESIDUAL; side <= MEASURE_LEFT_RESIDUAL; side++) {
        assert_near(measured("naive-lu", side, NORM_2), 4.4, 0.01);
        assert_near(measured("naive-miller", side, NORM_2), 4.4, 0.01);
        assert_true(measured("two-way", side, NORM_2) < 1e-15);
    }
}

TEST(unscaled_recurrences_overflow)
{
    toeplitz(90, 1, 2016, 1);
    assert_true(ratio("lewis") < 10);
    toeplitz(100, 1, 2016, 1); /* 2016^94 > DBL_MAX */
    static const char *const names[] = {
        "lewis",   "lewis-block",  "lewis-symmetry", "naive-miller",
        "two-way", "two-way-fast", "usmani",         "concus-golub-meurant"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        assert_int_equal(outcome(names[k]), TRIDINV_METHOD_BREAKDOWN);
    assert_true(ratio("kw-extended") < 10);
}

TEST(two_orders_fail_when_the_corner_underflows)
{
    toeplitz(90, 1, 2016, 1);
    assert_true(ratio("kw-sweep") < 90 && ratio("kw-spiral") < 90);
    toeplitz(100, 1, 2016, 1);
    assert_true(entry("kw-basic", 1, 100) == 0);
    assert_true(measured("kw-sweep", MEASURE_ERROR, NORM_1) > 0.99);
    assert_true(measured("kw-spiral", MEASURE_ERROR, NORM_1) > 0.99);
    assert_true(ratio("kw-basic") < 10 && ratio("kw-rows") < 10 && ratio("kw-diagonals") < 10);
}

TEST(orders_one_and_two)
{
    for (const tridinv_method *const *m = builtin_methods; *m; m++) {
        toeplitz(1, 0, 2, 0);
        assert_true(entry((*m)->name, 1, 1) == 0.5);
        a.d[0] = 0;
        assert_int_equal(outcome((*m)->name), TRIDINV_METHOD_SINGULAR);
        toeplitz(2, 1, 2, 1);
        for (size_t k = 0; k < 4; k++)
            assert_near(entry((*m)->name, 1 + k % 2, 1 + k / 2), k % 3 ? -1.0 / 3 : 2.0 / 3, 1e-15);
    }
}

TEST(tiny_pivot)
{
    toeplitz(2, 1, 1, 1);
    a.d[0] = 1e-17;
    assert_true(entry("ge", 1, 1) == 0);
    assert_near(entry("gepp", 1, 1), -1, 1e-15);
    assert_near(entry("givens", 1, 1), -1, 1e-15);
    assert_near(entry("kw-extended", 1, 1), -1, 1e-15);
}

TEST(zero_pivot)
{
    toeplitz(3, 1, 0, 1);
    a.d[0] = 1;
    a.dl[0] = a.du[0] = 0;
    assert_int_equal(outcome("ge"), TRIDINV_METHOD_BREAKDOWN);
    assert_int_equal(outcome("du-croz-higham"), TRIDINV_METHOD_BREAKDOWN);
    assert_int_equal(outcome("kw-basic"), TRIDINV_METHOD_NOT_APPLICABLE);
    static const char *const names[] = {"kw-extended", "kw-mixed", "lewis-block",
                                        "gepp",        "givens",   "usmani"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        assert_true(ratio(names[k]) == 0);
    toeplitz(4, 1, 0, 1); /* irreducible, with zeros in X */
    assert_int_equal(outcome("kw-basic"), TRIDINV_METHOD_BREAKDOWN);
    assert_true(ratio("kw-extended") == 0);
}

TEST(rounding_hides_singularity)
{
    toeplitz(2, 15, 22, 22);
    a.d[1] = 15;
    assert_true(fabs(entry("gepp", 1, 1)) > 1e14);
    assert_int_equal(outcome("usmani"), TRIDINV_METHOD_SINGULAR);
    toeplitz(3, 1, 3, 2);
    a.d[1] = 2;
    a.du[1] = 4;
    assert_true(fabs(entry("gepp", 3, 3)) > 1e15);
    assert_int_equal(outcome("usmani"), TRIDINV_METHOD_SINGULAR);
}

TEST(ratios_cancel_where_minors_do)
{
    toeplitz(8, 0.9, 0.9, 0.9);
    assert_int_equal(outcome("kw-extended"), TRIDINV_METHOD_SINGULAR);
    toeplitz(9, 0.9, 0.9, 0.9);
    assert_true(measured("kw-extended", MEASURE_ENTRY_ERROR, NORM_1) < 1e-15);
}

TEST(the_determinant_underflows)
{
    toeplitz(200, 0.001, 0.004, 0.001);
    assert_int_equal(outcome("usmani"), TRIDINV_METHOD_SINGULAR);
    assert_near(entry("kw-extended", 1, 1), 267.949192431, 1e-11);
}

TEST(underflow_off_the_diagonal_spoils_the_diagonal)
{
    toeplitz(2, 1e-20, 1e150, 1e-20);
    a.d[1] = 3e150;
    assert_near(ratio("kw-basic"), 7e11, 0.1);
    assert_near(ratio("kw-extended"), 7e11, 0.1);
    assert_near(entry("gepp", 1, 1), 1e-150, 1e-15);

    toeplitz(4, 1, 1e-200, 1);
    for (size_t k = 0; k < 2; k++) {
        const char *name = k ? "kw-basic" : "kw-extended";
        assert_near(ratio(name) * DBL_EPSILON * 4, 2, 1e-5); /* cond is 4 */
    }

    toeplitz(30, 0, 0, 0);
    for (size_t k = 1; k <= 30; k++) {
        a.d[k - 1] = (double)k;
        a.dl[k - 1] = a.du[k - 1] = exp(-(double)(k * k));
    }
    assert_near(ratio("kw-extended"), 8e9, 0.1);
    assert_true(ratio("gepp") < 1);
}

TEST(the_residual_drifts_with_n)
{
    toeplitz(250, 0.04, 1.6, 0.16);
    for (size_t k = 1; k < a.n; k += 2) {
        a.dl[k] = 0.12;
        a.d[k] = 1.99;
        a.du[k] = 0.01;
    }
    assert_near(ratio("kw-basic"), 148, 0.01);
    assert_true(ratio("gepp") < 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(naive_recursion_has_residuals_of_4_4),
        cmocka_unit_test(unscaled_recurrences_overflow),
        cmocka_unit_test(two_orders_fail_when_the_corner_underflows),
        cmocka_unit_test(orders_one_and_two),
        cmocka_unit_test(tiny_pivot),
        cmocka_unit_test(zero_pivot),
        cmocka_unit_test(rounding_hides_singularity),
        cmocka_unit_test(ratios_cancel_where_minors_do),
        cmocka_unit_test(the_determinant_underflows),
        cmocka_unit_test(underflow_off_the_diagonal_spoils_the_diagonal),
        cmocka_unit_test(the_residual_drifts_with_n),
    };
    return cmocka_run_group_tests(tests, NULL, free_matrix);
}
