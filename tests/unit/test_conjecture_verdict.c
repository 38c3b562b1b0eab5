/* Each sentence of the verdict on Conjecture 1, on made-up trials whose meaning is known. */
#include <math.h>
#include <string.h>

#include "harness/studies/conjecture/answers.h"
#include "harness/studies/conjecture/growth.h"
#include "harness/studies/conjecture/threshold.h"
#include "harness/studies/conjecture/verdict.h"
#include "tests/support/testing.h"

/* What is left out is that of a quiet trial of kw-basic in binary64, of order 2, with cond 1. */
typedef struct {
    const char *precision;
    size_t n;
    double k, j, cond;
    rounding_mode rounding;
    norm norm;
    sample_source source;
    trial_finding finding;
    bool extended, underflow, overflow, safe, failed, lower_zero, ill_conditioned;
} made_up;

enum { MOST_TRIALS = 32 };

static study_plan default_plan(void)
{
    problem why;
    study_plan plan = {.trials = 2000000, .seed = 1, .max_order = 4096};
    require(plan_complete(&plan, &(arithmetic_choice){0}, &why));
    return plan;
}

static sample sample_of(const study_plan *plan, made_up m)
{
    problem why;
    const float_format *format = format_find(m.precision ? m.precision : "binary64", &why);
    sample s = {
        .n = m.n ? m.n : 2,
        .source = m.source,
        .setup = {m.extended ? plan->extended : plan->basic, {format, m.rounding, 1}, m.norm}};
    evaluation *e = &s.evaluation;
    e->trial.attempt = (attempt){.underflow = m.underflow, .overflow = m.overflow};
    e->trial.findings[m.norm] = m.finding;
    e->columns[MEASURE_COND] = figure_of(m.cond > 0 ? m.cond : 1);
    if (!m.failed) {
        e->columns[COLUMN_K] = figure_of(m.k);
        e->columns[COLUMN_J] = figure_of(m.j);
    }
    e->hypotheses = m.lower_zero ? HYPOTHESES_LOWER_ZERO : HYPOTHESES_HOLD;
    if (m.ill_conditioned)
        e->hypotheses = HYPOTHESES_ILL_CONDITIONED;
    e->safe = m.safe;
    e->failed = m.failed;
    return s;
}

static bool verdict_has(const char *words, const made_up *trials, size_t count)
{
    sample samples[MOST_TRIALS];
    study_results results = {.plan = default_plan(), .samples = {samples, count}};
    for (size_t i = 0; i < count; i++)
        samples[i] = sample_of(&results.plan, trials[i]);
    text verdict = {0};
    verdict_format(&results, &verdict);
    bool found = strstr(text_string(&verdict), words) != NULL;
    text_free(&verdict);
    return found;
}

#define SAYS(words, ...)                                                                           \
    verdict_has(words, (made_up[]){__VA_ARGS__}, sizeof((made_up[]){__VA_ARGS__}) / sizeof(made_up))
#define ALARM(...) SAYS("CONTRADICT", {__VA_ARGS__})

TEST(theorems_1_and_2)
{
    assert_false(ALARM(.k = 13, .j = 11));
    assert_true(ALARM(.k = 13.1));
    assert_true(ALARM(.j = 11.1));
    assert_false(ALARM(.k = 72, .norm = NORM_2));
    assert_true(ALARM(.k = 72.1, .norm = NORM_2));
    assert_false(ALARM(.failed = true));
    assert_false(ALARM(.k = 1e15, .underflow = true));
    assert_false(ALARM(.k = 1e15, .lower_zero = true));
    assert_false(ALARM(.k = 1e15, .ill_conditioned = true));
}

TEST(theorem_3)
{
    assert_false(ALARM(.k = 13, .safe = true, .underflow = true));
    assert_true(ALARM(.k = 13.1, .safe = true, .underflow = true));
    assert_true(ALARM(.failed = true, .safe = true));
}

TEST(theorem_4)
{
    assert_false(ALARM(.extended = true, .k = 14, .j = 14, .lower_zero = true));
    assert_true(ALARM(.extended = true, .k = 14.1, .lower_zero = true));
    assert_true(ALARM(.extended = true, .failed = true));
    assert_false(ALARM(.extended = true, .failed = true, .overflow = true));
    assert_false(ALARM(.extended = true, .k = 1e15, .ill_conditioned = true));
}

