/* Each rule of the paper study, on figures whose verdict is known. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/studies/paper/render.h"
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

TEST(digits_that_were_cut_off)
{
    assert_int_equal(verdict_cut_digits("6e-16", 6.99e-16), VERDICT_AGREES);
    assert_int_equal(verdict_cut_digits("6e-16", 7.01e-16), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_cut_digits("6e-16", 5.99e-16), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_cut_digits("6e-16", 5e-17), VERDICT_DIFFERS);
}

TEST(limits_and_ranges)
{
    assert_int_equal(verdict_over(3.01, 3), VERDICT_AGREES);
    assert_int_equal(verdict_over(3, 3), VERDICT_DIFFERS);
    assert_int_equal(verdict_over(0.416, 3), VERDICT_DIFFERS);
    assert_int_equal(verdict_range(3.4, 0.4, 4.3), VERDICT_AGREES);
    assert_int_equal(verdict_range(0.3, 0.4, 4.3), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_range(5, 0.4, 4.3), VERDICT_MAGNITUDE);
    assert_int_equal(verdict_range(50, 0.4, 4.3), VERDICT_DIFFERS);
}

static verdict fails(double ratio, double control)
{
    const measurement m = {.finding = FINDING_UNSTABLE, .ratio = ratio};
    return verdict_fails(&m, &(measurement){.ratio = control}, 6, BY_ROUNDING);
}

TEST(a_failure_needs_a_large_ratio_and_a_sound_control)
{
    assert_int_equal(fails(INFINITY, 1), VERDICT_AGREES);
    assert_int_equal(fails(2e6, 6), VERDICT_AGREES);
    assert_int_equal(fails(9e5, 1), VERDICT_DIFFERS);
    assert_int_equal(fails(1e9, 7), VERDICT_DIFFERS);
    assert_int_equal(fails(1e9, INFINITY), VERDICT_DIFFERS);
}

TEST(a_failure_needs_the_cause_that_the_paper_names)
{
    enum { NO_CAUSE = -1 };
    static const struct {
        trial_finding finding;
        attempt signalled;
        int cause;
    } runs[] = {
        {FINDING_UNSTABLE, {0}, BY_ROUNDING},
        {FINDING_UNSTABLE, {.underflow = true}, BY_ROUNDING}, /* merely signalled */
        {FINDING_RANGE, {.overflow = true}, BY_OVERFLOW},
        {FINDING_RANGE, {.underflow = true}, BY_UNDERFLOW},
        {FINDING_OUTSIDE, {.overflow = true}, NO_CAUSE},
        {FINDING_ILL_CONDITIONED, {0}, NO_CAUSE},
    };
    for (size_t k = 0; k < sizeof runs / sizeof *runs; k++)
        for (failure_cause blamed = BY_ROUNDING; blamed <= BY_UNDERFLOW; blamed++) {
            const measurement m = {runs[k].signalled, runs[k].finding, .ratio = 1e9};
            assert_int_equal(verdict_fails(&m, &(measurement){.ratio = 1}, 6, blamed),
                             runs[k].cause == (int)blamed ? VERDICT_AGREES : VERDICT_DIFFERS);
        }
}

static verdict squared(double ratio, double control, double cond)
{
    const measurement m = {.cond = cond, .ratio = ratio, .right = 1};
    return verdict_squared(&m, &(measurement){.ratio = control}, 6, false);
}

TEST(eps_cond_squared)
{
    assert_int_equal(squared(2e8, 1, 1e10), VERDICT_AGREES);
    assert_int_equal(squared(9e7, 1, 1e10), VERDICT_MAGNITUDE);
    assert_int_equal(squared(2e6, 1, 1e10), VERDICT_MAGNITUDE);
    assert_int_equal(squared(9e5, 1, 1e10), VERDICT_DIFFERS);
    assert_int_equal(squared(2e8, 7, 1e10), VERDICT_DIFFERS);
    assert_int_equal(squared(1, 1, 2), VERDICT_DIFFERS); /* cond^2 is near cond */
    assert_int_equal(squared(INFINITY, 1, 1e10), VERDICT_DIFFERS);
}

TEST(a_claim_about_one_side_needs_the_other_to_be_small)
{
    const measurement control = {.ratio = 1};
    measurement m = {.cond = 1e10, .ratio = 2e8, .right = 5e10 * DBL_EPSILON};
    assert_int_equal(verdict_squared(&m, &control, 6, true), VERDICT_AGREES);
    m.right = 7e10 * DBL_EPSILON;
    assert_int_equal(verdict_squared(&m, &control, 6, true), VERDICT_DIFFERS);
}

