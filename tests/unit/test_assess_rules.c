/* What counts as a witness, what a record keeps, and what the screen says, on invented runs. */
#include <math.h>
#include <string.h>

#include "harness/studies/assess/screen.h"
#include "tests/support/testing.h"

enum { RIGHT = PROPERTY_RIGHT_RESIDUAL, LEFT = PROPERTY_LEFT_RESIDUAL, LARGEST_ORDER = 16 };

static const tridinv_method *method_named(const char *name)
{
    problem why;
    const tridinv_method *method = methods_find(name, &why);
    require(method);
    return method;
}

static witness_rules rules_for(const tridinv_method *method)
{
    return (witness_rules){{{method, {.format = BINARY64}, NORM_1}, DOMAIN_ALL}, true};
}

/* A run of order n whose measures are these multiples of what is allowed. */
static evaluation run_of(size_t n, double cond, double right, double left, double error)
{
    const double ratio = finding_good_ratio(n), allowed = ratio * 0x1p-52 * cond;
    evaluation run = {.hypotheses = HYPOTHESES_HOLD, .meets_assumptions = true};
    run.inverse_fits = true;
    run.trial.attempt.status = STATUS_OK;
    run.columns[MEASURE_COND] = figure_of(cond);
    run.columns[MEASURE_RIGHT_RESIDUAL] = figure_of(right * allowed);
    run.columns[MEASURE_LEFT_RESIDUAL] = figure_of(left * allowed);
    run.columns[MEASURE_ERROR] = figure_of(error * allowed);
    run.columns[MEASURE_RESIDUAL_RATIO] = figure_of(fmax(right, left) * ratio);
    return run;
}

static evaluation run_without_inverse(trial_status status)
{
    evaluation run = {.trial.attempt.status = status};
    run.columns[MEASURE_COND] = figure_of(1);
    return run;
}

/* Each call replaces the matrix of the last. */
static const tridiag *multiple_of_identity(size_t n, double factor)
{
    static double diagonal[LARGEST_ORDER], zeros[LARGEST_ORDER];
    static tridiag a;
    for (size_t k = 0; k < n; k++)
        diagonal[k] = factor;
    a = (tridiag){n, zeros, diagonal, zeros};
    return &a;
}

/* ---- Witnesses ---- */

static bool admits(double entry, evaluation run)
{
    const witness_rules rules = rules_for(method_named("ge"));
    return terms_admit(&rules.terms, multiple_of_identity(2, entry), &run);
}

TEST(a_matrix_is_judged_only_if_it_meets_every_term)
{
    const evaluation good = run_of(2, 1, 0, 0, 0);
    assert_true(admits(0x1p-1022, good));
    assert_false(admits(0x1p-1023, good));
    evaluation ill = good, singular = good, assumed_away = good, too_large = good;
    ill.hypotheses = HYPOTHESES_ILL_CONDITIONED;
    singular.hypotheses = HYPOTHESES_SINGULAR;
    assumed_away.meets_assumptions = false;
    too_large.inverse_fits = false;
    assert_false(admits(1, ill));
    assert_false(admits(1, singular));
    assert_false(admits(1, assumed_away));
    assert_false(admits(1, too_large));
}

TEST(only_definite_matrices_or_an_assumption_make_the_search_symmetric)
{
    assessment_terms terms = rules_for(method_named("ge")).terms;
    assert_false(terms_are_symmetric(&terms));
    terms.domain = DOMAIN_DEFINITE;
    assert_true(terms_are_symmetric(&terms));
}

static bool refutes(property p, evaluation run, witness *found)
{
    const witness_rules rules = rules_for(method_named("ge"));
    return witness_of_run(&rules, p, multiple_of_identity(2, 1), &run, found);
}

TEST(a_witness_exceeds_its_bound_by_more_than_the_figures_can_err)
{
    witness found;
    assert_false(refutes(PROPERTY_RIGHT_RESIDUAL, run_of(2, 8, 1.00005, 9, 0), &found));
    assert_true(refutes(PROPERTY_RIGHT_RESIDUAL, run_of(2, 8, 1.0002, 9, 0), &found));
    assert_int_equal(found.broken, PROPERTY_RIGHT_RESIDUAL);
    assert_float_equal(reading_excess(found.reading), 1.0002, 2e-5);
}

