/* The matrix (2.2), on which the naive recursion loses a factor of 2016 in every step. */
#include <math.h>
#include <stdlib.h>

#include "harness/studies/paper/study.h"
#include "harness/studies/paper/variants.h"

enum { N = ERRORS_ORDER };

static const char *const printed_errors[N][N] = {
    {"6e-16", "2e-19", "1e-22", "1e-25", "6e-29", "3e-32"},
    {"6e-13", "4e-16", "3e-19", "1e-22", "1e-25", "6e-29"},
    {"1e-9", "8e-13", "6e-16", "3e-19", "2e-22", "1e-25"},
    {"1e-6", "8e-10", "4e-13", "4e-16", "2e-19", "1e-22"},
    {"2e-3", "1e-6", "4e-10", "2e-13", "2e-16", "2e-19"},
    {"4", "2e-3", "1e-6", "5e-10", "2e-13", "2e-16"},
};

typedef struct {
    double at[N][N];
} error_matrix;

static claim new_row(const char *quantity, const char *printed, note rests_on)
{
    return (claim){.place = "Section 2.1",
                   .quantity = quantity,
                   .printed = printed,
                   .note = rests_on,
                   .witness = WITNESS("paper-2016")};
}

/* ---- Residuals ---- */

static bool add_exact_residuals(study *s, subject *matrix, problem *why)
{
    static const struct {
        const char *method, *right, *left, *printed;
        note note;
    } rows[] = {
        {"naive-lu", "(2.2): naive-lu, norm2(AX-I)", "(2.2): naive-lu, norm2(XA-I)", "4.4",
         NOTE_NONE},
        {"naive-miller", "(2.2): naive-miller, norm2(AX-I)", "(2.2): naive-miller, norm2(XA-I)",
         "4.4", NOTE_NONE},
        {"gepp", "(2.2): gepp, norm2(AX-I)", "(2.2): gepp, norm2(XA-I)", "2.2e-16",
         NOTE_OTHER_ROUNDING},
    };
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        measurement m;
        if (!study_measure(s, matrix, rows[k].method, NORM_2, &m, why))
            return false;
        if (k == 0)
            study_add_number(s, new_row("(2.2): cond2(A)", "1.002", NOTE_NONE), m.cond);
        study_add_number(s, new_row(rows[k].right, rows[k].printed, rows[k].note), m.right);
        study_add_number(s, new_row(rows[k].left, rows[k].printed, rows[k].note), m.left);
    }
    return true;
}

/* The residuals of the fitted reference, summed in the plain way. */
static bool add_fitted_residuals(study *s, subject *matrix, const dense *x, problem *why)
{
    measurement exact;
    residual_sizes evaluated;
    if (!study_judge(matrix, x, NORM_2, &exact, why))
        return false;
    if (!summation_evaluate(summation_at(0), &matrix->a, x, &evaluated, why))
        return false;
    claim right = new_row("(2.2): direct solver, norm2(AX-I)", "2.2e-16", NOTE_FITTED);
    claim left = new_row("(2.2): direct solver, norm2(XA-I)", "2.2e-16", NOTE_FITTED);
    right.exact = short_number_of(exact.right, 3);
    left.exact = short_number_of(exact.left, 3);
    study_add_number(s, right, evaluated.right);
    study_add_number(s, left, evaluated.left);
    return true;
}

/* ---- The table of errors ---- */

/* |x - y| / ||Y|| for each entry, where y is that of `reference`, or the exact one if that is NULL.
 * The paper names no norm; this is the 1-norm. */
static bool measure_errors(study *s, subject *matrix, const char *method, const dense *reference,
                           error_matrix *errors, problem *why)
{
    MPFR_DECL_INIT(size, ORACLE_BITS);
    MPFR_DECL_INIT(error, ORACLE_BITS);
    measurement ignored;
    if (!study_measure(s, matrix, method, NORM_1, &ignored, why))
        return false;
    if (!oracle_inverse_norm(matrix->exact, NORM_1, size))
        return fail_memory(why);
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++) {
            if (reference)
                mpfr_set_d(error, dense_entry(reference, i, j), MPFR_RNDN);
            else
                oracle_entry(matrix->exact, i, j, error);
            mpfr_sub_d(error, error, dense_entry(workspace_inverse(s->workspace), i, j), MPFR_RNDN);
            mpfr_div(error, error, size, MPFR_RNDN);
            errors->at[i][j] = fabs(mpfr_get_d(error, MPFR_RNDN));
        }
    return true;
}

static verdict judge_entry(const error_matrix *errors, size_t i, size_t j, bool cut)
{
    if (cut)
        return verdict_cut_digits(printed_errors[i][j], errors->at[i][j]);
    return verdict_digits(printed_errors[i][j], errors->at[i][j]);
}

static size_t count_entries(const error_matrix *errors, bool cut, verdict wanted)
{
    size_t count = 0;
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++)
            count += judge_entry(errors, i, j, cut) == wanted;
    return count;
}

static const char *factorization_name(solver way)
{
    return way.cholesky ? "cholesky" : "elimination";
}

/* Tries the inverse of each solver as the reference for naive-lu, and writes references.csv. The
 * first that gives the most entries, with their digits cut off, is left in *best and x. */
