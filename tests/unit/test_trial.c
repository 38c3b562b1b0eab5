/* When a trial is run a second time, and what that run decides, with an opaque method. */
#include <fenv.h>

#include "harness/engine/trials/trial.h"
#include "tests/support/inverting.h"
#include "tests/support/testing.h"

/* What a call does, on A = diagonal * I. */
typedef struct {
    tridinv_outcome outcome;
    double error; /* of each entry of X, relative */
    int exceptions;
} behaviour;

static const behaviour right = {0}, wrong = {.error = 0.01};
static const behaviour right_with_underflow = {.exceptions = FE_UNDERFLOW};
static const behaviour wrong_with_underflow = {.error = 0.01, .exceptions = FE_UNDERFLOW};
static const behaviour overflowing = {TRIDINV_METHOD_BREAKDOWN, 0, FE_OVERFLOW};

static behaviour script[2];
static bool no_findings;
static size_t calls;
static double latest_diagonal;

static tridinv_outcome scripted(size_t n, const double *dl, const double *d, const double *du,
                                double *x, size_t ldx)
{
    (void)dl, (void)du;
    require(calls < 2);
    const behaviour next = script[calls++];
    latest_diagonal = d[0];
    for (size_t j = 0; next.outcome == TRIDINV_METHOD_OK && j < n; j++)
        for (size_t i = 0; i < n; i++)
            x[i + j * ldx] = i == j ? (1 + next.error) / d[i] : 0;
    feraiseexcept(next.exceptions);
    return next.outcome;
}

static const char *finding_with(size_t n, double diagonal, const float_format *p, behaviour first,
                                behaviour second)
{
    static const tridinv_method method = {.name = "scripted", .binary64 = scripted};
    script[0] = first;
    script[1] = second;
    calls = 0;
    tridiag a;
    require(tridiag_init(&a, n));
    for (size_t k = 0; k < n; k++)
        a.d[k] = diagonal;
    problem why;
    subject s;
    trial result;
    const trial_options options = {.norms = NORM_BIT(NORM_INF), .no_findings = no_findings};
    workspace *w = workspace_create(&why);
    require(w && subject_init(&s, &a, p, &why));
    require(trial_run(w, &s, &method, &options, &result, &why));
    assert_int_equal(result.findings[NORM_1], FINDING_NONE);
    assert_int_equal(result.score.figures[NORM_1][MEASURE_COND].kind, FIGURE_ABSENT);
    workspace_destroy(w);
    subject_free(&s);
    tridiag_free(&a);
    return finding_names[result.findings[NORM_INF]];
}

#define assert_trial(first, second, finding, expected_calls)                                       \
    do {                                                                                           \
        assert_string_equal(finding_with(2, 12, BINARY64, first, second), finding);                \
        assert_int_equal(calls, expected_calls);                                                   \
    } while (0)

TEST(only_a_failure_with_an_exception_is_run_again)
{
    assert_trial(right_with_underflow, right, "good", 1);
    assert_trial(wrong, right, "unstable", 1);
    assert_trial(wrong_with_underflow, right, "range", 2);
    require(latest_diagonal == 1.5);
    no_findings = true;
    assert_trial(wrong_with_underflow, right, "", 1);
    no_findings = false;
}

TEST(a_rescaled_run_decides_if_it_is_good_or_stays_in_range)
{
    assert_trial(overflowing, right_with_underflow, "range", 2);
    assert_trial(overflowing, wrong, "unstable", 2);
    assert_trial(overflowing, (behaviour){.outcome = TRIDINV_METHOD_SINGULAR}, "zero-pivot", 2);
    assert_trial(overflowing, (behaviour){.outcome = TRIDINV_METHOD_BREAKDOWN}, "zero-pivot", 2);
    assert_trial(overflowing, wrong_with_underflow, "undecided", 2);
    assert_trial(overflowing, (behaviour){.outcome = TRIDINV_METHOD_NOT_APPLICABLE}, "undecided",
                 2);
}

TEST(a_matrix_that_is_scaled_already_or_too_large_is_not_run_again)
{
    assert_string_equal(finding_with(2, 1.5, BINARY64, overflowing, right), "undecided");
    assert_string_equal(finding_with(TRIAL_RERUN_MAX_ORDER + 1, 4, BINARY64, overflowing, right),
                        "undecided");
    assert_true(trial_reruns_unbounded(builtin_named("ge"), TRIAL_RERUN_MAX_ORDER));
    assert_false(trial_reruns_unbounded(builtin_named("ge"), TRIAL_RERUN_MAX_ORDER + 1));
}

TEST(a_matrix_that_overflows_the_format_is_not_run_at_all)
{
    assert_string_equal(finding_with(2, 1e50, BINARY32, right, right), "outside");
    assert_int_equal(calls, 0);
}

TEST(only_the_2_norm_limits_the_order)
{
    problem why;
    assert_true(trial_check_order(NORM_2_MAX_ORDER, BINARY64, NORM_BIT(NORM_2), &why));
    assert_false(trial_check_order(NORM_2_MAX_ORDER + 1, BINARY64, NORM_BIT(NORM_2), &why));
    assert_true(trial_check_order(NORM_2_MAX_ORDER + 1, BINARY64, NORM_BIT(NORM_1), &why));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_failure_with_an_exception_is_run_again),
        cmocka_unit_test(a_rescaled_run_decides_if_it_is_good_or_stays_in_range),
        cmocka_unit_test(a_matrix_that_is_scaled_already_or_too_large_is_not_run_again),
        cmocka_unit_test(a_matrix_that_overflows_the_format_is_not_run_at_all),
        cmocka_unit_test(only_the_2_norm_limits_the_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
