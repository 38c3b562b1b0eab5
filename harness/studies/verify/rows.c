#include "harness/studies/verify/rows.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/rng.h"
#include "generators/randsvd.h"
#include "harness/engine/plugins/host.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/csv.h"
#include "harness/io/progress.h"
#include "harness/studies/run/rerun.h"

typedef struct {
    audit *audit;
    const rows_options *options;
    bool has_dlatms;
    progress progress;

    pthread_mutex_t lock; /* guards what follows */
    stored_run run;
    rng sampler;
    uint64_t wanted, left; /* matrices */
    bool stopped;
} verifier;

/* What a thread keeps from row to row. */
typedef struct {
    rerun rerun;
    stored_row stored, now;
    text again;
} worker;

/* Knuth's selection sampling: exactly `wanted` of the matrices, each as likely as another. */
static bool is_chosen(verifier *v)
{
    if (v->options->sample == 0)
        return true;
    if (v->left == 0)
        return false;
    const bool chosen = rng_below(&v->sampler, v->left--) < v->wanted;
    if (chosen)
        v->wanted--;
    return chosen;
}

/* Reads the rows of the next chosen matrix, with a NUL after each; none at the end. */
static bool take(verifier *v, text *rows, uint64_t *line, problem *why)
{
    bool ok = true, chosen = false;
    pthread_mutex_lock(&v->lock);
    while (ok && !chosen && !v->stopped) {
        size_t count = 0;
        *line = v->run.rows_read + 2;
        ok = stored_read_matrix(&v->run, rows, &count, why);
        v->stopped = count < v->run.rows_per_matrix;
        chosen = is_chosen(v);
    }
    pthread_mutex_unlock(&v->lock);
    if (!chosen)
        text_clear(rows);
    return ok;
}

/* Ends the row after its first `count` columns. */
static void keep_columns(char *row, size_t count)
{
    size_t length;
    const char *last = csv_field(row, count - 1, &length);
    row[last ? (size_t)(last - row) + length : csv_length_without_end(row)] = '\0';
}

static bool has_normal_inverse(const worker *w)
{
    if (w->now.status != STATUS_OK)
        return false;
    const dense *x = workspace_inverse(w->rerun.workspace);
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++)
            if (fabs(dense_entry(x, i, j)) <= format_smallest_normal(x->precision))
                return false;
    return true;
}

static bool compare_row(verifier *v, worker *w, const char *row, uint64_t line, problem *why)
{
    if (!stored_split(row, &w->stored, why))
        return false;
    const char *const *fields = w->stored.fields;
    const bool is_generated = strcmp(fields[COLUMN_GENERATOR], GENERATOR_OF_FILES) != 0;
    if (!v->has_dlatms && is_generated && randsvd_makes(fields[COLUMN_MATRIX])) {
        audit_count(v->audit, AUDIT_LAPACK);
        return true;
    }
    text_clear(&w->again);
    if (!rerun_compute(&w->rerun, &w->stored, &w->again, why))
        return false;
    keep_columns(w->again.data, v->run.columns);
    if (strcmp(row, w->again.data) == 0) {
        audit_count(v->audit, AUDIT_EQUAL);
        return true;
    }
    if (!stored_split(w->again.data, &w->now, why))
        return false;
    const audit_mismatch mismatch = {
        .stored = {TRIALS_FILE, v->run.settings, fields, has_normal_inverse(w)},
        .now = w->now.fields,
        .place = line,
        .line = line,
        .stored_text = row,
        .text_now = w->again.data};
    audit_judge(v->audit, &mismatch);
    return true;
}

static bool compare_rows(verifier *v, worker *w, text *rows, uint64_t line, problem *why)
{
    for (size_t at = 0; at < rows->length; line++) {
        char *row = rows->data + at;
        at += strlen(row) + 1;
        row[csv_length_without_end(row)] = '\0';
        if (!compare_row(v, w, row, line, why))
            return fail_at(why, "%s:%" PRIu64, v->run.path, line);
    }
    return true;
}

static bool work(void *context, size_t thread, workspace *space, problem *why)
{
    (void)thread;
    verifier *v = context;
    const char *inputs = v->options->inputs;
    worker w = {
        .rerun = {.settings = v->run.settings,
                  .inputs = inputs ? inputs : manifest_string(v->run.summary, "inputs_folder"),
                  .scoring = v->options->scoring,
                  .workspace = space}};
    text rows = {0};
    bool ok;
    do {
        uint64_t line = 0;
        ok = take(v, &rows, &line, why) && compare_rows(v, &w, &rows, line, why);
        if (rows.length > 0)
            progress_add(&v->progress, 1);
    } while (ok && rows.length > 0);
    pthread_mutex_lock(&v->lock);
    v->stopped = true;
    pthread_mutex_unlock(&v->lock);
    text_free(&rows);
    text_free(&w.again);
    text_free(&w.stored.storage);
    text_free(&w.now.storage);
    rerun_free(&w.rerun);
    return ok;
}

static bool compare_all(verifier *v, problem *why)
{
    json_t *here = manifest_environment();
    if (!here)
        return fail_memory(why);
    audit_set_environment(v->audit, here);
    json_decref(here);
    host_suggest_timeout(json_number_value(json_object_get(v->run.settings, "plugin_timeout")));

    const uint64_t sample = v->options->sample;
    v->left = v->run.rows / v->run.rows_per_matrix;
    v->wanted = sample > 0 && sample < v->left ? sample : v->left;
    progress_start(&v->progress, "verify", (double)v->wanted, 0);
    bool ok = parallel_for(v->options->threads, v->options->threads, work, v, why);
    progress_finish(&v->progress);
    return ok;
}

bool verify_rows(audit *a, const rows_options *options, text *what, problem *why)
{
    problem missing;
    verifier v = {.audit = a,
                  .options = options,
                  .has_dlatms = randsvd_check_available(&missing),
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .sampler = rng_seeded(options->seed, 0)};
    bool ok = stored_open(&v.run, a->folder, why) && compare_all(&v, why);
    if (ok && v.run.rows_read != v.run.rows)
        audit_damage(a, "%s has %" PRIu64 " rows, and the manifest says %" PRIu64, v.run.path,
                     v.run.rows_read, v.run.rows);
    text_printf(what, "%" PRIu64 " of %" PRIu64 " rows computed again", audit_total(a),
                v.run.rows_read);
    stored_close(&v.run);
    return ok;
}
