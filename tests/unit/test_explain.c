/* Explanations of trials whose cause is known from how the matrix was built. */
#include <math.h>
#include <string.h>

#include "harness/studies/explain/explain.h"
#include "tests/support/inverting.h"
#include "tests/support/numbers.h"

static text words, culprit; /* of the latest explanation */

static int free_texts(void **state __attribute__((unused)))
{
    text_free(&words);
    text_free(&culprit);
    return 0;
}

static void explain_with(const char *matrix, const char *method, const char *format, measure what,
                         const position *entry)
{
    const explain_options options = {.method = builtin_named(method),
                                     .how.format = format_named(format),
                                     .norm = NORM_1,
                                     .entry = entry,
                                     .what = what};
    problem why;
    source a = {0};
    subject s;
    text_clear(&words);
    text_clear(&culprit);
    require(source_parse(&a, matrix, &why) && explain_trial(&a, &options, &words, &why));
    require(subject_init(&s, &a.a, options.how.format, &why));
    explanation parts;
    require(explain_measure(&s, options.method, options.how, what, &parts, &why));
    text_puts(&culprit, text_string(&parts.culprit));
    explanation_free(&parts);
    require(entry || strstr(text_string(&words), text_string(&culprit)));
    subject_free(&s);
    source_free(&a);
}

static void explain(const char *matrix, const char *method, const char *format)
{
    explain_with(matrix, method, format, MEASURE_RESIDUAL_RATIO, NULL);
}

static void check_phrase(const text *t, const char *phrase, bool is_wanted)
{
    if ((strstr(text_string(t), phrase) != NULL) != is_wanted)
        fail_msg("'%s' should %sbe in\n%s", phrase, is_wanted ? "" : "not ", text_string(t));
}

#define assert_says(phrase) check_phrase(&words, phrase, true)
#define assert_never_says(phrase) check_phrase(&words, phrase, false)
#define assert_blames(code) check_phrase(&culprit, code, true)

/* The number that follows the phrase. */
static double number_after(const char *phrase)
{
    assert_says(phrase);
    return strtod(strstr(text_string(&words), phrase) + strlen(phrase), NULL);
}

#define assert_near(value, expected) assert_true(fabs((value) / (expected)-1) < 0.01)

TEST(an_underflow)
{
    explain("hard-case:name=underflow-4", "kw-basic", "binary64");
    assert_says("range. With an unbounded exponent the trial is good");
    assert_says("1e-200 * -1e-200 underflows to 0 in x(3,2); before rounding it is -1e-400");
    assert_says("takes 2 operations to reach x(2,1), through x(2,2). The last:");
    assert_never_says("cancel");
    assert_blames("scale(");
}

TEST(an_overflow)
{
    explain("toeplitz:n=4,sub=1,diag=100,super=1", "usmani", "binary16");
    assert_says("the method returned no finite X");
    assert_says("It begins with an overflow:\n  100 * 1e+04 overflows to inf");
    assert_never_says("ordinary");
    assert_blames("[k] = A(k, k) * ");
}

TEST(a_pivot_that_rounds_to_zero_is_named)
{
    static const char matrix[] = "periodic:n=4,sub=0:1:1,diag=7:5:0.2:1,super=1";
    explain(matrix, "ge", "binary64");
    assert_says("It begins with an ordinary rounding:\n  1 / 5 rounds to 0.20000000000000001;");
    assert_says("one sum cancels");
    assert_says("0.2 - 0.2 cancels to 0; the true value is 1.11e-17");
    assert_says("stops, because the pivot formed from a(3,3) is zero");
    assert_blames("u[k + 1] = A(k + 1, k + 1) - l[k] * A(k, k + 1);");
    explain("periodic:n=3,sub=1,diag=5:0.2:1,super=1", "kw-basic", "binary64");
    assert_says("The entry x(3,2) is NaN and should be 1.");
    assert_says("divides by the divisor formed from a(2,2), which is zero");
    assert_blames("s[k + 1] = ");
}

TEST(a_pivot_that_is_truly_zero_blames_no_rounding)
{
    explain("periodic:n=4,sub=1,diag=2:1:2:5,super=1", "cyclic-reduction", "binary64");
    assert_says("No rounding affects the pivot formed from a(2,2)");
    explain("toeplitz:n=2,diag=0", "ge", "binary64");
    assert_says("No rounding affects the pivot a(1,1)");
    assert_blames("if (u[k] == 0)");
    explain("periodic:n=3,sub=1,diag=3:1:1,super=3", "ge", "binary64"); /* 1 - fl(1/3) * 3 */
    assert_says("No rounding affects the pivot formed from a(2,2)");
}