/* Adds `count` pairs with these ratios. The method always loses on AX - I and ties on XA - I. */
static void add_pairs(paired_sample *sample, size_t count, double method, double rival)
{
    for (size_t k = 0; k < count; k++)
        paired_add(sample, &(measurement){.ratio = method, .right = 2, .left = 1},
                   &(measurement){.ratio = rival, .right = 1, .left = 1});
}

static verdict better(size_t smaller, size_t larger)
{
    paired_sample sample = {0};
    add_pairs(&sample, smaller, 1, 2);
    add_pairs(&sample, larger, 2, 1);
    add_pairs(&sample, 1000, 1, 1);
    return verdict_better(&sample);
}

static verdict comparable(double quotient)
{
    paired_sample sample = {0};
    add_pairs(&sample, 1, 1, 100 * quotient);
    add_pairs(&sample, 1, 100, quotient);
    return verdict_comparable(&sample);
}

TEST(the_smaller_figure_wins_a_pair)
{
    paired_sample sample = {0};
    add_pairs(&sample, 3, 1, 16);
    add_pairs(&sample, 1, 4, 1);
    add_pairs(&sample, 1, 2, 2);
    add_pairs(&sample, 7, 1, INFINITY); /* no result */
    add_pairs(&sample, 7, 0, 1);
    assert_int_equal(sample.count, 5);
    assert_true(sample.ratio.wins == 3 && sample.ratio.losses == 1);
    assert_true(sample.right.wins == 0 && sample.right.losses == 5);
    assert_true(sample.left.wins == 0 && sample.left.losses == 0);
    assert_true(sample.worst_method == 4 && sample.worst_rival == 16);
    assert_true(fabs(paired_mean(&sample) - 4) < 1e-12); /* (16^3 / 4)^(1/5) */
}

TEST(samples)
{
    assert_int_equal(better(66, 34), VERDICT_AGREES);
    assert_int_equal(better(64, 36), VERDICT_DIFFERS);
    assert_int_equal(better(0, 100), VERDICT_DIFFERS);
    assert_int_equal(comparable(0.6), VERDICT_AGREES);
    assert_int_equal(comparable(3), VERDICT_MAGNITUDE);
    assert_int_equal(comparable(0.01), VERDICT_DIFFERS);
}

TEST(numbers_are_written_as_in_the_paper)
{
    assert_string_equal(short_number_of(6.0866e8, 3).text, "6.09e8");
    assert_string_equal(short_number_of(0.09727, 3).text, "0.0973");
    assert_string_equal(short_number_of(9.6e-10, 1).text, "1e-9");
    assert_string_equal(short_number_of(9.96, 2).text, "10");
    assert_string_equal(short_number_of(0, 2).text, "0");
    assert_string_equal(short_number_of(INFINITY, 2).text, "inf");
}

TEST(the_summary_leaves_out_rows_that_test_nothing)
{
    static const claim claims[] = {
        {.place = "A", .verdict = VERDICT_AGREES},
        {.place = "A", .verdict = VERDICT_AGREES, .note = NOTE_FITTED},
        {.place = "A", .verdict = VERDICT_AGREES, .note = NOTE_RECONSTRUCTION},
        {.place = "B", .verdict = VERDICT_MAGNITUDE, .note = NOTE_FITTED},
        {.place = "C", .verdict = VERDICT_DIFFERS},
        {.place = "C", .verdict = VERDICT_DIFFERS},
        {.place = "D", .verdict = VERDICT_DIFFERS, .note = NOTE_OTHER_ROUNDING},
        {.place = "E", .verdict = VERDICT_CONSTRUCTED},
        {.place = "F", .verdict = VERDICT_DIFFERS}};
    study *s = calloc(1, sizeof *s);
    require(s);
    memcpy(s->claims, claims, sizeof claims);
    s->count = sizeof claims / sizeof *claims;
    text answers = {0};
    render_answers(s, &answers);
    assert_non_null(strstr(text_string(&answers),
                           "3 of 7 printed figures and claims are reproduced. For 1 of them we had "
                           "to guess how the authors' program rounded. In magnitude only: 1. Not "
                           "reproduced: 3, in C, F. Another 2 comparisons do not test the paper."));
    text_free(&answers);
    free(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(digits),
        cmocka_unit_test(digits_that_were_cut_off),
        cmocka_unit_test(limits_and_ranges),
        cmocka_unit_test(a_failure_needs_a_large_ratio_and_a_sound_control),
        cmocka_unit_test(a_failure_needs_the_cause_that_the_paper_names),
        cmocka_unit_test(eps_cond_squared),
        cmocka_unit_test(a_claim_about_one_side_needs_the_other_to_be_small),
        cmocka_unit_test(the_smaller_figure_wins_a_pair),
        cmocka_unit_test(samples),
        cmocka_unit_test(numbers_are_written_as_in_the_paper),
        cmocka_unit_test(the_summary_leaves_out_rows_that_test_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
