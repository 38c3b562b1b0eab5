/* The rules behind a verdict, on records whose answer is known; and the parts of the attack. */
#include <math.h>

#include "harness/engine/trials/methods.h"
#include "harness/studies/assess/verdict.h"
#include "harness/studies/search/first_order.h"
#include "tests/support/testing.h"

static assessment_terms terms_of(const char *name)
{
    problem why;
    const tridinv_method *method = methods_find(name, &why);
    require(method);
    return (assessment_terms){{method, {.format = BINARY64}, NORM_1}, DOMAIN_ALL};
}

static const char *outcome_of(const assessment_terms *terms, property p, const trial_record *record)
{
    return assessed_names[verdict_on(p, terms, record).outcome];
}

TEST(no_number_of_good_trials_proves_anything)
{
    const assessment_terms terms = terms_of("ge");
    const trial_record record = {
        .trials = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX}};
    for (property p = 0; p < (property)PROPERTY_COUNT; p++)
        assert_string_equal(outcome_of(&terms, p, &record), "unrefuted");
}

TEST(a_theorem_proves_only_its_side_and_yields_to_a_run)
{
    const assessment_terms terms = terms_of("gepp"); /* at most 7n on the right */
    trial_record record = {0};
    assert_string_equal(outcome_of(&terms, PROPERTY_LEFT_RESIDUAL, &record), "unrefuted");
    record.worst[PROPERTY_RIGHT_RESIDUAL].anywhere = (reading){.n = 3, .cond = 1, .value = 21};
    assert_string_equal(outcome_of(&terms, PROPERTY_RIGHT_RESIDUAL, &record), "proved");
    record.worst[PROPERTY_RIGHT_RESIDUAL].anywhere.value = 22;
    assert_string_equal(outcome_of(&terms, PROPERTY_RIGHT_RESIDUAL, &record), "unrefuted");
    record.witnesses[PROPERTY_RIGHT_RESIDUAL].a.n = 3;
    assert_string_equal(outcome_of(&terms, PROPERTY_RIGHT_RESIDUAL, &record), "refuted");
}

TEST(a_theorem_follows_the_arithmetic)
{
    problem why;
    theorem found;
    assessment_terms terms = terms_of("givens");
    terms.setup.arithmetic = (arithmetic){format_find("binary16", &why), ROUND_UP, 1};
    assert_true(theorem_find(&terms, PROPERTY_RIGHT_RESIDUAL, &found));
    assert_true(found.slope == 20);
    terms.setup.arithmetic = (arithmetic){format_find("bfloat16", &why), ROUND_NEAREST, 1};
    assert_false(theorem_find(&terms, PROPERTY_RIGHT_RESIDUAL, &found));
}

static const char *growth_of(reading at_low_cond, reading anywhere)
{
    const assessment_terms terms = terms_of("ge");
    trial_record record = {.worst[PROPERTY_ERROR] = {anywhere, at_low_cond}};
    record.witnesses[PROPERTY_ERROR].a.n = anywhere.n;
    return failure_growth_names[verdict_on(PROPERTY_ERROR, &terms, &record).growth];
}

TEST(growth_is_told_from_where_the_worst_value_lies)
{
    const reading harmless = {2, 1, 3}, constant = {2, 1, 5000}, total = {2, 3, 1e15};
    assert_string_equal(growth_of(harmless, (reading){4, 1e9, 1e6}), "cond");
    assert_string_equal(growth_of(harmless, (reading){96, 2, 1000}), "n");
    assert_string_equal(growth_of(total, total), "unbounded");
    assert_string_equal(growth_of(harmless, (reading){3, 1e4, 1e20}), "unbounded");
    assert_string_equal(growth_of(harmless, (reading){3, 1e13, 1e13}), "cond");
    assert_string_equal(growth_of(constant, (reading){3, 1e5, 9000}), "");
    assert_string_equal(growth_of(constant, (reading){3, 1e9, 1e8}), "cond");
}

static trial_record record_of_run(const witness_rules *rules, const tridiag *a)
{
    problem why;
    evaluation result;
    trial_record record = {0};
    workspace *w = workspace_create(&why);
    require(w && evaluation_run_quickly(w, &rules->terms.setup, a, &result, &why));
    if (terms_admit(&rules->terms, a, &result))
        require(record_add(&record, rules, a, a->n, &result, w, &why));
    workspace_destroy(w);
    return record;
}

/* The properties that the run refutes, as a letter for each: right, left, error, breakdown, range.
 */
static void assert_refutes(const char *method, bool has_flags, double sub, double first,
                           double second, double super, const char *expected)
{
    double dl[] = {sub, 0}, d[] = {first, second}, du[] = {super, 0};
    const witness_rules rules = {terms_of(method), has_flags};
    trial_record record = record_of_run(&rules, &(tridiag){2, dl, d, du});
    char letters[] = "RLEBG";
    for (size_t p = 0; p < PROPERTY_COUNT; p++)
        if (record.witnesses[p].a.n == 0)
            letters[p] = '-';
    record_free(&record);
    assert_string_equal(letters, expected);
}

