/* The matrix (2.2), on which the naive recursion loses a factor of 2016 in every step. */
#include <math.h>
#include <stdlib.h>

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

/* |x - y| / |Y| for each entry. The paper names no norm; this is the 1-norm. */
static bool measure_errors(study *s, subject *matrix, const char *method, double errors[N][N],
                           problem *why)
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
            errors[i][j] = fabs(mpfr_get_d(error, MPFR_RNDN));
        }
    return true;
}

/* Judges each entry into `shown` and `csv`, and all of them as one row. */
static void judge_errors(study *s, const char *method, double errors[N][N], finding row,
                         error_table *shown, table *csv)
{
    size_t counts[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++) {
            verdict v = verdict_digits(printed_errors[i][j], errors[i][j]);
            counts[v]++;
            row.verdict = v > row.verdict ? v : row.verdict;
            shown->cells[i][j] = brief_of(errors[i][j], 1);
            table_add(csv, "%s", method);
            table_add(csv, "%zu", i + 1);
            table_add(csv, "%zu", j + 1);
            table_add(csv, "%s", printed_errors[i][j]);
            table_add(csv, "%.5e", errors[i][j]);
            table_add(csv, "%s", verdict_names[v]);
        }
    row.rule = RULE_WORST;
    snprintf(row.detail, sizeof row.detail,
             "%zu entries agree, %zu agree in magnitude and %zu differ; see errors.csv",
             counts[VERDICT_AGREES], counts[VERDICT_MAGNITUDE], counts[VERDICT_DIFFERS]);
    study_add(s, row, "%zu within 10x", counts[VERDICT_AGREES] + counts[VERDICT_MAGNITUDE]);
}

static bool add_errors(study *s, subject *matrix, problem *why)
{
    double lu[N][N], miller[N][N];
    if (!measure_errors(s, matrix, "naive-lu", lu, why) ||
        !measure_errors(s, matrix, "naive-miller", miller, why))
        return false;
    s->errors[0].title =
        "Errors of the naive recursion on (2.2), over the norm of the inverse, as printed";
    s->errors[1].title = "The same from naive-lu";
    s->errors[2].title = "The same from naive-miller";
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++)
            s->errors[0].cells[i][j] = brief_of(strtod(printed_errors[i][j], NULL), 1);

    table csv = {.align = "lrrrrl"};
    table_add_header(&csv, "method,i,j,printed,ours,verdict");
    study_add_number(s, ROW("naive-lu, error of x(6,1)", printed_errors[N - 1][0]), lu[N - 1][0]);
    judge_errors(s, "naive-lu", lu, ROW("naive-lu, table of errors", "36 entries"), &s->errors[1],
                 &csv);
    judge_errors(s, "naive-miller", miller, ROW("naive-miller, table of errors", "36 entries"),
                 &s->errors[2], &csv);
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
