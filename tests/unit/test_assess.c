/* The rules behind a verdict, on records whose answer is known; and the parts of the attack. */
#include <math.h>
#include <string.h>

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

TEST(a_run_at_the_very_bound_leaves_a_theorem_standing)
{
    const assessment_terms terms = terms_of("kw-basic"); /* at most 5n + 3 on the right */
    trial_record record = {.worst[PROPERTY_RIGHT_RESIDUAL].anywhere = {4, 1, 23}};
    assert_string_equal(outcome_of(&terms, PROPERTY_RIGHT_RESIDUAL, &record), "proved");
    record.worst[PROPERTY_RIGHT_RESIDUAL].anywhere.value = 23.5;
    assert_string_equal(outcome_of(&terms, PROPERTY_RIGHT_RESIDUAL, &record), "unrefuted");
}

TEST(breakdown_has_no_bound_to_exceed_and_no_growth)
{
    const assessment_terms terms = terms_of("gepp");
    double entries[] = {1, 1};
    const witness some = {.a = {2, entries, entries, entries}};
    trial_record record = {.witnesses[PROPERTY_RIGHT_RESIDUAL] = some};
    assert_string_equal(outcome_of(&terms, PROPERTY_BREAKDOWN, &record), "proved");
    record = (trial_record){.witnesses[PROPERTY_BREAKDOWN] = some};
    assert_int_equal(verdict_on(PROPERTY_BREAKDOWN, &terms, &record).growth, GROWTH_UNSEEN);
}

/* As docs/theory has it: Coq checks the numbered theorems and no proposition, and only the proofs
 * for givens and diagonal-pivoting need a small eps. Coq has no bound on kw-basic's error. */
static void assert_claims_of(const char *method, property p)
{
    problem why;
    theorem found;
    assessment_terms terms = terms_of(method);
    if (!theorem_find(&terms, p, &found))
        return;
    const bool is_corollary = strcmp(method, "kw-basic") == 0 && p == PROPERTY_ERROR;
    assert_int_equal(found.in_coq, strstr(found.name, "Theorem") && !is_corollary);
    assert_int_equal(found.needs_ordinary_lapack, strstr(method, "lapack") != NULL);

    const bool needs_small_eps = !strcmp(method, "givens") || !strcmp(method, "diagonal-pivoting");
    theorem in_short_format;
    terms.setup.arithmetic.format = format_find("bfloat16", &why);
    assert_int_equal(theorem_find(&terms, p, &in_short_format), !needs_small_eps);
    if (!needs_small_eps)
        assert_true(in_short_format.in_coq == found.in_coq);
}

TEST(each_theorem_claims_what_its_page_does)
{
    const method_list *all = methods_all();
    for (size_t m = 0; m < all->count; m++)
        for (property p = 0; p < (property)PROPERTY_COUNT; p++)
            assert_claims_of(all->items[m]->name, p);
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

static bool is_offered(search_domain domain, const char *format, size_t n)
{
    problem why;
    const evaluation_setup setup = {.arithmetic.format = format_find(format, &why), .norm = NORM_1};
    return domain_check(domain, &setup, n, &why);
}

/* eps*n <= 1/25 holds up to n = 40 in binary16, and to 335544 in binary32. */
TEST(a_set_is_refused_where_it_is_empty_or_undefined)
{
    assert_true(is_offered(DOMAIN_HYPOTHESES, "binary16", 40));
    assert_false(is_offered(DOMAIN_HYPOTHESES, "binary16", 41));
    assert_false(is_offered(DOMAIN_LOWER_ZERO, "binary16", 41));
    assert_true(is_offered(DOMAIN_DOMINANT, "binary16", 41));
    assert_true(is_offered(DOMAIN_SAFE, "binary32", 4));
    assert_false(is_offered(DOMAIN_SAFE, "binary32", 335545));
    assert_false(is_offered(DOMAIN_SAFE, "binary16", 4));
}

TEST(the_hypotheses_decide_their_sets)
{
    const tridiag unread = {0};
    for (hypotheses h = HYPOTHESES_SINGULAR; h <= HYPOTHESES_HOLD; h++) {
        const evaluation result = {.hypotheses = h};
        assert_int_equal(domain_contains(DOMAIN_ALL, &unread, &result), h != HYPOTHESES_SINGULAR);
        assert_int_equal(domain_contains(DOMAIN_HYPOTHESES, &unread, &result),
                         h == HYPOTHESES_HOLD);
        assert_int_equal(domain_contains(DOMAIN_LOWER_ZERO, &unread, &result),
                         h == HYPOTHESES_LOWER_ZERO);
        assert_false(domain_contains(DOMAIN_SAFE, &unread, &result));
    }
}

static void assert_approaches(search_domain domain, const double diagonal[3], const double super[3])
{
    double dl[] = {2, 1, 0}, d[] = {-1, 3, 0.5}, du[] = {4, 0x1p-30, 0};
    domain_approach(domain, BINARY32, &(tridiag){3, dl, d, du});
    assert_memory_equal(d, diagonal, sizeof d);
    assert_memory_equal(du, super, sizeof du);
}

TEST(a_matrix_is_moved_into_a_set_by_a_small_change)
{
    const double unchanged[] = {4, 0x1p-30, 0};
    assert_approaches(DOMAIN_ALL, (double[]){-1, 3, 0.5}, unchanged);
    /* The columns lack 3 in all, and the rows 3.5. */
    assert_approaches(DOMAIN_DOMINANT, (double[]){-2, 5, 0.5}, unchanged);
    /* The pivots -1, -1 and -0.5 each turn their sign. */
    assert_approaches(DOMAIN_DEFINITE, (double[]){1, 5, 1.5}, (double[]){2, 1, 0});

    double dl[] = {1, 1, 0}, d[] = {1, 0, 1}, du[] = {0x1p-30, 0x1p-30, 0};
    domain_approach(DOMAIN_DOMINANT, BINARY32, &(tridiag){3, dl, d, du});
    assert_true(d[1] == 1 + 0x1p-23); /* 1 + 2^-30 is rounded up */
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

TEST(the_first_order_error_is_relative_to_the_largest_column)
{
    double zeros[] = {0, 0}, d[] = {7, 3};
    assert_float_equal(first_order("usmani", &(tridiag){2, zeros, d, zeros}, MEASURE_ERROR), 1.5,
                       1e-6);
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
        cmocka_unit_test(a_run_at_the_very_bound_leaves_a_theorem_standing),
        cmocka_unit_test(breakdown_has_no_bound_to_exceed_and_no_growth),
        cmocka_unit_test(each_theorem_claims_what_its_page_does),
        cmocka_unit_test(growth_is_told_from_where_the_worst_value_lies),
        cmocka_unit_test(a_run_refutes_only_what_it_breaks_by_the_right_cause),
        cmocka_unit_test(dominance_and_definiteness_are_decided_exactly),
        cmocka_unit_test(a_set_is_refused_where_it_is_empty_or_undefined),
        cmocka_unit_test(the_hypotheses_decide_their_sets),
        cmocka_unit_test(a_matrix_is_moved_into_a_set_by_a_small_change),
        cmocka_unit_test(the_first_order_worst_case_sees_a_small_pivot),
        cmocka_unit_test(the_first_order_worst_case_counts_roundings),
        cmocka_unit_test(the_first_order_error_is_relative_to_the_largest_column),
        cmocka_unit_test(the_first_order_worst_case_tells_the_sides_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