TEST(a_refusal_is_no_breakdown)
{
    witness found;
    assert_true(refutes(PROPERTY_BREAKDOWN, run_without_inverse(STATUS_CRASHED), &found));
    assert_false(refutes(PROPERTY_BREAKDOWN, run_without_inverse(STATUS_NOT_APPLICABLE), &found));
}

static evaluation with_underflow(evaluation run)
{
    run.trial.attempt.underflow = true;
    return run;
}

TEST(a_witness_against_range_has_a_flag_and_names_what_it_breaks_most)
{
    witness found;
    assert_false(refutes(PROPERTY_RANGE, run_of(2, 1, 5, 5, 5), &found));
    assert_false(refutes(PROPERTY_RANGE, with_underflow(run_of(2, 1, 1, 1, 1)), &found));
    assert_false(refutes(PROPERTY_ERROR, with_underflow(run_of(2, 1, 5, 5, 5)), &found));
    assert_true(refutes(PROPERTY_RANGE, with_underflow(run_of(2, 1, 5, 3, 2)), &found));
    assert_int_equal(found.broken, PROPERTY_RIGHT_RESIDUAL);
    assert_true(refutes(PROPERTY_RANGE, with_underflow(run_of(2, 1, 3, 5, 2)), &found));
    assert_int_equal(found.broken, PROPERTY_LEFT_RESIDUAL);
    assert_true(refutes(PROPERTY_RANGE, with_underflow(run_of(2, 1, 5, 5, 5)), &found));
    assert_int_equal(found.broken, PROPERTY_ERROR);
    const evaluation crash = with_underflow(run_without_inverse(STATUS_CRASHED));
    assert_true(refutes(PROPERTY_RANGE, crash, &found));
    assert_int_equal(found.broken, PROPERTY_BREAKDOWN);
}

static bool is_out_of_reach(size_t n, double entry)
{
    witness_rules rules = rules_for(method_named("ge"));
    rules.has_flags = false;
    return witness_is_rounding_alone(&rules, multiple_of_identity(n, entry), &(evaluation){0});
}

/* The powers of an entry, with 53 more bits, must stay below 2^1023. */
TEST(without_flags_the_entries_must_keep_the_range_out_of_reach)
{
    assert_true(is_out_of_reach(2, 0x1p483));
    assert_false(is_out_of_reach(2, 0x1p484));
    assert_true(is_out_of_reach(2, 0x1p-484));
    assert_false(is_out_of_reach(2, 0x1p-485));
    assert_false(is_out_of_reach(10, 0x1p100));
}

TEST(entries_are_shortened_to_four_digits)
{
    double dl[] = {-1.23456, 999.96, 0}, d[] = {1.23456e-7, 12345.6, 1.23456e-30};
    double du[] = {1234.56, 0.0987654, 0};
    witness_shorten_entries(&(tridiag){3, dl, d, du}, BINARY64);
    assert_memory_equal(dl, ((double[]){-1.235, 1000, 0}), sizeof dl);
    assert_memory_equal(d, ((double[]){1.235e-7, 12345.6, 1.23456e-30}), sizeof d);
    assert_memory_equal(du, ((double[]){1235, 0.09877, 0}), sizeof du);
}

/* Runs the method, and makes a witness of the run if it is one. */
static bool really_refutes(const witness_rules *rules, property p, const tridiag *a, workspace *w,
                           witness *found)
{
    problem why;
    evaluation run;
    require(evaluation_run_quickly(w, &rules->terms.setup, a, &run, &why));
    return terms_admit(&rules->terms, a, &run) && witness_of_run(rules, p, a, &run, found);
}

