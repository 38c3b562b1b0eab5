#include "harness/studies/run/rerun.h"

#include <stdlib.h>
#include <string.h>

#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/methods.h"
#include "harness/io/digest.h"

/* A label has \xNN for each byte of the name that is not UTF-8. */
static void unescape(char *name)
{
    char *to = name;
    for (const char *c = name; *c; c++) {
        bool escaped = strncmp(c, "\\x", 2) == 0 && strspn(c + 2, "0123456789abcdef") >= 2;
        *to++ = (char)(escaped ? strtol((char[]){c[2], c[3], '\0'}, NULL, 16) : *c);
        c += escaped ? 3 : 0;
    }
    *to = '\0';
}

static bool read_input(rerun *r, const char *label, problem *why)
{
    const json_t *inputs = json_object_get(r->settings, "inputs");
    if (*label == '\'' && !json_object_get(inputs, label))
        label++; /* the apostrophe that keeps a name from being a formula */
    char path[PATH_SIZE], digest[DIGEST_TEXT_SIZE];
    if (!path_exists(path_join(path, r->inputs, label)))
        unescape(path);
    if (!digest_file(path, digest, why))
        return fail_at(why, "if the suite's files have moved, give their folder with --inputs");
    if (strcmp(digest, manifest_string(inputs, label)) != 0)
        return fail_input(why, "%s is not the file that the run read", path);
    const char *stated = manifest_string(json_object_get(r->settings, "layouts"), label);
    matrix_layout layout = LAYOUT_UNSTATED;
    if (*stated && !matrix_layout_parse(stated, &layout, why))
        return false;
    return source_read_as(&r->matrix, path, label, layout, why);
}

static bool load_matrix(rerun *r, const stored_row *row, problem *why)
{
    const char *matrix = row->fields[COLUMN_MATRIX];
    if (r->matrix.a.n > 0 && strcmp(matrix, text_string(&r->matrix_field)) == 0)
        return true;
    source_free(&r->matrix);
    subject_free(&r->subject);
    text_clear(&r->matrix_field);
    text_puts(&r->matrix_field, matrix);
    if (strcmp(row->fields[COLUMN_GENERATOR], GENERATOR_OF_FILES) == 0)
        return read_input(r, matrix, why);
    return source_parse(&r->matrix, matrix, why);
}

bool rerun_load(rerun *r, const stored_row *row, problem *why)
{
    if (!load_matrix(r, row, why))
        return false;
    if (r->subject.a.n > 0 && r->subject.precision == row->precision)
        return true;
    subject_free(&r->subject);
    r->method = NULL;
    return subject_init(&r->subject, &r->matrix.a, row->precision, why);
}

/* A built-in method may have got the name of the run's plug-in since. */
static const tridinv_method *find_method(const rerun *r, const char *name, problem *why)
{
    if (!json_object_get(json_object_get(r->settings, "plugins"), name) || plugins_named(name))
        return methods_find(name, why);
    problem_set(why, PROBLEM_INPUT, "'%s' is a plug-in; give its file with --plugin", name);
    return NULL;
}

bool rerun_compute(rerun *r, const stored_row *row, text *again, problem *why)
{
    const tridinv_method *method = find_method(r, row->fields[COLUMN_METHOD], why);
    if (!method || !rerun_load(r, row, why))
        return false;
    if (method != r->method || row->rounding != r->trial.rounding) {
        const trial_options options = {.norms = stored_norms(r->settings),
                                       .scoring = r->scoring,
                                       .rounding = row->rounding,
                                       .seed = stored_seed(r->settings)};
        r->method = NULL;
        if (!trial_run(r->workspace, &r->subject, method, &options, &r->trial, why))
            return false;
        r->method = method;
    }
    const row_key key = {.matrix = text_string(&r->matrix.label),
                         .generator = r->matrix.generator,
                         .n = r->matrix.a.n,
                         .precision = row->precision,
                         .method = method->name,
                         .norm = row->norm};
    row_put(again, &key, &r->trial);
    row_end(again, &r->trial, key.norm);
    return again->failed ? fail_memory(why) : true;
}

void rerun_free(rerun *r)
{
    text_free(&r->matrix_field);
    source_free(&r->matrix);
    subject_free(&r->subject);
}