static bool fit_reference(study *s, subject *matrix, solver *best, dense *x, problem *why)
{
    table t = {.align = "lllllrr"};
    table_add_header(&t, "factorization," SOLVER_COLUMNS ",matches_rounded,matches_cut");
    size_t most = 0;
    *best = solver_at(0);
    for (size_t k = 0; k < SOLVERS; k++) {
        error_matrix errors;
        solver way = solver_at(k);
        solver_invert(way, &matrix->a, x);
        if (!measure_errors(s, matrix, "naive-lu", x, &errors, why)) {
            table_free(&t);
            return false;
        }
        size_t matches = count_entries(&errors, true, VERDICT_AGREES);
        table_add(&t, "%s", factorization_name(way));
        solver_describe(way, &t);
        table_add(&t, "%zu", count_entries(&errors, false, VERDICT_AGREES));
        table_add(&t, "%zu", matches);
        if (matches > most) {
            most = matches;
            *best = way;
        }
    }
    solver_invert(*best, &matrix->a, x);
    return study_save_table(s, "references.csv", &t, why);
}

/* One of our tables of errors. Against a fitted reference, the digits are cut off. */
typedef struct {
    const char *method, *reference, *quantity, *title;
    note note;
    error_matrix errors;
} error_source;

static void add_entries(const error_source *from, error_table *shown, table *csv)
{
    bool cut = from->note == NOTE_FITTED;
    shown->title = from->title;
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++) {
            shown->cells[i][j] = short_number_of(from->errors.at[i][j], cut ? 3 : 1);
            table_add(csv, "%s", from->method);
            table_add(csv, "%zu", i + 1);
            table_add(csv, "%zu", j + 1);
            table_add(csv, "%s", printed_errors[i][j]);
            table_add(csv, "%.5e", from->errors.at[i][j]);
            table_add(csv, "%s", verdict_names[judge_entry(&from->errors, i, j, cut)]);
            table_add(csv, "%s", from->reference);
        }
}

/* All the entries as one row. */
static void add_table_row(study *s, const error_source *from)
{
    claim row = new_row(from->quantity, "36 entries", from->note);
    row.rule = RULE_WORST;
    size_t counts[VERDICT_COUNT] = {0};
    for (verdict v = VERDICT_AGREES; v <= VERDICT_DIFFERS; v++) {
        counts[v] = count_entries(&from->errors, from->note == NOTE_FITTED, v);
        if (counts[v] > 0)
            row.verdict = v;
    }
    snprintf(row.detail, sizeof row.detail,
             "against the %s inverse, %zu entries agree, %zu agree in magnitude and %zu differ; "
             "see errors.csv",
             from->reference, counts[VERDICT_AGREES], counts[VERDICT_MAGNITUDE],
             counts[VERDICT_DIFFERS]);
    if (row.verdict == VERDICT_AGREES)
        study_add(s, row, "%zu to the digit", counts[VERDICT_AGREES]);
    else
        study_add(s, row, "%zu within 10x", counts[VERDICT_AGREES] + counts[VERDICT_MAGNITUDE]);
}

static bool add_errors(study *s, subject *matrix, solver way, const dense *reference, problem *why)
{
    error_source sources[ERROR_TABLES - 1] = {
        {"naive-lu", "exact", "(2.2): naive-lu, table of errors",
         "The same from naive-lu, against the exact inverse", .note = NOTE_OTHER_ROUNDING},
        {"naive-miller", "exact", "(2.2): naive-miller, table of errors",
         "The same from naive-miller, against the exact inverse", .note = NOTE_OTHER_ROUNDING},
        {"naive-lu", factorization_name(way), "(2.2): table of errors, against that solver",
         "The same from naive-lu, against the fitted inverse in binary64", .note = NOTE_FITTED},
    };
    for (error_source *from = sources; from < sources + (ERROR_TABLES - 1); from++) {
        const dense *against = from->note == NOTE_FITTED ? reference : NULL;
        if (!measure_errors(s, matrix, from->method, against, &from->errors, why))
            return false;
    }
    s->errors[0].title =
        "Errors of the naive recursion on (2.2), over the norm of the inverse, as printed";
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++)
            s->errors[0].cells[i][j] = short_number_of(strtod(printed_errors[i][j], NULL), 1);

    claim corner = new_row("(2.2): naive-lu, error of x(6,1)", printed_errors[N - 1][0], NOTE_NONE);
    study_add_number(s, corner, sources[0].errors.at[N - 1][0]);
    table csv = {.align = "lrrrrll"};
    table_add_header(&csv, "method,i,j,printed,ours,verdict,reference");
    for (size_t k = 0; k + 1 < ERROR_TABLES; k++) {
        add_entries(&sources[k], &s->errors[k + 1], &csv);
        add_table_row(s, &sources[k]);
    }
    return study_save_table(s, "errors.csv", &csv, why);
}

bool study_example_2016(study *s, problem *why)
{
    test_matrix made = {0};
    dense reference = {0};
    solver way;
    bool ok = test_matrix_generate(&made, "paper-2016", why);
    ok = ok && study_keep(s, WITNESS("paper-2016"), &made.origin, &made.matrix, why);
    ok = ok && dense_init(&reference, N, BINARY64, why);
    ok = ok && fit_reference(s, &made.matrix, &way, &reference, why);
    ok = ok && add_exact_residuals(s, &made.matrix, why);
    ok = ok && add_fitted_residuals(s, &made.matrix, &reference, why);
    ok = ok && add_errors(s, &made.matrix, way, &reference, why);
    dense_free(&reference);
    test_matrix_free(&made);
    return ok;
}
