/* The fit and the shrinker, on data whose answer is known. */
#include <math.h>

#include "harness/studies/conjecture/fit.h"
#include "harness/studies/search/shrink.h"
#include "tests/support/testing.h"

TEST(the_interval_of_a_fit_uses_students_t)
{
    static const struct {
        size_t df;
        double t; /* the 97.5% point, from the tables */
    } quantiles[] = {{1, 12.706}, {2, 4.303}, {3, 3.182}, {4, 2.776}, {7, 2.365}, {30, 2.042}};
    double x[32], y[32];
    for (size_t i = 0; i < 32; i++) {
        x[i] = (double)i;
        y[i] = (double)(i * i);
    }
    power_law law;
    assert_false(fit_power_law(x, y, 2, &law));
    for (size_t i = 0; i < sizeof quantiles / sizeof *quantiles; i++) {
        assert_true(fit_power_law(x, y, quantiles[i].df + 2, &law));
        assert_true(fabs(law.margin / law.standard_error - quantiles[i].t) < 5e-4);
        assert_true(fabs(law.exponent - (double)(quantiles[i].df + 1)) <
                    1e-12); /* first + last x */
    }
}

/* Some diagonal entry below -1e150 has a positive entry under it. */
static bool has_deep_entry(void *context, const tridiag *a, bool *holds, problem *why)
{
    size_t *calls_left = context;
    *holds = false;
    for (size_t i = 0; i + 1 < a->n; i++)
        *holds |= a->d[i] < -1e150 && a->dl[i] > 0;
    return (*calls_left)-- > 0 || fail_memory(why);
}

static tridiag haystack(void)
{
    tridiag a;
    require(tridiag_init(&a, 100));
    for (size_t i = 0; i < a.n; i++)
        a.dl[i] = a.d[i] = a.du[i] = 1 / (3.7 + (double)i);
    a.d[61] = -3.14159265e273;
    return a;
}

TEST(shrinking_leaves_only_what_the_property_needs)
{
    tridiag a = haystack();
    size_t calls_left = SIZE_MAX;
    problem why;
    assert_true(shrink(&a, BINARY64, has_deep_entry, &calls_left, &why));
    assert_int_equal(a.n, 2);
    assert_true(a.d[0] == -1e200 && a.dl[0] == 1 && a.du[0] == 0 && a.d[1] == 0);
    tridiag_free(&a);
}

TEST(a_fault_stops_the_shrinking)
{
    tridiag a = haystack();
    size_t calls_left = 5;
    problem why;
    assert_false(shrink(&a, BINARY64, has_deep_entry, &calls_left, &why));
    assert_int_equal(why.kind, PROBLEM_SYSTEM);
    tridiag_free(&a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_interval_of_a_fit_uses_students_t),
        cmocka_unit_test(shrinking_leaves_only_what_the_property_needs),
        cmocka_unit_test(a_fault_stops_the_shrinking),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
