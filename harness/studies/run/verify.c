#include <inttypes.h>
#include <pthread.h>
#include <string.h>

#include "common/rng.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/csv.h"
#include "harness/io/progress.h"
#include "harness/studies/run/rerun.h"
#include "harness/studies/run/revisions.h"
#include "harness/studies/run/run.h"

enum { ROWS_SHOWN = 20 };

typedef struct {
    uint64_t line;
    text lines;
} difference;

typedef struct {
    const verify_options *options;
    progress progress;

    pthread_mutex_t lock; /* guards what follows */
    stored_run run;
    rng sampler;
    uint64_t wanted, left; /* matrices */
    bool stopped;
    uint64_t compared, revised, differing;
    difference first[ROWS_SHOWN + 1]; /* in the order of their lines */
} verifier;

/* Knuth's selection sampling: exactly `wanted` of the matrices, each as likely as another. */
static bool is_chosen(verifier *v)
{
    bool chosen =
        v->options->sample == 0 || (v->left > 0 && rng_below(&v->sampler, v->left) < v->wanted);
    v->left -= v->left > 0;
    v->wanted -= chosen && v->wanted > 0;
    return chosen;
}

/* Reads the rows of the next chosen matrix, with a NUL after each; none at the end. */
static bool take(verifier *v, text *rows, uint64_t *line, problem *why)
{
    text row = {0};
    bool ok = true;
    text_clear(rows);
    pthread_mutex_lock(&v->lock);
    while (ok && !v->stopped && rows->length == 0) {
        bool chosen = is_chosen(v);
        *line = v->run.rows_read + 2;
        for (size_t k = 0; ok && !v->stopped && k < v->run.rows_per_matrix; k++) {
            ok = stored_read(&v->run, &row, why);
            v->stopped = row.length == 0;
            if (chosen && row.length > 0)
                text_append(rows, row.data, row.length + 1);
        }
    }
    pthread_mutex_unlock(&v->lock);
    text_free(&row);
    return ok && (!rows->failed || fail_memory(why));
}

typedef enum { ROW_EQUAL, ROW_REVISED, ROW_DIFFERS } row_verdict;

/* Keeps the earliest differences, whichever thread finds them. */
static void record(verifier *v, uint64_t line, row_verdict verdict, const text *stored,
                   const text *again)
{
    pthread_mutex_lock(&v->lock);
    v->compared++;
    v->revised += verdict == ROW_REVISED;
    if (verdict == ROW_DIFFERS) {
        size_t k = v->differing < ROWS_SHOWN ? v->differing : ROWS_SHOWN;
        difference d = {.line = line};
        text_printf(&d.lines, "line %" PRIu64 "\n  stored: %s\n  now:    %s\n", line, stored->data,
                    again->data);
        for (; k > 0 && v->first[k - 1].line > line; k--)
            v->first[k] = v->first[k - 1];
        v->first[k] = d;
        text_free(&v->first[ROWS_SHOWN].lines);
        v->differing++;
    }
    pthread_mutex_unlock(&v->lock);
}

/* The length of a row's first `count` columns. */
static size_t length_of_columns(const char *row, size_t count)
{
    size_t length;
    const char *last = csv_field(row, count - 1, &length);
    return last ? (size_t)(last - row) + length : stored_length_without_end(row);
}

/* An earlier revision's row cannot be had again. It must agree up to cond, and keep its promise. */
static bool kept_old_contract(const stored_row *row, const text *stored, const text *again,
                              double promised)
{
    const size_t length = length_of_columns(stored->data, COLUMN_STATUS + 2);
    if (strncmp(stored->data, again->data, length + 1) != 0)
        return false;
    if (row->status != STATUS_OK)
        return true;
    const figure error = stored_figure(row, MEASURE_ENTRY_ERROR);
    const figure bound = figure_of(promised * format_eps(row->precision));
    return error.kind == FIGURE_FINITE && figure_compare(error, bound) <= 0;
}

static row_verdict judge(const stored_run *run, const stored_row *row, const text *stored,
                         const text *again)
{
    const char *method = row->fields[COLUMN_METHOD];
    const double promised = revision_old_contract(method, revisions_get(run->revisions, method));
    if (promised > 0)
        return kept_old_contract(row, stored, again, promised) ? ROW_REVISED : ROW_DIFFERS;
    return strcmp(stored->data, again->data) == 0 ? ROW_EQUAL : ROW_DIFFERS;
}

static bool compare_row(verifier *v, rerun *r, const text *stored, uint64_t line, problem *why)
{
    text again = {0};
    bool ok = rerun_read(r, stored->data, why) && rerun_compute(r, &again, why);
    if (ok) {
        again.data[length_of_columns(again.data, v->run.columns)] = '\0';
        record(v, line, judge(&v->run, &r->row, stored, &again), stored, &again);
    }
    text_free(&again);
    return ok || fail_at(why, "%s:%" PRIu64, v->run.path, line);
}

static bool compare_rows(verifier *v, rerun *r, const text *rows, uint64_t line, problem *why)
{
    text stored = {0};
    bool ok = true;
    for (size_t at = 0; ok && at < rows->length; at += strlen(rows->data + at) + 1, line++) {
        const char *row = rows->data + at;
        text_clear(&stored);
        text_printf(&stored, "%.*s", (int)stored_length_without_end(row), row);
        ok = stored.failed ? fail_memory(why) : compare_row(v, r, &stored, line, why);
    }
    text_free(&stored);
    return ok;
}