TEST(a_missed_singularity)
{
    explain("hard-case:name=hidden-singular", "ge", "binary64");
    assert_says("The largest entry x(1,2) is ");
    assert_says("a sum that should cancel exactly is left with that error");
    assert_says("the divisor formed from a(2,2), which should be zero");
    assert_never_says("cond is");
}

/* Each step of the recursion multiplies the error by 2016, and divides the entry by as much. */
TEST(steady_growth)
{
    explain("paper-2016", "naive-lu", "binary64");
    assert_says("The worst entry x(6,1) is ");
    assert_says("the most harmful of 12 (");
    assert_in_range(number_after("the most harmful of 12 ("), 100 / 12, 90);
    assert_near(number_after("5 sums below the diagonal cancel, and together magnify the relative "
                             "error "),
                pow(2016, 10));
    assert_says("error grows about 2016 times, while the true values shrink about 2016 times");
    assert_near(number_after("The first of them magnifies it "), 2016.0 * 2016);
    assert_says("takes 8 operations to reach x(6,1), through x(6,4), x(6,3), x(6,2). The last:");
}

TEST(three_sums_can_be_steady_and_four_entries_are_named)
{
    explain("toeplitz:n=4,sub=1,diag=2016,super=1", "naive-lu", "binary64");
    assert_says("3 sums below the diagonal");
    assert_says("From each to the next");
    explain("toeplitz:n=7,sub=1,diag=2016,super=1", "naive-lu", "binary64");
    assert_says("through x(7,5), x(7,4), x(7,3), x(7,2). The last:");
}

TEST(an_error_that_grows_beyond_the_range)
{
    static const char matrix[] = "toeplitz:n=110,sub=1,diag=2016,super=1";
    explain(matrix, "naive-lu", "binary64");
    assert_says("X has entries beyond the range of binary64");
    assert_says("e+3");
    explain_with("toeplitz:n=20,sub=1,diag=2016,super=1", "naive-lu", "binary32",
                 MEASURE_RESIDUAL_RATIO, &(position){19, 0});
    assert_says("sums below the diagonal cancel");
    assert_says("In the end the error overflows");
}

TEST(of_unequal_sums_the_worst_is_shown)
{
    explain("near-singular:n=10,seed=1,cond=1e10,symmetric=no", "two-way", "binary64");
    const double factor = number_after("The worst of them magnifies it ");
    const double left = number_after(" times:\n  ");
    const double result = number_after("cancels to ");
    assert_true(factor > 1000);
    assert_near(fabs(left / result), factor);
    assert_never_says("From each to the next");
    assert_blames("real sum = ");
}

TEST(roundings_that_only_add_up)
{
    explain_with("dominant:n=12", "kw-spiral", "binary64", MEASURE_ERROR, &(position){5, 5});
    assert_says("The entry x(6,6) is ");
    assert_says("the roundings just add up");
    assert_says(" more. The last:");
}

/* The operands of this product are already wrong in their fifth digit. */
TEST(a_rounding_is_shown_without_the_error_that_it_inherits)
{
    explain("randsvd:n=10,cond=1e7,mode=5", "gepp", "binary32");
    const double rounded = number_after(" rounds to ");
    assert_true(fabs(rounded / number_after("before rounding it is ") - 1) <= 0x1p-23);
}

TEST(an_overflow_that_is_not_the_cause_is_left_out)
{
    explain("toeplitz:n=8,sub=1,diag=100,super=1", "naive-miller", "binary16");
    assert_says("unstable. ");
    assert_says("the run with --precision p11.");
    assert_says("It begins with an ordinary rounding");
    assert_never_says("overflows to ");
    explain_with("toeplitz:n=8,sub=1,diag=100,super=1", "naive-miller", "binary16",
                 MEASURE_RESIDUAL_RATIO, &(position){0, 0});
    assert_says("It begins with an overflow");
}

/* A product of two entries 1e-200 underflows in each of these. */
TEST(the_run_without_a_range_is_told_only_if_it_shows_the_same_finding_better)
{
    explain("periodic:n=4,sub=1:1:1e-200,diag=1e-9:1:3:1,super=0.3:1:1e-200", "ge", "binary64");
    assert_says("unstable. ");
    assert_never_says("What follows");
    explain("periodic:n=4,sub=1e-200:1:1,diag=1:1:1:1,super=1e-200:1:1", "ge", "binary64");
    assert_says("zero-pivot. ");
    assert_says("What follows");
    explain("periodic:n=3,sub=1e-200:1,diag=3:0:1,super=1e-200:0.7", "ge", "binary64");
    assert_says("zero-pivot. ");
    assert_says("It begins with an underflow");
}

