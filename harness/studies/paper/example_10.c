/* The 10 x 10 example of section 1, on which pivoted elimination loses XA = I. */
#include <math.h>
#include <stdlib.h>

#include "harness/studies/paper/rounding.h"
#include "harness/studies/paper/study.h"

#define ROW(what, value)                                                                           \
    (finding)                                                                                      \
    {                                                                                              \
        .place = "Section 1", .quantity = "10x10: " what, .printed = (value),                      \
        .witness = WITNESS("paper-10")                                                             \
    }

static const char printed_right[] = "5.8e-9", printed_left[] = "3.4";

/* The largest magnitude off the diagonal of XA, summed with bits to spare. */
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

static bool add_printed_figures(study *s, subject *matrix, problem *why)
{
    reading r;
    if (!study_read(s, matrix, "gepp", NORM_2, &r, why))
        return false;
    study_add_number(s, ROW("cond2(A)", "6.1e8"), r.cond);
    study_add_number(s, ROW("gepp, norm2(AX-I)", printed_right), r.right);
    study_add_number(s, ROW("norm2(AX-I) / (eps*cond)", "0.043"), r.right / (DBL_EPSILON * r.cond));
    study_add_number(s, ROW("gepp, norm2(XA-I)", printed_left), r.left);
    study_add_number(s, ROW("norm2(XA-I) / norm2(AX-I)", "5.8e8"), r.left / r.right);
    study_add_number(s, ROW("the same, over cond", "0.95"), r.left / r.right / r.cond);

    double largest = largest_off_diagonal(&matrix->a, workspace_inverse(s->workspace));
    finding row = ROW("largest off-diagonal entry of XA", "over 3");
    row.rule = RULE_RANGE;
    row.verdict = verdict_range(largest, 3, INFINITY);
    study_add(s, row, "%s", brief_of(largest, 3).text);
    return true;
}

typedef struct {
    double right[ROUNDING_COUNT], left[ROUNDING_COUNT], largest[ROUNDING_COUNT];
} spread;

static bool measure_spread(subject *matrix, spread *found, problem *why)
{
    dense x = {0};
    bool ok = dense_init(&x, matrix->a.n, BINARY64, why);
    for (size_t k = 0; ok && k < ROUNDING_COUNT; k++) {
        trial result;
        rounding_invert(rounding_at(k), &matrix->a, &x);
        ok = trial_judge(matrix, &x, &(trial_options){.norms = NORM_BIT(NORM_2)}, &result, why);
        if (ok) {
            reading r = reading_of(&result, NORM_2);
            found->right[k] = r.right;
            found->left[k] = r.left;
            found->largest[k] = largest_off_diagonal(&matrix->a, &x);
        }
    }
    dense_free(&x);
    return ok;
}

static void add_range(study *s, finding row, const double values[ROUNDING_COUNT])
{
    double low = INFINITY, high = 0;
    size_t hits = 0;
    for (size_t k = 0; k < ROUNDING_COUNT; k++) {
        low = fmin(low, values[k]);
        high = fmax(high, values[k]);
        hits += verdict_digits(row.printed, values[k]) == VERDICT_AGREES;
    }
    row.rule = RULE_RANGE;
    row.verdict = verdict_range(strtod(row.printed, NULL), low, high);
    snprintf(row.detail, sizeof row.detail,
             "the printed digits come from %zu of the %d ways in rounding.csv", hits,
             ROUNDING_COUNT);
    study_add(s, row, "%s to %s", brief_of(low, 2).text, brief_of(high, 2).text);
}

static bool save_spread(study *s, const spread *found, problem *why)
{
    static const char *const orders[] = {"nearest-first", "farthest-first", "sum-first"};
    table t = {.align = "llllrrr"};
    table_add_header(&t, "multiplier,multiply_add,substitution,pivot,right_residual,left_residual,"
                         "largest_off_diagonal");
    for (size_t k = 0; k < ROUNDING_COUNT; k++) {
        rounding way = rounding_at(k);
        table_add(&t, "%s", way.reciprocal_multiplier ? "reciprocal" : "divide");
        table_add(&t, "%s", way.fused ? "fused" : "separate");
        table_add(&t, "%s", orders[way.order]);
        table_add(&t, "%s", way.reciprocal_pivot ? "reciprocal" : "divide");
        table_add(&t, "%.5e", found->right[k]);
        table_add(&t, "%.5e", found->left[k]);
        table_add(&t, "%.5e", found->largest[k]);
    }
    return study_save_table(s, "rounding.csv", &t, why);
}

bool study_example_10(study *s, problem *why)
{
    specimen made = {0};
    spread found;
    bool ok = specimen_generate(&made, "paper-10", why) &&
              study_keep(s, WITNESS("paper-10"), &made.origin, &made.matrix, why) &&
              add_printed_figures(s, &made.matrix, why) &&
              measure_spread(&made.matrix, &found, why) && save_spread(s, &found, why);
    if (ok) {
        add_range(s, ROW("norm2(AX-I) over 24 ways of rounding", printed_right), found.right);
        add_range(s, ROW("norm2(XA-I) over 24 ways of rounding", printed_left), found.left);
    }
    specimen_free(&made);
    return ok;
}
