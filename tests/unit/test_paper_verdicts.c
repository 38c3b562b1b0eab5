/* Each rule of the paper study can give each of its verdicts. */
#include <math.h>

#include "harness/studies/paper/study.h"
#include "tests/support/testing.h"

TEST(digits)
{
    assert_int_equal(verdict_digits("6.1e8", 6.14e8), VERDICT_AGREES);
    assert_int_equal(verdict_digits("6.1e8", 6.16e8), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_digits("6.1e8", 6.2e9), VERDICT_DIFFERS);
    assert_int_equal(verdict_digits("0.043", 0.0426), VERDICT_AGREES);
    assert_int_equal(verdict_digits("0.043", 0.0424), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_digits("4", 4.4), VERDICT_AGREES);
    assert_int_equal(verdict_digits("4.0", 4.4), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_digits("2e-19", 2.4e-19), VERDICT_AGREES);
    assert_int_equal(verdict_digits("2e-19", 0), VERDICT_DIFFERS);
    assert_int_equal(verdict_digits("2e-19", NAN), VERDICT_DIFFERS);
}

TEST(ranges_and_samples)
{
    assert_int_equal(verdict_range(3.4, 0.4, 4.3), VERDICT_AGREES);
    assert_int_equal(verdict_range(0.4, 3, INFINITY), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_range(50, 0.4, 4.3), VERDICT_DIFFERS);
    assert_int_equal(verdict_comparable(0.6), VERDICT_AGREES);
    assert_int_equal(verdict_comparable(3), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_comparable(0.01), VERDICT_DIFFERS);
    assert_int_equal(verdict_better(66, 34), VERDICT_AGREES);
    assert_int_equal(verdict_better(64, 36), VERDICT_DIFFERS);
    assert_int_equal(verdict_better(0, 100), VERDICT_DIFFERS);
}

TEST(a_witness_needs_a_sound_control)
{
    assert_int_equal(verdict_fails(INFINITY, 1, 6), VERDICT_AGREES);
    assert_int_equal(verdict_fails(1e3, 1, 6), VERDICT_DIFFERS);
    assert_int_equal(verdict_fails(1e9, 7, 6), VERDICT_DIFFERS);
    assert_int_equal(verdict_squared(2e8, 1, 6, 1e10), VERDICT_AGREES);
    assert_int_equal(verdict_squared(2e6, 1, 6, 1e10), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_squared(2e5, 1, 6, 1e10), VERDICT_DIFFERS);
    assert_int_equal(verdict_squared(2e8, 7, 6, 1e10), VERDICT_DIFFERS);
    assert_int_equal(verdict_squared(1, 1, 6, 2), VERDICT_DIFFERS); /* cond^2 is near cond */
    assert_int_equal(verdict_squared(INFINITY, 1, 6, 1e10), VERDICT_DIFFERS);
}

TEST(numbers_are_written_as_in_the_paper)
{
    assert_string_equal(brief_of(6.0866e8, 3).text, "6.09e8");
    assert_string_equal(brief_of(0.09727, 3).text, "0.0973");
    assert_string_equal(brief_of(9.6e-10, 1).text, "1e-9");
    assert_string_equal(brief_of(9.96, 2).text, "10");
    assert_string_equal(brief_of(0, 2).text, "0");
    assert_string_equal(brief_of(INFINITY, 2).text, "inf");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(digits),
        cmocka_unit_test(ranges_and_samples),
        cmocka_unit_test(a_witness_needs_a_sound_control),
        cmocka_unit_test(numbers_are_written_as_in_the_paper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