TEST(only_an_error_within_eps_cond_is_as_accurate_as_cond_allows)
{
    explain("paper-10", "gepp", "binary64");
    assert_true(number_after("the error of X is ") < 1);
    assert_says("as accurate as cond allows, but its errors do not cancel in XA");
    assert_says("entry (4,10) of XA");
    assert_says("x(4,9): ");
    explain("random:n=30,seed=5,dist=uniform", "naive-lu", "binary64");
    assert_true(number_after("the error of X is ") > 100);
    assert_never_says("as accurate as");
}

TEST(small_residuals_do_not_hide_an_x_with_no_right_digit)
{
    explain("periodic:n=2,sub=1,diag=3:0x1.5555555555556p-2,super=1", "gepp", "binary64");
    assert_says("ill-conditioned. ");
    assert_says("the error is 3.33333e-01, where below 0.1 is good");
    assert_says("The worst entry x(2,2)");
}

/* The terms of the line that follows "the errors of". */
static double sum_of_terms(void)
{
    const char *line = strstr(text_string(&words), "the errors of\n");
    require(line);
    double sum = 0;
    for (char *rest = strchr(line, '\n') + 1; *rest != '\n';)
        sum += strtod(strchr(rest, ':') + 1, &rest);
    return sum;
}

TEST(the_terms_of_a_chosen_residual_add_up_to_it)
{
    static const char *const matrices[] = {"random:n=2,seed=3", "random:n=5", "random:n=3,seed=2"};
    for (size_t k = 0; k < 6; k++) {
        const measure side = k % 2 ? MEASURE_LEFT_RESIDUAL : MEASURE_RIGHT_RESIDUAL;
        explain_with(matrices[k / 2], "gepp", "binary64", side, NULL);
        assert_says(k % 2 ? " of XA, off by" : " of AX, off by");
        assert_near(fabs(sum_of_terms()), number_after("off by "));
        assert_never_says("do not cancel");
        assert_blames("algorithms/elimination/");
    }
}

TEST(a_false_branch)
{
    explain_with("periodic:n=2,sub=1e-200,diag=1:1e200,super=1e-200", "kw-extended", "binary64",
                 MEASURE_RESIDUAL_RATIO, &(position){0, 0});
    assert_says("underflows to 0");
    assert_says("A test finds it zero, so x(1,1) comes from a formula that does not apply");
}

TEST(a_good_trial_and_a_library_have_no_culprit)
{
    explain("paper-10", "kw-extended", "binary64");
    require(strchr(text_string(&words), '\n') == words.data + words.length - 1);
    require(culprit.length == 0);
    explain("paper-10", "lapack-gtsv", "binary64");
    assert_says("cannot be traced");
    explain("toeplitz:n=3,sub=1e308,diag=1.5e308,super=-1e308", "lapack-gtsv", "binary64");
    assert_says("range. With A scaled by a power of two");
    require(culprit.length == 0);
}

TEST(a_matrix_is_outside_for_one_of_four_reasons)
{
    explain("toeplitz:n=2,diag=1e9", "ge", "binary16");
    assert_says("An entry of A overflows binary16");
    explain("toeplitz:n=1,diag=1e-6", "ge", "binary16");
    assert_says("An entry of the exact inverse overflows binary16");
    explain("toeplitz:n=2", "lapack-gtsv", "binary16");
    assert_says("runs only in binary64 and binary32");
    explain("toeplitz:n=2,sub=0", "lewis", "binary16");
    assert_says("assumes no zero subdiagonal entry, and");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_underflow),
        cmocka_unit_test(an_overflow),
        cmocka_unit_test(a_pivot_that_rounds_to_zero_is_named),
        cmocka_unit_test(a_pivot_that_is_truly_zero_blames_no_rounding),
        cmocka_unit_test(a_missed_singularity),
        cmocka_unit_test(steady_growth),
        cmocka_unit_test(three_sums_can_be_steady_and_four_entries_are_named),
        cmocka_unit_test(an_error_that_grows_beyond_the_range),
        cmocka_unit_test(of_unequal_sums_the_worst_is_shown),
        cmocka_unit_test(roundings_that_only_add_up),
        cmocka_unit_test(a_rounding_is_shown_without_the_error_that_it_inherits),
        cmocka_unit_test(an_overflow_that_is_not_the_cause_is_left_out),
        cmocka_unit_test(the_run_without_a_range_is_told_only_if_it_shows_the_same_finding_better),
        cmocka_unit_test(only_an_error_within_eps_cond_is_as_accurate_as_cond_allows),
        cmocka_unit_test(small_residuals_do_not_hide_an_x_with_no_right_digit),
        cmocka_unit_test(the_terms_of_a_chosen_residual_add_up_to_it),
        cmocka_unit_test(a_false_branch),
        cmocka_unit_test(a_good_trial_and_a_library_have_no_culprit),
        cmocka_unit_test(a_matrix_is_outside_for_one_of_four_reasons),
    };
    return cmocka_run_group_tests(tests, NULL, free_texts);
}