/* A witness against the error. The caller frees its matrix. */
static witness simplified(const tridinv_method *method, const tridiag *a, size_t period)
{
    problem why;
    witness found, again;
    const property p = PROPERTY_ERROR;
    const witness_rules rules = rules_for(method);
    workspace *w = workspace_create(&why);
    require(w && really_refutes(&rules, p, a, w, &found));
    require(tridiag_copy(&found.a, a, BINARY64));
    found.period = period;
    require(witness_simplify(&rules, p, &found, w, &why));
    require(really_refutes(&rules, p, &found.a, w, &again));
    assert_true(again.reading.value == found.reading.value);
    workspace_destroy(w);
    return found;
}

TEST(a_simplified_witness_is_smaller_and_still_clear)
{
    double dl[] = {1.1, 0.3, 0.7, 0}, d[] = {1.23456e-13, 1.7, 4.1, 5.3}, du[] = {1.3, 0.9, 0.1, 0};
    witness found = simplified(method_named("ge"), &(tridiag){4, dl, d, du}, 4);
    assert_int_equal(found.a.n, 2);
    assert_true(reading_excess(found.reading) >= WITNESS_CLEAR_EXCESS);
    tridiag_free(&found.a);
}

/* Blocks of order 2 with a small pivot, each joined to the next by `link`. */
static void assert_order_is_lowered(double link, double simplified_link)
{
    double dl[] = {1, link, 1, link, 1, 0}, d[] = {1e-20, 1, 1e-20, 1, 1e-20, 1};
    double du[] = {2, link, 2, link, 2, 0};
    witness found = simplified(method_named("ge"), &(tridiag){6, dl, d, du}, 2);
    assert_int_equal(found.a.n, 4); /* order 3 is too ill-conditioned */
    assert_int_equal(found.period, 2);
    assert_memory_equal(found.a.dl, ((double[]){1, simplified_link, 1, 0}), 4 * sizeof(double));
    assert_memory_equal(found.a.d, d, 4 * sizeof(double));
    assert_memory_equal(found.a.du, ((double[]){2, simplified_link, 2, 0}), 4 * sizeof(double));
    tridiag_free(&found.a);
}

TEST(a_periodic_witness_keeps_its_pattern_at_the_least_order)
{
    assert_order_is_lowered(0.123456, 0.1235);
    assert_order_is_lowered(-0.0, 0);
}

TEST(a_witness_among_symmetric_matrices_is_shortened_on_both_sides_at_once)
{
    tridinv_method method = *method_named("ge");
    method.assumes = TRIDINV_ASSUMES_SYMMETRIC;
    double beside[] = {1.23456, 0}, d[] = {1e-20, 1};
    witness found = simplified(&method, &(tridiag){2, beside, d, beside}, 2);
    assert_true(found.a.dl[0] == found.a.du[0]);
    assert_true(found.a.dl[0] != beside[0]);
    tridiag_free(&found.a);
}

/* [1e-20 1; 1 0] is simpler and fails as well, but y(1,1) = 0 is assumed away. */
TEST(a_simplified_witness_still_meets_the_assumptions)
{
    tridinv_method method = *method_named("ge");
    method.assumes = method_named("kw-basic")->assumes;
    double beside[] = {1.23456, 0}, d[] = {1e-20, 1.7};
    witness found = simplified(&method, &(tridiag){2, beside, d, beside}, 2);
    assert_true(found.a.d[1] != 0);
    tridiag_free(&found.a);
}

/* ---- Records ---- */

/* The trial is on a matrix of period 3. */
static void add(trial_record *record, size_t n, evaluation run)
{
    problem why;
    const witness_rules rules = rules_for(method_named("ge"));
    workspace *w = workspace_create(&why);
    require(w && record_add(record, &rules, multiple_of_identity(n, 1), 3, &run, w, &why));
    workspace_destroy(w);
}