TEST(other_arithmetics)
{
    assert_false(ALARM(.k = 26, .rounding = ROUND_ZERO));
    assert_true(ALARM(.k = 26.1, .rounding = ROUND_STOCHASTIC));
    assert_false(ALARM(.k = 13, .precision = "p7"));
    assert_true(ALARM(.k = 13.1, .precision = "p7"));
}

TEST(the_summary_counts_only_trials_that_test_a_bound)
{
    assert_true(SAYS("All 2 trials", {.k = 1}, {.extended = true}, {.failed = true},
                     {.underflow = true}, {.ill_conditioned = true}));
    assert_true(SAYS("No trial of this run tests", {.ill_conditioned = true}));
    assert_true(SAYS("It holds", {.k = 13}));
    assert_false(SAYS("It holds", {.k = 14}));
}

TEST(only_a_zero_pivot_refutes_the_conjecture_on_its_own_terms)
{
    const made_up pivot = {.failed = true, .finding = FINDING_ZERO_PIVOT};
    const made_up lost = {.k = 1e15, .underflow = true, .finding = FINDING_RANGE};
    const made_up infinite = {.failed = true, .overflow = true, .finding = FINDING_RANGE};
    assert_true(SAYS("as stated (trials: 1)", pivot, lost, infinite));
    assert_true(SAYS("IEEE arithmetic (trials: 2)", pivot, lost, infinite));
    assert_false(SAYS("own terms", lost));
    assert_false(SAYS("IEEE arithmetic (", pivot));
    assert_false(SAYS("found no failure", lost));
    assert_true(SAYS("found no failure", {.k = 1, .underflow = true},
                     {.failed = true, .lower_zero = true},
                     {.failed = true, .overflow = true, .extended = true}));
}

TEST(an_underflow_that_was_merely_signalled_is_not_the_cause)
{
    const made_up pivot = {.failed = true, .underflow = true, .finding = FINDING_ZERO_PIVOT};
    assert_true(SAYS("as stated (trials: 1)", pivot));
    assert_false(SAYS("IEEE arithmetic (", pivot));
}

/* In p11 and at n = 2, eps*n*cond is cond/512. */
static made_up in_band(double position, double k)
{
    return (made_up){.precision = "p11",
                     .source = SOURCE_THRESHOLD,
                     .k = k,
                     .cond = 512 * position,
                     .ill_conditioned = position > 0.04};
}

TEST(the_threshold_is_the_nearest_trial_beyond_the_bound)
{
    assert_true(SAYS("needed: at 0.8, in p11 with n = 2, K is 14 against a bound of 13. That is 20 "
                     "times the 1/25",
                     in_band(3, 900), in_band(0.8, 14), in_band(0.3, 13), in_band(2, 20)));
    assert_true(SAYS("No K above the bound was found, up to eps n cond = 3:", in_band(0.5, 2),
                     in_band(3, 13), in_band(1, 2)));
    assert_true(SAYS("Even 1/25 is too large", in_band(0.03, 14)));
    assert_true(SAYS("No matrix with eps n cond near 1", {.k = 99, .ill_conditioned = true}));
}

TEST(a_band_shows_a_shortened_pattern_that_beats_its_own_search)
{
    const study_plan plan = default_plan();
    const made_up trials[] = {
        {.precision = "p8", .source = SOURCE_THRESHOLD, .n = 384, .k = 2},
        {.precision = "p8", .source = SOURCE_THRESHOLD, .n = 384, .k = 9000, .cond = 1.5},
        {.precision = "p8", .source = SOURCE_THRESHOLD, .n = 256, .k = 2000, .cond = 1.5},
        {.precision = "p8", .source = SOURCE_THRESHOLD, .n = 128, .k = 300, .cond = 1.5}};
    sample samples[4];
    for (size_t i = 0; i < 4; i++) {
        samples[i] = sample_of(&plan, trials[i]);
        samples[i].matrix = (char *)"spec";
    }
    study_search search = {.part = PART_THRESHOLD, .has_sample = true, .sample = 0};
    search.comparison.plan = (search_plan){
        .setup = samples[0].setup, .n = 384, .min_cond = 1.0 / 3, .max_cond = 4.0 / 3};
    text csv = {0};
    threshold_format(&(search_list){&search, 1}, &(sample_list){samples, 4}, &csv);
    assert_non_null(strstr(text_string(&csv), "p8,nearest,256,1,4,0,2.00000e+03,1283,3,spec"));
    text_free(&csv);
}

