#include "harness/studies/run/upgrade.h"

#include <stdlib.h>
#include <string.h>

#include "harness/engine/folders/revisions.h"
#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/csv.h"
#include "harness/io/outfile.h"
#include "harness/studies/run/rerun.h"

/* Matrices wait until there are this many, or this many bytes of rows; then threads share them. */
enum { MOST_MATRICES = 1024, MOST_BYTES = 8 << 20 };

typedef struct {
    upgrade_origin origin;
    text old_rows, new_rows;
} waiting_matrix;

struct upgrade {
    upgrade_options options;
    FILE *out;
    size_t count, bytes;
    waiting_matrix matrices[MOST_MATRICES];
};

/* The work on one matrix. */
typedef struct {
    upgrade_origin origin;
    rerun rerun;
    stored_row row;
    text *out;
} matrix_work;

/* The finding if the stored figures decide it; FINDING_NONE if it needs the method run. */
static bool find_from_figures(matrix_work *m, trial_finding *finding, problem *why)
{
    const stored_row *row = &m->row;
    subject *s = &m->rerun.subject;
    if (!rerun_load(&m->rerun, row, why) || !subject_survey(s, why))
        return false;
    problem not_loaded;
    const tridinv_method *method = methods_find(row->fields[COLUMN_METHOD], &not_loaded);
    const evidence e = {
        .n = s->a.n,
        .eps = format_eps(row->precision),
        .cond = stored_figure(row, MEASURE_COND),
        .outside = subject_is_outside(s, method ? method->assumes : TRIDINV_ASSUMES_NOTHING),
        .run = {.attempt.status = row->status,
                .ratio = stored_figure(row, MEASURE_RESIDUAL_RATIO),
                .error = stored_figure(row, MEASURE_ERROR)},
    };
    *finding = finding_may_be_range(&e) ? FINDING_NONE : finding_of(&e);
    return true;
}

static bool upgrade_row(matrix_work *m, const char *record, problem *why)
{
    if (!stored_split(record, &m->row, why))
        return false;
    const stored_row *row = &m->row;
    const stored_result stored = {TRIALS_FILE, m->origin.settings, .fields = row->fields};
    if (revisions_touch(m->origin.revisions, &stored))
        return rerun_compute(&m->rerun, row, m->out, why);
    if (row->count == ROW_COLUMNS) {
        text_puts(m->out, record);
        return true;
    }
    trial known = {.rounding = row->rounding};
    if (!find_from_figures(m, &known.findings[row->norm], why))
        return false;
    if (known.findings[row->norm] == FINDING_NONE)
        return rerun_compute(&m->rerun, row, m->out, why);
    text_append(m->out, record, csv_length_without_end(record));
    row_end(m->out, &known, row->norm);
    return true;
}

/* Computes a row that differs from the stored `model` only in its method. */
static bool add_row(matrix_work *m, const char *model, const char *method, problem *why)
{
    if (!stored_split(model, &m->row, why))
        return false;
    m->row.fields[COLUMN_METHOD] = method;
    return rerun_compute(&m->rerun, &m->row, m->out, why);
}

/* Upgrades the rows of one precision and rounding, and moves *next past them. */
static bool upgrade_arithmetic(matrix_work *m, const char **next, problem *why)
{
    const json_t *settings = m->rerun.settings;
    const int norms = __builtin_popcount(stored_norms(settings));
    const char *first = *next, *method;
    size_t methods_read = 0;
    for (size_t k = 0; (method = stored_method(settings, k)); k++) {
        const char *stored = stored_method(m->origin.settings, methods_read);
        const bool is_stored = stored && strcmp(stored, method) == 0;
        const char *record = is_stored ? *next : first;
        for (int p = 0; p < norms; p++, record += strlen(record) + 1) {
            const bool ok =
                is_stored ? upgrade_row(m, record, why) : add_row(m, record, method, why);
            if (!ok)
                return false;
        }
        if (is_stored) {
            methods_read++;
            *next = record;
        }
    }
    return true;
}