TEST(a_trial_counts_only_for_the_properties_at_stake_in_it)
{
    trial_record record = {0};
    add(&record, 9, run_without_inverse(STATUS_NOT_APPLICABLE));
    add(&record, 5, run_without_inverse(STATUS_CRASHED));
    assert_false(record.saw_inverse);
    assert_int_equal(record.worst[RIGHT].anywhere.n, 0);
    add(&record, 3, run_of(3, 1, 0.5, 0.5, 0.5));
    add(&record, 2, run_of(2, 1, 0.25, 0.25, 0.25));
    add(&record, 7, with_underflow(run_of(7, 1, 9, 9, 9)));
    assert_true(record.saw_inverse);
    assert_int_equal(record.refusals, 1);
    assert_memory_equal(record.trials, ((uint64_t[]){2, 2, 2, 3, 1}), sizeof record.trials);
    assert_memory_equal(record.largest_order, ((size_t[]){3, 3, 3, 5, 7}),
                        sizeof record.largest_order);
    assert_int_equal(record.worst[RIGHT].anywhere.n, 3);
    assert_int_equal(record.witnesses[PROPERTY_BREAKDOWN].a.n, 5);
    assert_int_equal(record.witnesses[PROPERTY_RANGE].a.n, 0); /* a real run does not confirm it */
    record_free(&record);
}

TEST(a_low_cond_reading_has_a_small_order_too)
{
    trial_record record = {0};
    add(&record, 2, run_of(2, 1, 0.1, 0, 0));
    add(&record, LARGEST_SMALL_ORDER, run_of(LARGEST_SMALL_ORDER, 4, 0.2, 0, 0));
    add(&record, LARGEST_SMALL_ORDER + 1, run_of(LARGEST_SMALL_ORDER + 1, 4, 0.3, 0, 0));
    add(&record, 3, run_of(3, 1000, 0.4, 0, 0));
    assert_int_equal(record.worst[RIGHT].at_low_cond.n, LARGEST_SMALL_ORDER);
    assert_int_equal(record.worst[RIGHT].anywhere.n, 3);
}

/* Adds a failure on the right side, and returns the excess of the witness that is then kept. */
static long excess_kept(trial_record *record, size_t n, double excess)
{
    add(record, n, run_of(n, 1, excess, 0, 0));
    return lround(reading_excess(record->witnesses[RIGHT].reading));
}

TEST(the_witness_kept_is_of_the_least_order_and_the_first_that_is_clear)
{
    trial_record record = {0};
    assert_int_equal(excess_kept(&record, 5, 50), 50);
    assert_int_equal(excess_kept(&record, 6, 90), 50);
    assert_int_equal(record.witnesses[RIGHT].period, 3);
    assert_int_equal(excess_kept(&record, 2, 4), 4);
    assert_int_equal(record.witnesses[RIGHT].period, 2);
    assert_int_equal(excess_kept(&record, 2, 3), 4);
    assert_int_equal(excess_kept(&record, 2, 2000), 2000);
    assert_int_equal(excess_kept(&record, 2, 9000), 2000);
    assert_int_equal(record.witnesses[LEFT].a.n, 0);
    record_free(&record);
}

TEST(a_merge_keeps_the_best_of_both_records_and_the_first_of_equals)
{
    trial_record whole = {.refusals = 2}, part = {.refusals = 3};
    add(&whole, 4, run_of(4, 1, 8, 2, 0));
    add(&part, 4, run_of(4, 2, 8, 0, 0));
    add(&part, 6, run_of(6, 1, 0, 0, 0.5));
    add(&part, 3, run_of(3, 1, 0, 3, 0));
    part.witnesses[RIGHT].reading.value = whole.witnesses[RIGHT].reading.value;
    part.worst[RIGHT].anywhere.value = whole.worst[RIGHT].anywhere.value;
    record_merge(&whole, &part);
    record_merge(&whole, &(trial_record){0});
    assert_int_equal(whole.refusals, 5);
    assert_true(whole.saw_inverse);
    assert_memory_equal(whole.trials, ((uint64_t[]){4, 4, 4, 4, 0}), sizeof whole.trials);
    assert_int_equal(whole.largest_order[RIGHT], 6);
    assert_true(whole.witnesses[RIGHT].reading.cond == 1);
    assert_true(whole.worst[RIGHT].anywhere.cond == 1);
    assert_int_equal(whole.witnesses[LEFT].a.n, 3);
    assert_int_equal(whole.worst[LEFT].at_low_cond.n, 3);
    assert_int_equal(whole.worst[PROPERTY_ERROR].anywhere.n, 6);
    record_free(&whole);
}

