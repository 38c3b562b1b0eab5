/* The matrix (2.2), on which the naive recursion loses a factor of 2016 in every step. */
#include <math.h>

#include "harness/studies/paper/study.h"

#define ROW(what, value)                                                                           \
    (finding)                                                                                      \
    {                                                                                              \
        .place = "Section 2.1", .quantity = "(2.2): " what, .printed = (value),                    \
        .witness = WITNESS("paper-2016")                                                           \
    }

enum { N = ERRORS_ORDER };

static const char *const printed_errors[N][N] = {
    {"6e-16", "2e-19", "1e-22", "1e-25", "6e-29", "3e-32"},
    {"6e-13", "4e-16", "3e-19", "1e-22", "1e-25", "6e-29"},
    {"1e-9", "8e-13", "6e-16", "3e-19", "2e-22", "1e-25"},
    {"1e-6", "8e-10", "4e-13", "4e-16", "2e-19", "1e-22"},
    {"2e-3", "1e-6", "4e-10", "2e-13", "2e-16", "2e-19"},
    {"4", "2e-3", "1e-6", "5e-10", "2e-13", "2e-16"},
};

static bool add_residuals(study *s, subject *matrix, problem *why)
{
    reading lu, miller, gepp;
    if (!study_read(s, matrix, "naive-lu", NORM_2, &lu, why) ||
        !study_read(s, matrix, "naive-miller", NORM_2, &miller, why) ||
        !study_read(s, matrix, "gepp", NORM_2, &gepp, why))
        return false;
    study_add_number(s, ROW("cond2(A)", "1.002"), lu.cond);
    study_add_number(s, ROW("naive-lu, norm2(AX-I)", "4.4"), lu.right);
    study_add_number(s, ROW("naive-lu, norm2(XA-I)", "4.4"), lu.left);
    study_add_number(s, ROW("naive-miller, norm2(AX-I)", "4.4"), miller.right);
    study_add_number(s, ROW("naive-miller, norm2(XA-I)", "4.4"), miller.left);
    study_add_number(s, ROW("gepp, norm2(AX-I)", "2.2e-16"), gepp.right);
    study_add_number(s, ROW("gepp, norm2(XA-I)", "2.2e-16"), gepp.left);
    return true;
}

/* |X - Y| / |Y| for each entry, into `cells` and `csv`. The paper names no norm; this is the
 * 1-norm, which is within 0.02% of the 2-norm here. */
static bool measure_errors(study *s, subject *matrix, const char *method, error_cell cells[N][N],
                           table *csv, problem *why)
{
    MPFR_DECL_INIT(size, ORACLE_BITS);
    MPFR_DECL_INIT(error, ORACLE_BITS);
    reading ignored;
    if (!study_read(s, matrix, method, NORM_1, &ignored, why))
        return false;
    if (!oracle_inverse_norm(matrix->exact, NORM_1, size))
        return fail_memory(why);
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++) {
            oracle_entry(matrix->exact, i, j, error);
            mpfr_sub_d(error, error, dense_entry(workspace_inverse(s->workspace), i, j), MPFR_RNDN);
            mpfr_div(error, error, size, MPFR_RNDN);
            double ours = fabs(mpfr_get_d(error, MPFR_RNDN));
            const char *printed = printed_errors[i][j];
            cells[i][j] = (error_cell){printed, ours, verdict_digits(printed, ours)};
            table_add(csv, "%s", method);
            table_add(csv, "%zu", i + 1);
            table_add(csv, "%zu", j + 1);
            table_add(csv, "%s", printed);
            table_add(csv, "%.5e", ours);
            table_add(csv, "%s", verdict_names[cells[i][j].verdict]);
        }
    return true;
}

/* One row for all the entries below the diagonal, or for all the others. */
static void add_triangle(study *s, finding row, bool below)
{
    size_t counts[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < N; i++)
        for (size_t j = below ? 0 : i; j < (below ? i : N); j++) {
            verdict v = s->errors[i][j].verdict;
            counts[v]++;
            row.verdict = v > row.verdict ? v : row.verdict;
        }
    row.rule = RULE_WORST;
    snprintf(row.detail, sizeof row.detail,
             "naive-miller: %zu agree, %zu agree in magnitude, %zu differ; see errors.csv",
             counts[VERDICT_AGREES], counts[VERDICT_MAGNITUDE], counts[VERDICT_DIFFERS]);
    study_add(s, row, "%zu within 10x", counts[VERDICT_AGREES] + counts[VERDICT_MAGNITUDE]);
}

static bool add_errors(study *s, subject *matrix, problem *why)
{
    error_cell with_lu[N][N];
    table csv = {.align = "lrrrrl"};
    study_add_header(&csv, "method,i,j,printed,ours,verdict");
    if (!measure_errors(s, matrix, "naive-lu", with_lu, &csv, why) ||
        !measure_errors(s, matrix, "naive-miller", s->errors, &csv, why)) {
        table_free(&csv);
        return false;
    }
    study_add_number(s, ROW("error of x(6,1)", printed_errors[N - 1][0]), s->errors[N - 1][0].ours);
    add_triangle(s, ROW("errors below the diagonal", "15 entries"), true);
    add_triangle(s, ROW("errors on and above it", "21 entries"), false);
    return study_save_table(s, "errors.csv", &csv, why);
}

bool study_example_2016(study *s, problem *why)
{
    specimen made = {0};
    bool ok = specimen_generate(&made, "paper-2016", why) &&
              study_keep(s, WITNESS("paper-2016"), &made.origin, &made.matrix, why) &&
              add_residuals(s, &made.matrix, why) && add_errors(s, &made.matrix, why);
    specimen_free(&made);
    return ok;
}
