#include "harness/studies/paper/study.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/registry.h"
#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/row.h"
#include "harness/io/matrix_file.h"

claim *study_add(study *s, claim row, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(row.ours, sizeof row.ours, format, args);
    va_end(args);
    assert(s->count < MOST_CLAIMS);
    s->claims[s->count] = row;
    return &s->claims[s->count++];
}

static int significant_digits(const char *printed)
{
    int digits = 0;
    for (printed += strspn(printed, "0."); *printed && *printed != 'e'; printed++)
        digits += isdigit((unsigned char)*printed) != 0;
    return digits;
}

claim *study_add_number(study *s, claim row, double ours)
{
    row.rule = RULE_DIGITS;
    row.verdict = verdict_digits(row.printed, ours);
    return study_add(s, row, "%s", short_number_of(ours, significant_digits(row.printed) + 1).text);
}

bool study_save_table(study *s, const char *name, table *t, problem *why)
{
    text csv = {0};
    table_format_csv(t, &csv);
    bool ok = folder_save(s->folder, name, &csv, why);
    text_free(&csv);
    table_free(t);
    return ok;
}

short_number short_number_of(double value, int digits)
{
    short_number b;
    snprintf(b.text, sizeof b.text, "%.*e", digits - 1, value);
    char *e = strchr(b.text, 'e');
    if (!e)
        return b;
    int exponent = (int)strtol(e + 1, NULL, 10);
    if (exponent >= -2 && exponent < digits)
        snprintf(b.text, sizeof b.text, "%.*f", value == 0 ? 0 : digits - 1 - exponent, value);
    else
        snprintf(e, sizeof b.text - (size_t)(e - b.text), "e%d", exponent);
    return b;
}

static measurement measurement_of(const trial *result, norm p)
{
    const figure *f = result->score.figures[p];
    measurement r = {
        result->attempt, result->findings[p], figure_value(f[MEASURE_COND]), INFINITY, INFINITY,
        INFINITY};
    if (f[MEASURE_RESIDUAL_RATIO].kind != FIGURE_ABSENT) {
        r.right = figure_value(f[MEASURE_RIGHT_RESIDUAL]);
        r.left = figure_value(f[MEASURE_LEFT_RESIDUAL]);
        r.ratio = figure_value(f[MEASURE_RESIDUAL_RATIO]);
    }
    return r;
}

bool study_measure(study *s, subject *matrix, const char *name, norm p, measurement *result,
                   problem *why)
{
    const tridinv_method *method = methods_find(name, why);
    if (!method)
        return false;
    trial t;
    if (!trial_run(s->workspace, matrix, method, &(trial_options){.norms = NORM_BIT(p)}, &t, why))
        return false;
    *result = measurement_of(&t, p);
    return true;
}

bool study_judge(subject *matrix, const dense *x, norm p, measurement *result, problem *why)
{
    trial t;
    if (!trial_judge(matrix, x, &(trial_options){.norms = NORM_BIT(p)}, &t, why))
        return false;
    *result = measurement_of(&t, p);
    return true;
}

bool study_record(const char *name, const tridiag *a, tape *t, problem *why)
{
    const tridinv_method *method = methods_find(name, why);
    if (!method)
        return false;
    simulation run = simulate_on_tape(method, (arithmetic){.format = BINARY64}, a, t);
    if (run.outcome == TRIDINV_METHOD_NO_MEMORY || t->state != TAPE_WHOLE)
        return fail_memory(why);
    if (run.outcome != TRIDINV_METHOD_OK)
        return fail_as(why, PROBLEM_NO_RESULT, "%s gave no inverse while it was recorded", name);
    return true;
}

bool test_matrix_generate(test_matrix *made, const char *recipe, problem *why)
{
    return source_parse(&made->origin, recipe, why) &&
           subject_init(&made->matrix, &made->origin.a, BINARY64, why);
}

void test_matrix_free(test_matrix *made)
{
    subject_free(&made->matrix);
    source_free(&made->origin);
}

bool study_keep(study *s, const char *name, const source *origin, subject *matrix, problem *why)
{
    const char *path = folder_add(s->folder, name, why);
    row_key key = {.matrix = origin ? text_string(&origin->label) : name,
                   .generator = origin ? origin->generator : GENERATOR_OF_FILES,
                   .n = matrix->a.n,
                   .precision = matrix->precision};
    const char *comment = origin ? key.matrix : "found by the search of tridinv paper";
    if (!path || !matrix_file_write(path, &matrix->a, comment, why))
        return false;
    const trial_options options = {.norms = NORM_BIT(NORM_1) | NORM_BIT(NORM_2)};
    for (const tridinv_method *const *method = builtin_methods; *method; method++) {
        trial result;
        if (!trial_run(s->workspace, matrix, *method, &options, &result, why))
            return false;
        key.method = (*method)->name;
        row_put_norms(&s->trials, key, options.norms, &result);
    }
    return true;
}