static bool upgrade_matrix(void *context, size_t index, workspace *w, problem *why)
{
    upgrade *u = context;
    waiting_matrix *matrix = &u->matrices[index];
    matrix_work m = {
        .origin = matrix->origin,
        .rerun = {.settings = u->options.settings, .inputs = u->options.inputs, .workspace = w},
        .out = &matrix->new_rows,
    };
    const char *next = matrix->old_rows.data, *end = next + matrix->old_rows.length;
    bool ok = true;
    while (ok && next < end)
        ok = upgrade_arithmetic(&m, &next, why);
    rerun_free(&m.rerun);
    text_free(&m.row.storage);
    if (ok && m.out->failed)
        return fail_memory(why);
    return ok;
}

upgrade *upgrade_start(const upgrade_options *options, FILE *out, problem *why)
{
    text header = {0};
    row_put_header(&header);
    row_end_header(&header);
    fputs(text_string(&header), out);
    upgrade *u = header.failed ? NULL : calloc(1, sizeof *u);
    text_free(&header);
    if (!u) {
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
        return NULL;
    }
    u->options = *options;
    u->out = out;
    return u;
}

bool upgrade_add(upgrade *u, upgrade_origin origin, const text *rows, problem *why)
{
    waiting_matrix *matrix = &u->matrices[u->count++];
    matrix->origin = origin;
    text_append(&matrix->old_rows, text_string(rows), rows->length);
    if (rows->failed || matrix->old_rows.failed)
        return fail_memory(why);
    u->bytes += rows->length;
    if (u->count < MOST_MATRICES && u->bytes < MOST_BYTES)
        return true;
    return upgrade_flush(u, why);
}

static void drop_matrices(upgrade *u)
{
    for (size_t k = 0; k < u->count; k++) {
        text_free(&u->matrices[k].old_rows);
        text_free(&u->matrices[k].new_rows);
    }
    u->count = u->bytes = 0;
}

bool upgrade_flush(upgrade *u, problem *why)
{
    if (!parallel_for(u->count, u->options.threads, upgrade_matrix, u, why))
        return fail_at(why, "cannot bring the rows of an earlier release up to date");
    for (size_t k = 0; k < u->count; k++)
        fputs(text_string(&u->matrices[k].new_rows), u->out);
    drop_matrices(u);
    return true;
}

void upgrade_free(upgrade *u)
{
    if (u)
        drop_matrices(u);
    free(u);
}

/* Replaces `rows` with the next `count` records. False if the file has fewer. */
static bool read_records(FILE *in, size_t count, text *rows)
{
    text_clear(rows);
    for (size_t k = 0; k < count; k++) {
        if (!csv_read_record(in, rows))
            return false;
        text_putc(rows, '\0');
    }
    return true;
}

static bool upgrade_stream(upgrade *u, upgrade_origin origin, FILE *in, problem *why)
{
    const size_t count = stored_rows_per_matrix(origin.settings);
    text rows = {0};
    read_records(in, 1, &rows); /* the old header */
    bool ok = true;
    while (ok && read_records(in, count, &rows))
        ok = upgrade_add(u, origin, &rows, why);
    if (ok && rows.failed)
        ok = fail_memory(why);
    text_free(&rows);
    return ok && upgrade_flush(u, why);
}

bool upgrade_file(const char *path, upgrade_origin origin, const upgrade_options *options,
                  problem *why)
{
    FILE *in = fopen(path, "re");
    if (!in)
        return fail_errno(why, "cannot read %s", path);
    outfile out = {0};
    upgrade *u = outfile_open(&out, path, why) ? upgrade_start(options, out.stream, why) : NULL;
    bool ok = u && upgrade_stream(u, origin, in, why);
    if (ok && ferror(in))
        ok = fail_errno(why, "cannot read %s", path);
    ok = ok && outfile_commit(&out, why);
    upgrade_free(u);
    outfile_discard(&out);
    fclose(in);
    return ok;
}
