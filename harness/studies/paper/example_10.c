/* The 10 x 10 example of section 1, on which pivoted elimination loses XA = I. */
#include <math.h>
#include <stdlib.h>

#include "harness/studies/paper/study.h"
#include "harness/studies/paper/variants.h"

/* What the paper prints of its X. All but the last are numbers. */
enum { RIGHT, RIGHT_RATIO, LEFT, QUOTIENT, QUOTIENT_RATIO, OFF_DIAGONAL, FIGURES };

static const struct {
    const char *quantity, *printed;
} figures[FIGURES] = {
    {"10x10: norm2(AX-I)", "5.8e-9"},       {"10x10: norm2(AX-I) / (eps*cond)", "0.043"},
    {"10x10: norm2(XA-I)", "3.4"},          {"10x10: norm2(XA-I) / norm2(AX-I)", "5.8e8"},
    {"10x10: the same, over cond", "0.95"}, {"10x10: largest off-diagonal entry of XA", "over 3"},
};

typedef struct {
    double cond;
    residual_sizes exact[ELIMINATIONS], evaluated[ELIMINATIONS][SUMMATIONS];
} all_variants;

static double value_of(size_t which, const residual_sizes *r, double cond)
{
    const double values[FIGURES] = {[RIGHT] = r->right,
                                    [RIGHT_RATIO] = r->right / (DBL_EPSILON * cond),
                                    [LEFT] = r->left,
                                    [QUOTIENT] = r->left / r->right,
                                    [QUOTIENT_RATIO] = r->left / r->right / cond,
                                    [OFF_DIAGONAL] = r->off_diagonal};
    return values[which];
}

static verdict verdict_of(size_t which, double value)
{
    if (which == OFF_DIAGONAL)
        return verdict_over(value, 3);
    return verdict_digits(figures[which].printed, value);
}

static size_t count_matches(const residual_sizes *r, double cond)
{
    size_t matches = 0;
    for (size_t which = 0; which < FIGURES; which++)
        matches += verdict_of(which, value_of(which, r, cond)) == VERDICT_AGREES;
    return matches;
}

/* ---- Measuring ---- */

/* The largest modulus off the diagonal of XA, summed with bits to spare. */
static double largest_off_diagonal(const tridiag *a, const dense *x)
{
    MPFR_DECL_INIT(sum, ORACLE_BITS);
    MPFR_DECL_INIT(term, ORACLE_BITS);
    double largest = 0;
    for (size_t j = 0; j < a->n; j++)
        for (size_t i = 0; i < a->n; i++) {
            mpfr_set_zero(sum, 1);
            for (size_t k = 0; k < a->n && i != j; k++) {
                mpfr_set_d(term, dense_entry(x, i, k), MPFR_RNDN);
                mpfr_mul_d(term, term, tridiag_entry(a, k, j), MPFR_RNDN);
                mpfr_add(sum, sum, term, MPFR_RNDN);
            }
            largest = fmax(largest, fabs(mpfr_get_d(sum, MPFR_RNDN)));
        }
    return largest;
}

static bool measure_variants(subject *matrix, all_variants *all, problem *why)
{
    dense x = {0};
    bool ok = dense_init(&x, matrix->a.n, BINARY64, why);
    for (size_t k = 0; ok && k < ELIMINATIONS; k++) {
        measurement m = {0};
        solver_invert(solver_at(k), &matrix->a, &x);
        ok = study_judge(matrix, &x, NORM_2, &m, why);
        all->cond = m.cond;
        all->exact[k] = (residual_sizes){m.right, m.left, largest_off_diagonal(&matrix->a, &x)};
        for (size_t e = 0; ok && e < SUMMATIONS; e++)
            ok = summation_evaluate(summation_at(e), &matrix->a, &x, &all->evaluated[k][e], why);
    }
    dense_free(&x);
    return ok;
}

/* ---- Rows ---- */

static claim new_row(const char *quantity, const char *printed, note rests_on)
{
    return (claim){.place = "Section 1",
                   .quantity = quantity,
                   .printed = printed,
                   .note = rests_on,
                   .witness = WITNESS("paper-10")};
}

static claim *add_figure(study *s, claim row, size_t which, double value)
{
    if (which != OFF_DIAGONAL)
        return study_add_number(s, row, value);
    row.rule = RULE_OVER;
    row.verdict = verdict_of(which, value);
    return study_add(s, row, "%s", short_number_of(value, 3).text);
}