/* At three orders: random matrices whose median K is sqrt(n), and a search that finds n^1.25. */
static size_t make_growth(made_up *trials, rounding_mode mode)
{
    static const double spread[] = {1.5, 0.1, 1, 0.9, 1.9};
    size_t count = 0;
    for (size_t n = 16; n <= 256; n *= 4) {
        made_up m = {.precision = "p53", .rounding = mode, .n = n, .source = SOURCE_DOMINANT};
        for (size_t i = 0; i < 5; i++) {
            m.k = spread[i] * sqrt((double)n);
            trials[count++] = m;
        }
        m.source = SOURCE_SEARCH;
        m.k = pow((double)n, 1.25);
        trials[count++] = m;
    }
    return count;
}

TEST(growth_is_the_median_beside_the_worst)
{
    made_up trials[MOST_TRIALS];
    size_t count = make_growth(trials, ROUND_NEAREST);
    assert_true(verdict_has("at n = 256 is 1024, or 4.00 n", trials, count));
    count = make_growth(trials, ROUND_UP);
    assert_true(verdict_has("In p53-up, where nothing underflows", trials, count));
    assert_true(verdict_has("growth of K with n was not measured", trials, 5));
    assert_true(
        verdict_has("p53-up: typical 0.50 +- 0.00 (n = 16 to 256); worst 1.25", trials, count));

    const study_plan plan = default_plan();
    sample samples[MOST_TRIALS];
    for (size_t i = 0; i < count; i++)
        samples[i] = sample_of(&plan, trials[i]);
    const arithmetic up = {format_unbounded(BINARY64), ROUND_UP, 1};
    growth_curve curve;
    growth_collect(&plan, &(sample_list){samples, count}, up, &curve);
    assert_int_equal(curve.count, 3);
    assert_int_equal(curve.points[0].trials, 5);
    assert_true(curve.points[0].typical == &samples[2] && curve.points[0].worst == &samples[5]);

    text answer = {0};
    answer_growth(&plan, &(sample_list){samples, count}, &answer);
    assert_string_equal(text_string(&answer),
                        "The typical and the worst K grow like n^0.50 and n^1.25 in p53-up. The "
                        "typical K is the median of just 5 random, strongly dominant matrices at "
                        "each order, and says nothing of other kinds.");
    text_free(&answer);
}

TEST(the_first_order_worst_case_stands_between_its_bounds)
{
    study_results results = {.plan = default_plan()};
    results.worst_cases = (worst_case_list){{{{.n = 2}, 3.5}, {{.n = 10}, 28.5}}, 2};
    text verdict = {0};
    verdict_format(&results, &verdict);
    assert_non_null(strstr(text_string(&verdict),
                           "at n = 10 is 28.5 to first order. The worst case "
                           "is proved to lie between 27 and 53 there."));
    text_free(&verdict);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(theorems_1_and_2),
        cmocka_unit_test(theorem_3),
        cmocka_unit_test(theorem_4),
        cmocka_unit_test(other_arithmetics),
        cmocka_unit_test(the_summary_counts_only_trials_that_test_a_bound),
        cmocka_unit_test(only_a_zero_pivot_refutes_the_conjecture_on_its_own_terms),
        cmocka_unit_test(an_underflow_that_was_merely_signalled_is_not_the_cause),
        cmocka_unit_test(the_threshold_is_the_nearest_trial_beyond_the_bound),
        cmocka_unit_test(a_band_shows_a_shortened_pattern_that_beats_its_own_search),
        cmocka_unit_test(growth_is_the_median_beside_the_worst),
        cmocka_unit_test(the_first_order_worst_case_stands_between_its_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