static bool work(void *context, size_t thread, workspace *w, problem *why)
{
    (void)thread;
    verifier *v = context;
    const char *inputs = v->options->inputs;
    rerun r = {.settings = v->run.settings,
               .inputs = inputs ? inputs : manifest_string(v->run.summary, "inputs_folder"),
               .scoring = v->options->scoring,
               .workspace = w};
    text rows = {0};
    uint64_t line = 0;
    bool ok;
    while ((ok = take(v, &rows, &line, why) && compare_rows(v, &r, &rows, line, why)) &&
           rows.length)
        progress_add(&v->progress, 1);
    pthread_mutex_lock(&v->lock);
    v->stopped = true;
    pthread_mutex_unlock(&v->lock);
    text_free(&rows);
    rerun_free(&r);
    return ok;
}

/* Code is never loaded on a folder's word: the user names each plug-in. */
static bool check_plugins(const stored_run *run, text *report, problem *why)
{
    const char *name;
    json_t *recorded;
    json_object_foreach(json_object_get(run->settings, "plugins"), name, recorded)
    {
        const plugin *p = plugins_named(name);
        if (!p)
            return fail_input(why, "%s has rows of the plug-in '%s'; give its file with --plugin",
                              run->folder, name);
        if (!json_is_string(recorded) || strcmp(p->digest, json_string_value(recorded)) != 0)
            text_printf(report, "The plug-in '%s' is not the file that the run used.\n", name);
    }
    return true;
}

static bool compare_environments(const stored_run *run, text *report, problem *why)
{
    json_t *here = manifest_environment();
    if (!here)
        return fail_memory(why);
    const json_t *others = json_object_get(run->manifest, "other_environments");
    for (size_t k = 0; k <= json_array_size(others); k++) {
        const json_t *was =
            k ? json_array_get(others, k - 1) : json_object_get(run->manifest, "environment");
        const char *whose =
            k ? "Another build and machine of the run" : "The build and the machine";
        bool same = json_equal(was, here);
        text_printf(report, same ? "%s are as in the manifest.\n" : "%s differ (stored -> now):\n",
                    whose);
        manifest_differences(was, here, report);
    }
    json_decref(here);
    return true;
}

static void describe_revisions(const stored_run *run, text *report)
{
    size_t k;
    const json_t *name;
    json_array_foreach(json_object_get(run->settings, "methods"), k, name)
    {
        const char *method = json_is_string(name) ? json_string_value(name) : "";
        const double promised =
            revision_old_contract(method, revisions_get(run->revisions, method));
        if (promised > 0)
            text_printf(report,
                        "%s has been revised since. Rows counted as revised kept its contract "
                        "of that time: each entry within %g eps.\n",
                        method, promised);
    }
}

static bool conclude(const verifier *v, text *report, bool *same, problem *why)
{
    problem damage;
    bool intact = manifest_check_files(v->run.folder, v->run.manifest, &damage);
    if (!intact && damage.kind == PROBLEM_SYSTEM) {
        *why = damage;
        return false;
    }
    if (!intact)
        text_printf(report, "%s.\n", damage.message);
    if (v->run.rows_read != v->run.rows)
        text_printf(report, "%s has %" PRIu64 " rows, and the manifest says %" PRIu64 ".\n",
                    v->run.path, v->run.rows_read, v->run.rows);
    for (size_t k = 0; k < ROWS_SHOWN; k++)
        text_puts(report, text_string(&v->first[k].lines));
    if (v->differing > ROWS_SHOWN)
        text_printf(report, "... and %" PRIu64 " more.\n", v->differing - ROWS_SHOWN);
    if (v->revised > 0)
        describe_revisions(&v->run, report);
    text_printf(report, "%" PRIu64 " of %" PRIu64 " rows computed again: %" PRIu64 " equal, ",
                v->compared, v->run.rows_read, v->compared - v->revised - v->differing);
    if (v->revised > 0)
        text_printf(report, "%" PRIu64 " revised, ", v->revised);
    text_printf(report, "%" PRIu64 " differ.\n", v->differing);
    *same = intact && v->differing == 0 && v->run.rows_read == v->run.rows;
    return true;
}

bool verify_folder(const verify_options *options, text *report, bool *same, problem *why)
{
    verifier v = {.options = options,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .sampler = rng_seeded(options->seed, 0)};
    bool ok = stored_open(&v.run, options->folder, why) && check_plugins(&v.run, report, why) &&
              compare_environments(&v.run, report, why);
    if (ok) {
        host_suggest_timeout(json_number_value(json_object_get(v.run.settings, "plugin_timeout")));
        v.left = v.run.rows / v.run.rows_per_matrix;
        v.wanted = options->sample > 0 && options->sample < v.left ? options->sample : v.left;
        progress_start(&v.progress, "verify", (double)v.wanted, 0);
        ok = parallel_for(options->threads, options->threads, work, &v, why);
        progress_finish(&v.progress);
    }
    ok = ok && conclude(&v, report, same, why);
    for (size_t k = 0; k < ROWS_SHOWN; k++)
        text_free(&v.first[k].lines);
    stored_close(&v.run);
    return ok;
}