/* The figures of the first variant that matches the most, each beside its exact value. */
static void add_fitted(study *s, const all_variants *all)
{
    size_t best_way = 0, best_sum = 0, most = 0, ties = 0;
    for (size_t k = 0; k < ELIMINATIONS; k++)
        for (size_t e = 0; e < SUMMATIONS; e++) {
            size_t matches = count_matches(&all->evaluated[k][e], all->cond);
            if (matches > most) {
                best_way = k;
                best_sum = e;
                most = matches;
                ties = 0;
            }
            ties += matches == most;
        }
    for (size_t which = 0; which < FIGURES; which++) {
        claim row = new_row(figures[which].quantity, figures[which].printed, NOTE_FITTED);
        row.exact = short_number_of(value_of(which, &all->exact[best_way], all->cond), 3);
        if (which == 0)
            snprintf(row.detail, sizeof row.detail,
                     "%zu of the %d printed figures come from %zu of the %d variants in "
                     "variants.csv; the first such is shown",
                     most, FIGURES, ties, ELIMINATIONS * SUMMATIONS);
        add_figure(s, row, which, value_of(which, &all->evaluated[best_way][best_sum], all->cond));
    }
}

static bool add_gepp(study *s, subject *matrix, problem *why)
{
    static const char *const quantities[FIGURES] = {[RIGHT] = "10x10: gepp, norm2(AX-I)",
                                                    [LEFT] = "10x10: gepp, norm2(XA-I)",
                                                    [OFF_DIAGONAL] =
                                                        "10x10: gepp, off-diagonal of XA"};
    measurement m;
    if (!study_measure(s, matrix, "gepp", NORM_2, &m, why))
        return false;
    const dense *x = workspace_inverse(s->workspace);
    const residual_sizes exact = {m.right, m.left, largest_off_diagonal(&matrix->a, x)};
    for (size_t which = 0; which < FIGURES; which++) {
        claim row = new_row(quantities[which], figures[which].printed, NOTE_OTHER_ROUNDING);
        if (row.quantity)
            add_figure(s, row, which, value_of(which, &exact, m.cond));
    }
    return true;
}

/* The range of an exact residual over the eliminations. */
static void add_range(study *s, const char *quantity, size_t which, const all_variants *all)
{
    claim row = new_row(quantity, figures[which].printed, NOTE_OTHER_ROUNDING);
    double low = INFINITY, high = 0;
    size_t hits = 0;
    for (size_t k = 0; k < ELIMINATIONS; k++) {
        double value = value_of(which, &all->exact[k], all->cond);
        low = fmin(low, value);
        high = fmax(high, value);
        hits += verdict_of(which, value) == VERDICT_AGREES;
    }
    row.rule = RULE_RANGE;
    row.verdict = verdict_range(strtod(row.printed, NULL), low, high);
    snprintf(row.detail, sizeof row.detail,
             "the exact residual has the printed digits in %zu of the %d ways in rounding.csv",
             hits, ELIMINATIONS);
    study_add(s, row, "%s to %s", short_number_of(low, 2).text, short_number_of(high, 2).text);
}

/* ---- Files ---- */

#define SIZE_COLUMNS "right_residual,left_residual,largest_off_diagonal"

static void add_sizes(table *t, const residual_sizes *r)
{
    table_add(t, "%.5e", r->right);
    table_add(t, "%.5e", r->left);
    table_add(t, "%.5e", r->off_diagonal);
}

static bool save_exact(study *s, const all_variants *all, problem *why)
{
    table t = {.align = "llllrrr"};
    table_add_header(&t, SOLVER_COLUMNS "," SIZE_COLUMNS);
    for (size_t k = 0; k < ELIMINATIONS; k++) {
        solver_describe(solver_at(k), &t);
        add_sizes(&t, &all->exact[k]);
    }
    return study_save_table(s, "rounding.csv", &t, why);
}

static bool save_evaluated(study *s, const all_variants *all, problem *why)
{
    table t = {.align = "lllllllrrrr"};
    table_add_header(&t, SOLVER_COLUMNS "," SUMMATION_COLUMNS "," SIZE_COLUMNS ",matches");
    for (size_t k = 0; k < ELIMINATIONS; k++)
        for (size_t e = 0; e < SUMMATIONS; e++) {
            solver_describe(solver_at(k), &t);
            summation_describe(summation_at(e), &t);
            add_sizes(&t, &all->evaluated[k][e]);
            table_add(&t, "%zu", count_matches(&all->evaluated[k][e], all->cond));
        }
    return study_save_table(s, "variants.csv", &t, why);
}

static bool add_example(study *s, subject *matrix, problem *why)
{
    all_variants all;
    if (!measure_variants(matrix, &all, why))
        return false;
    study_add_number(s, new_row("10x10: cond2(A)", "6.1e8", NOTE_NONE), all.cond);
    add_fitted(s, &all);
    if (!add_gepp(s, matrix, why))
        return false;
    add_range(s, "10x10: norm2(AX-I) over 24 ways of rounding", RIGHT, &all);
    add_range(s, "10x10: norm2(XA-I) over 24 ways of rounding", LEFT, &all);
    return save_exact(s, &all, why) && save_evaluated(s, &all, why);
}

bool study_example_10(study *s, problem *why)
{
    test_matrix made = {0};
    bool ok = test_matrix_generate(&made, "paper-10", why);
    ok = ok && study_keep(s, WITNESS("paper-10"), &made.origin, &made.matrix, why);
    ok = ok && add_example(s, &made.matrix, why);
    test_matrix_free(&made);
    return ok;
}