TEST(a_run_refutes_only_what_it_breaks_by_the_right_cause)
{
    assert_refutes("ge", true, 1, 4, 4, 1, "-----");
    assert_refutes("ge", true, 1, 1e-20, 1, 1, "RLE--"); /* x(1,1) is lost to a small pivot */
    assert_refutes("ge", true, 1, 0, 1, 1, "---B-");
    assert_refutes("usmani", true, 1, 1e200, 1e200, 1, "----G"); /* the determinant overflows */
    assert_refutes("ge", true, 1, 1e-20, 1, 1e-300, "-----");    /* eps*n*cond is too large */
    assert_refutes("kw-basic", true, 1, 1, 0, 1, "-----");       /* y(1,1) = 0 is assumed away */
    assert_refutes("ge", true, 3e300, 1e-10, 1e300, 7e300, "-----");      /* both causes at once */
    assert_refutes("ge", false, 1e-200, 1e-220, 1e-200, 1e-200, "-----"); /* no flag can clear it */
    assert_refutes("ge", true, 1e-200, 1e-220, 1e-200, 1e-200, "RLE--");
}

static bool is_in(search_domain domain, double sub, double middle, double super)
{
    double dl[] = {sub, sub, 0}, d[] = {1, middle, 1}, du[] = {super, super, 0};
    return domain_contains(domain, &(tridiag){3, dl, d, du},
                           &(evaluation){.hypotheses = HYPOTHESES_HOLD});
}

TEST(dominance_and_definiteness_are_decided_exactly)
{
    assert_true(is_in(DOMAIN_DOMINANT, 0.5, -1.5, 1));
    assert_false(is_in(DOMAIN_DOMINANT, 0x1p-60, 1, 1)); /* the sum rounds to 1 */
    assert_false(is_in(DOMAIN_DOMINANT, 0.5, 9, 2));
    assert_true(is_in(DOMAIN_DEFINITE, 3, 18 + 0x1p-48, 3)); /* the determinant is middle - 18 */
    assert_false(is_in(DOMAIN_DEFINITE, 3, 18, 3));
    assert_false(is_in(DOMAIN_DEFINITE, 0.1, 9, 0.2));

    double dl[] = {2, 0}, d[] = {3, 1.5}, du[] = {1, 0}; /* by columns, and not by rows */
    assert_true(domain_contains(DOMAIN_DOMINANT, &(tridiag){2, dl, d, du},
                                &(evaluation){.hypotheses = HYPOTHESES_HOLD}));
}

static double first_order(const char *method, const tridiag *a, measure what)
{
    problem why;
    double worst;
    require(first_order_worst_case(terms_of(method).setup.method, a, what, &worst, &why));
    return worst;
}

/* For [t 1; 1 0], elimination gives x(1,1) = (1 - a(1,2) x(2,1)) / t, where x(2,1) is the
 * multiplier over itself times a(1,2). That division and the two products each add eps/2 over t to
 * x(1,1). */
TEST(the_first_order_worst_case_sees_a_small_pivot)
{
    const double t = 0x1p-30;
    double dl[] = {1, 0}, d[] = {t, 0}, du[] = {1, 0};
    const double worst = first_order("ge", &(tridiag){2, dl, d, du}, MEASURE_ERROR);
    assert_float_equal(worst * t, 1.5, 1e-6);
    assert_true(first_order("gepp", &(tridiag){2, dl, d, du}, MEASURE_ERROR) < 3);
    d[0] = 0;
    assert_true(isnan(first_order("ge", &(tridiag){2, dl, d, du}, MEASURE_ERROR)));
}

/* In usmani's X for diag(a, b), x(2,2) = a * (1 / (a * b)): three roundings, on either side. */
TEST(the_first_order_worst_case_counts_roundings)
{
    double zeros[] = {0, 0}, d[] = {3, 7};
    const tridiag a = {2, zeros, d, zeros};
    assert_float_equal(first_order("usmani", &a, MEASURE_RIGHT_RESIDUAL), 1.5, 1e-6);
    assert_float_equal(first_order("usmani", &a, MEASURE_LEFT_RESIDUAL), 1.5, 1e-6);
}

/* gepp is backward stable for each column of X, and so for AX - I alone. */
TEST(the_first_order_worst_case_tells_the_sides_apart)
{
    double dl[] = {1e-5, 1.1069, 0}, d[] = {9.4071e-6, -1.28, -1.244344}, du[] = {0, 1.44, 0};
    const tridiag a = {3, dl, d, du};
    const double cond = 2.91e5;
    assert_true(first_order("gepp", &a, MEASURE_RIGHT_RESIDUAL) < 21 * cond);
    assert_true(first_order("gepp", &a, MEASURE_LEFT_RESIDUAL) >
                575 * cond); /* which a run reaches */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_number_of_good_trials_proves_anything),
        cmocka_unit_test(a_theorem_proves_only_its_side_and_yields_to_a_run),
        cmocka_unit_test(a_theorem_follows_the_arithmetic),
        cmocka_unit_test(growth_is_told_from_where_the_worst_value_lies),
        cmocka_unit_test(a_run_refutes_only_what_it_breaks_by_the_right_cause),
        cmocka_unit_test(dominance_and_definiteness_are_decided_exactly),
        cmocka_unit_test(the_first_order_worst_case_sees_a_small_pivot),
        cmocka_unit_test(the_first_order_worst_case_counts_roundings),
        cmocka_unit_test(the_first_order_worst_case_tells_the_sides_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