/* ---- The screen ---- */

/* `outcomes` has a letter for each property: p(roved), r(efuted), u(nrefuted), or w for refuted
 * with the formula to blame. The screen's first paragraph is compared, as one line. */
static void assert_headline(const char *outcomes, trial_status status, uint64_t refusals,
                            const char *expected)
{
    campaign c = {rules_for(method_named("ge")), {.refusals = refusals}};
    assessed_property assessed[PROPERTY_COUNT] = {0};
    for (size_t p = 0; p < PROPERTY_COUNT; p++) {
        const bool is_refuted = outcomes[p] == 'r' || outcomes[p] == 'w';
        assessed[p].verdict.outcome = outcomes[p] == 'p' ? ASSESSED_PROVED : ASSESSED_UNREFUTED;
        assessed[p].verdict.blames_formula = outcomes[p] == 'w';
        if (is_refuted) {
            assessed[p].verdict.outcome = ASSESSED_REFUTED;
            c.record.witnesses[p] =
                (witness){.a = *multiple_of_identity(2, 1), .period = 2, .status = status};
        }
    }
    const evaluation_setup setup = c.rules.terms.setup;
    const assessment result = {
        {.methods = {1, {setup.method}}, .how = setup.arithmetic}, &c, &assessed};
    text screen = {0};
    assessment_format_screen(&result, NULL, &screen);
    for (const char *line = screen.data; *line; line += strcspn(line, "\n") + 1)
        assert_in_range(strcspn(line, "\n"), 0, 100);
    char *end = strstr(screen.data, "\n\n");
    require(end);
    assert_int_equal(strstr(end, "witness:") != NULL, strpbrk(outcomes, "rw") != NULL);
    *end = '\0';
    for (char *line_end; (line_end = strchr(screen.data, '\n'));)
        *line_end = ' ';
    assert_string_equal(screen.data, expected);
    text_free(&screen);
}

/* A screen on one or two methods. The first is refuted on the right at order 2, and all else is
 * proved. */
static bool screen_has(size_t count, const char *first, const char *phrase)
{
    const method_list methods = {count, {method_named(first), method_named("gepp")}};
    campaign c[2] = {{.rules = rules_for(methods.items[0])}};
    c[0].record.witnesses[RIGHT] = (witness){.a = *multiple_of_identity(2, 1), .period = 2};
    assessed_property assessed[2][PROPERTY_COUNT] = {{{.verdict.outcome = ASSESSED_REFUTED}}};
    text_puts(&assessed[0][RIGHT].fault, "line 7");
    text screen = {0};
    const assessment result = {{.methods = methods, .how.format = BINARY64}, c, assessed};
    assessment_format_screen(&result, NULL, &screen);
    const bool has_phrase = strstr(text_string(&screen), phrase) != NULL;
    text_free(&screen);
    text_free(&assessed[0][RIGHT].fault);
    return has_phrase;
}

TEST(a_lone_method_is_shown_with_its_fault_and_its_assumptions)
{
    assert_true(screen_has(1, "ge", "at fault: line 7\n"));
    assert_false(screen_has(1, "ge", "This one assumes"));
    assert_true(screen_has(1, "kw-basic", "This one assumes"));
}

TEST(several_methods_have_a_row_each)
{
    assert_true(screen_has(2, "ge", "\nge      refuted, n=2    proved  "));
    assert_true(screen_has(
        2, "ge", "\ngepp    proved          proved         proved  proved     proved\n\n"));
}

TEST(the_terms_state_the_limit_on_cond)
{
    text words = {0};
    terms_describe((arithmetic){.format = BINARY64}, DOMAIN_ALL, &words);
    assert_non_null(strstr(text_string(&words), "eps*n*cond <= 1/25."));
    terms_describe((arithmetic){.format = BINARY32, .rounding = ROUND_UP}, DOMAIN_ALL, &words);
    assert_non_null(strstr(text_string(&words), "eps*n*cond <= 1/50."));
    text_free(&words);
}

