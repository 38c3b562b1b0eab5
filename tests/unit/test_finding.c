/* The rule that turns a trial into a finding, on trials whose answer is known. */
#include "harness/engine/trials/finding.h"
#include "tests/support/testing.h"

static run_evidence with_ratio(double ratio)
{
    return (run_evidence){.attempt.status = STATUS_OK, .ratio = figure_of(ratio)};
}

static run_evidence with_status(trial_status status)
{
    return (run_evidence){.attempt.status = status};
}

/* Of order 7, so that a ratio up to 70 is good; eps*cond is 1/4. */
static evidence trial_of(run_evidence run)
{
    return (evidence){.n = 7, .eps = 0x1p-10, .cond = figure_of(256), .run = run};
}

#define assert_finding(e, finding) assert_string_equal(finding_names[finding_of(&(e))], finding)

TEST(good_ends_at_ten_n)
{
    evidence e = trial_of(with_ratio(70));
    assert_finding(e, "good");
    e.run = with_ratio(70.001);
    assert_finding(e, "unstable");
}

TEST(a_fault_comes_first_and_then_outside)
{
    static const trial_status faults[] = {STATUS_CRASHED, STATUS_TIMEOUT, STATUS_INCOMPLETE};
    evidence e = trial_of(with_ratio(1));
    e.outside = true;
    assert_finding(e, "outside");
    for (size_t k = 0; k < 3; k++) {
        e.run = with_status(faults[k]);
        assert_finding(e, "fault");
    }
    e = trial_of(with_status(STATUS_NOT_APPLICABLE));
    assert_finding(e, "outside");
}

TEST(a_singular_matrix_must_get_no_inverse)
{
    evidence e = trial_of(with_status(STATUS_OK));
    e.cond = (figure){.kind = FIGURE_INFINITE};
    assert_finding(e, "missed-singular");
    e.run = with_status(STATUS_SINGULAR);
    assert_finding(e, "good");
    e.run = with_status(STATUS_BREAKDOWN);
    assert_finding(e, "good");
}

TEST(the_format_promises_nothing_from_eps_cond_of_one)
{
    evidence e = trial_of(with_status(STATUS_SINGULAR));
    e.run.attempt.underflow = true;
    e.cond = figure_of(1024);
    assert_finding(e, "ill-conditioned");
    e.cond = figure_of(1023.99);
    assert_finding(e, "undecided");
    e.cond = (figure){FIGURE_FINITE, 100000, 400};
    assert_finding(e, "ill-conditioned");
    e.run = with_ratio(1);
    assert_finding(e, "good");
}

TEST(a_signalled_underflow_is_the_cause_only_if_the_rerun_is_good)
{
    const run_evidence cured = with_ratio(70), not_cured = with_ratio(71);
    evidence e = trial_of(with_ratio(1e9));
    e.run.attempt.underflow = true;
    assert_finding(e, "undecided"); /* there is nothing but the flags */
    e.unbounded = &cured;
    assert_finding(e, "range");
    e.unbounded = &not_cured;
    assert_finding(e, "unstable");
}

TEST(an_error_of_a_tenth_is_never_good)
{
    run_evidence again = with_ratio(1);
    evidence e = trial_of(with_ratio(1));
    e.run.error = figure_of(0.0999999);
    assert_finding(e, "good");
    assert_false(finding_may_be_range(&e));
    e.run.error = figure_of(0.1);
    assert_finding(e, "ill-conditioned");
    e.run.attempt.underflow = true;
    assert_finding(e, "ill-conditioned");
    e.cond = figure_of(1e9);
    assert_true(finding_may_be_range(&e));
    e.unbounded = &again;
    assert_finding(e, "range");
    again.error = figure_of(0.1);
    assert_finding(e, "ill-conditioned");
    again = with_ratio(71);
    assert_finding(e, "ill-conditioned");
}

TEST(a_rerun_that_mends_only_the_residuals_is_no_cure)
{
    run_evidence again = with_ratio(1);
    again.error = figure_of(0.5);
    evidence e = trial_of(with_status(STATUS_BREAKDOWN));
    e.run.attempt.overflow = true;
    e.unbounded = &again;
    assert_finding(e, "ill-conditioned");
}

/* 10n*eps*cond is 0.07 at the first cond, and 0.7 at the second. */
TEST(without_a_rerun_an_exception_is_harmless_only_if_one_side_alone_fails)
{
    static const struct {
        double cond, error, right, left;
        const char *finding;
    } cases[] = {
        {1, 0.07, 0.07, 9, "unstable"},   {1, 0.07, 9, 0.07, "unstable"},
        {1, 0.071, 0.07, 9, "undecided"}, {1, 0.07, 0.071, 9, "undecided"},
        {1, 0.07, 9, 0.071, "undecided"}, {10, 0.09, 0.6, 9, "unstable"},
        {10, 0.1, 0.6, 9, "undecided"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        evidence e = trial_of(with_ratio(900));
        e.eps = 1e-3;
        e.cond = figure_of(cases[k].cond);
        e.run.error = figure_of(cases[k].error);
        e.run.right_residual = figure_of(cases[k].right);
        e.run.left_residual = figure_of(cases[k].left);
        assert_finding(e, "unstable");
        e.run.attempt.underflow = k % 2;
        e.run.attempt.overflow = !(k % 2);
        assert_finding(e, cases[k].finding);
    }
}

TEST(no_inverse_is_a_zero_pivot_unless_errors_overflowed)
{
    const run_evidence grew = with_ratio(1e300), stopped = with_status(STATUS_BREAKDOWN);
    evidence e = trial_of(with_status(STATUS_SINGULAR));
    assert_finding(e, "zero-pivot");
    e.run = with_status(STATUS_BREAKDOWN);
    assert_finding(e, "zero-pivot");
    e.run.attempt.overflow = true;
    e.unbounded = &grew;
    assert_finding(e, "unstable");
    e.unbounded = &stopped;
    assert_finding(e, "zero-pivot");
    e.run.attempt.status = STATUS_OK; /* there is an X, whatever the rerun met */
    e.run.ratio = figure_of(1e9);
    assert_finding(e, "unstable");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(good_ends_at_ten_n),
        cmocka_unit_test(a_fault_comes_first_and_then_outside),
        cmocka_unit_test(a_singular_matrix_must_get_no_inverse),
        cmocka_unit_test(the_format_promises_nothing_from_eps_cond_of_one),
        cmocka_unit_test(a_signalled_underflow_is_the_cause_only_if_the_rerun_is_good),
        cmocka_unit_test(an_error_of_a_tenth_is_never_good),
        cmocka_unit_test(a_rerun_that_mends_only_the_residuals_is_no_cure),
        cmocka_unit_test(without_a_rerun_an_exception_is_harmless_only_if_one_side_alone_fails),
        cmocka_unit_test(no_inverse_is_a_zero_pivot_unless_errors_overflowed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
