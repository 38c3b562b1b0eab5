#include "harness/studies/run/rerun.h"

#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "harness/engine/methods.h"
#include "harness/engine/row.h"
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
    const json_t *inputs = json_object_get(r->run->settings, "inputs");
    if (*label == '\'' && !json_object_get(inputs, label))
        label++; /* the apostrophe that keeps a name from being a formula */
    char path[PATH_SIZE], digest[DIGEST_TEXT_SIZE];
    if (!path_exists(path_join(path, r->inputs, label)))
        unescape(path);
    if (!digest_file(path, digest, why))
        return fail_at(why, "if the suite's files have moved, give their folder with --inputs");
    if (strcmp(digest, manifest_string(inputs, label)) != 0)
        return fail_input(why, "%s is not the file that the run read", path);
    return source_read(&r->matrix, path, label, why);
}

static bool load_matrix(rerun *r, const text *row, problem *why)
{
    if (!stored_field(row, COLUMN_MATRIX, &r->field, why))
        return false;
    if (r->matrix.a.n > 0 && strcmp(text_string(&r->field), text_string(&r->matrix_field)) == 0)
        return true;
    source_free(&r->matrix);
    subject_free(&r->subject);
    if (!stored_field(row, COLUMN_MATRIX, &r->matrix_field, why) ||
        !stored_field(row, COLUMN_GENERATOR, &r->field, why))
        return false;
    if (strcmp(text_string(&r->field), GENERATOR_OF_FILES) == 0)
        return read_input(r, text_string(&r->matrix_field), why);
    return source_parse(&r->matrix, text_string(&r->matrix_field), why);
}

static bool read_choice(rerun *r, const text *row, size_t column, const char *const *names,
                        size_t *index, problem *why)
{
    return stored_field(row, column, &r->field, why) &&
           names_find(names, text_string(&r->field), "value", index, why);
}

bool rerun_row(rerun *r, const text *row, text *again, problem *why)
{
    size_t p;
    if (!load_matrix(r, row, why) || !read_choice(r, row, COLUMN_NORM, norm_names, &p, why) ||
        !stored_field(row, COLUMN_PRECISION, &r->field, why))
        return false;
    const float_format *working = format_find(text_string(&r->field), why);
    if (!working || !stored_field(row, COLUMN_METHOD, &r->field, why))
        return false;
    const tridinv_method *method = methods_find(text_string(&r->field), why);
    if (!method)
        return false;

    if (r->subject.a.n == 0 || r->subject.precision != working) {
        subject_free(&r->subject);
        r->method = NULL;
        if (!subject_init(&r->subject, &r->matrix.a, working, why))
            return false;
    }
    trial_options options = {.norms = r->run->norms, .scoring = r->scoring};
    if (method != r->method &&
        !trial_run(r->workspace, &r->subject, method, &options, &r->trial, why))
        return false;
    r->method = method;

    row_key key = {text_string(&r->matrix.label),
                   r->matrix.generator,
                   r->matrix.a.n,
                   working,
                   method->name,
                   (norm)p};
    row_put(again, &key, &r->trial);
    return !again->failed || fail_memory(why);
}

void rerun_free(rerun *r)
{
    text_free(&r->field);
    text_free(&r->matrix_field);
    source_free(&r->matrix);
    subject_free(&r->subject);
}