TEST(each_property_has_its_own_definition)
{
    static const char *const phrases[] = {"||AX-I|| above", "||XA-I|| above", "||inv(A)|| above",
                                          "without an X", "Underflow and overflow"};
    for (property p = 0; p < (property)PROPERTY_COUNT; p++) {
        text words = {0};
        property_define(p, &words);
        assert_non_null(strstr(text_string(&words), phrases[p]));
        text_free(&words);
    }
}

#define UNDECIDED "ge was not found unstable, and is not proved stable."

TEST(the_headline_says_stable_only_with_a_proof_of_both_sides)
{
    static const char *const cases[][2] = {
        {"ppppp",
         "ge is proved stable on both sides, where it gives an X without underflow or overflow."},
        {"puppp", UNDECIDED},
        {"upppp", UNDECIDED},
        {"uuuuu", UNDECIDED},
        {"rppuu", "ge is unstable on the right side, in AX-I."},
        {"ruuuu", "ge is unstable on the right side, in AX-I."},
        {"prpuu", "ge is unstable on the left side, in XA-I."},
        {"uruuu", "ge is unstable on the left side, in XA-I."},
        {"rruuu", "ge is unstable on both sides, in AX-I and in XA-I."},
        {"wrruu", "ge is wrong: on some matrices it misses the inverse even in exact arithmetic."},
        {"rrwuu", "ge is wrong: on some matrices it misses the inverse even in exact arithmetic."},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++)
        assert_headline(cases[k][0], STATUS_OK, 0, cases[k][1]);
}

TEST(the_headline_tells_of_each_caveat)
{
    assert_headline("uuuru", STATUS_CRASHED, 0, UNDECIDED " It can crash.");
    assert_headline("uuuwu", STATUS_BREAKDOWN, 0, UNDECIDED " It can break down.");
    assert_headline("uuuur", STATUS_OK, 0, UNDECIDED " Underflow or overflow can spoil it.");
    assert_headline("uuuuu", STATUS_OK, 7,
                    UNDECIDED " It refused 7 matrices, of which the verdicts say nothing.");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_is_judged_only_if_it_meets_every_term),
        cmocka_unit_test(only_definite_matrices_or_an_assumption_make_the_search_symmetric),
        cmocka_unit_test(a_witness_exceeds_its_bound_by_more_than_the_figures_can_err),
        cmocka_unit_test(a_refusal_is_no_breakdown),
        cmocka_unit_test(a_witness_against_range_has_a_flag_and_names_what_it_breaks_most),
        cmocka_unit_test(without_flags_the_entries_must_keep_the_range_out_of_reach),
        cmocka_unit_test(entries_are_shortened_to_four_digits),
        cmocka_unit_test(a_simplified_witness_is_smaller_and_still_clear),
        cmocka_unit_test(a_periodic_witness_keeps_its_pattern_at_the_least_order),
        cmocka_unit_test(a_witness_among_symmetric_matrices_is_shortened_on_both_sides_at_once),
        cmocka_unit_test(a_simplified_witness_still_meets_the_assumptions),
        cmocka_unit_test(a_trial_counts_only_for_the_properties_at_stake_in_it),
        cmocka_unit_test(a_low_cond_reading_has_a_small_order_too),
        cmocka_unit_test(the_witness_kept_is_of_the_least_order_and_the_first_that_is_clear),
        cmocka_unit_test(a_merge_keeps_the_best_of_both_records_and_the_first_of_equals),
        cmocka_unit_test(a_lone_method_is_shown_with_its_fault_and_its_assumptions),
        cmocka_unit_test(several_methods_have_a_row_each),
        cmocka_unit_test(the_terms_state_the_limit_on_cond),
        cmocka_unit_test(each_property_has_its_own_definition),
        cmocka_unit_test(the_headline_says_stable_only_with_a_proof_of_both_sides),
        cmocka_unit_test(the_headline_tells_of_each_caveat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
