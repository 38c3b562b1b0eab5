/* The oracle against the rigorous enclosures of Arb's dense inverse. */
#include "oracle/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

#if __has_include(<flint/arb_mat.h>)
#include <flint/arb_mat.h>
#else
#include <arb_mat.h>
#endif

static void check_entry(const oracle *o, size_t i, size_t j, arb_srcptr enclosure)
{
    MPFR_DECL_INIT(y, 2L * ORACLE_BITS);
    oracle_entry(o, i, j, y);
    if (mpfr_zero_p(y)) {
        assert_true(arb_contains_zero(enclosure));
        return;
    }
    arb_t ours;
    arb_init(ours);
    arf_set_mpfr(arb_midref(ours), y);
    arf_get_mag(arb_radref(ours), arb_midref(ours));
    mag_mul_2exp_si(arb_radref(ours), arb_radref(ours), -ORACLE_BITS);
    assert_true(arb_contains(ours, enclosure));
    arb_clear(ours);
}

static void check_spec(const char *spec, slong bits)
{
    tridiag a = sample_of_spec("%s", spec);
    slong n = (slong)a.n;
    arb_mat_t matrix, inverse;
    arb_mat_init(matrix, n, n);
    arb_mat_init(inverse, n, n);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            arb_set_d(arb_mat_entry(matrix, i, j), tridiag_entry(&a, (size_t)i, (size_t)j));
    assert_true(arb_mat_inv(inverse, matrix, bits));

    oracle *o = oracle_create(&a);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            check_entry(o, (size_t)i, (size_t)j, arb_mat_entry(inverse, i, j));
    oracle_destroy(o);
    arb_mat_clear(matrix);
    arb_mat_clear(inverse);
    tridiag_free(&a);
}

TEST(entries_enclose_arbs)
{
    check_spec("paper-10", 1024);
    check_spec("random:n=60,seed=3", 1024);
    check_spec("random:n=20,scale=1e-300", 1024);
    check_spec("random:n=12,dist=decades,decades=600", 40000);
    check_spec("near-singular:n=40,cond=1e18", 1024);
    check_spec("graded:n=30,cond=1e200", 2048);
    check_spec("zero-blocks:n=30,kinds=abccdds", 1024);
    check_spec("paper-2016:n=50", 2048);
    flint_cleanup();
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(entries_enclose_arbs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
