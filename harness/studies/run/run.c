#include "harness/studies/run/run.h"

#include <string.h>

#include "common/memory.h"
#include "harness/engine/folders/folder.h"
#include "harness/engine/folders/revisions.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/io/progress.h"
#include "harness/studies/legend.h"
#include "harness/studies/run/journal.h"
#include "harness/studies/run/pipeline.h"
#include "harness/studies/run/record.h"

/* How many n-by-n matrices of doubles a thread may hold at once. */
static double matrices_held(const suite *s, size_t n)
{
    double count = s->norms & NORM_BIT(NORM_2) ? 2 : 1;
    if (plugins_at(0))
        count++; /* in its host */
    if (n <= TRIAL_RERUN_MAX_ORDER)
        return count + 3;
    for (size_t k = 0; k < s->arithmetics.format_count; k++)
        if (s->arithmetics.formats[k]->unbounded)
            return count + 2;
    return count;
}

static size_t threads_that_fit(size_t threads, const suite *s, size_t n)
{
    double each = (double)n * (double)n * sizeof(double) * matrices_held(s, n);
    double room = 0.8 * memory_limit() / (each + 1);
    if (room < 1)
        return 1;
    return room < (double)threads ? (size_t)room : threads;
}

typedef struct {
    const suite *suite;
    suite begun; /* the same, with the methods that the folder has */
    json_t *settings;
    const run_options *options;
    size_t threads;
    plan_amount total;
    folder *folder;
    journal journal;
    progress progress;
} runner;

/* `all` grows from release to release. If the folder was begun when it was smaller, takes the newer
 * methods out of r->begun, so that the settings match. */
static void match_earlier_methods(runner *r)
{
    if (r->options->force || r->suite->methods.count != methods_all()->count)
        return;
    json_t *manifest = folder_peek(r->options->out);
    const json_t *earlier = json_object_get(manifest, "settings");
    if (stored_methods_grew(earlier, json_object_get(manifest, REVISIONS_KEY), r->settings)) {
        method_list *kept = &r->begun.methods;
        kept->count = 0;
        for (size_t k = 0; k < r->suite->methods.count && stored_method(earlier, kept->count);
             k++) {
            const tridinv_method *method = r->suite->methods.items[k];
            if (strcmp(method->name, stored_method(earlier, kept->count)) == 0)
                kept->items[kept->count++] = method;
        }
    }
    json_decref(manifest);
}

static bool lacks_methods(const runner *r)
{
    return r->begun.methods.count < r->suite->methods.count;
}

/* Makes the rows that the journal holds like those that will follow, and says so in the manifest.
 */
static bool bring_up_to_date(runner *r, bool has_rows, problem *why)
{
    const upgrade_origin origin = {folder_get(r->folder, "settings"),
                                   folder_get(r->folder, REVISIONS_KEY)};
    if (!revisions_check_known(origin.revisions, why))
        return fail_at(why, "%s", r->options->out);
    const bool is_old = has_rows && !revisions_are_current(origin.revisions);
    if (is_old)
        fputs("note: an earlier release began this run; its rows are brought up to date\n", stderr);
    const upgrade_options options = {r->settings, r->suite->folder, r->threads};
    if ((is_old || r->journal.lacks_columns) &&
        !journal_upgrade(&r->journal, origin, &options, why))
        return false;
    if (lacks_methods(r) && !folder_set(r->folder, "settings", json_incref(r->settings), why))
        return false;
    return folder_set(r->folder, REVISIONS_KEY, revisions_here(r->settings), why);
}

static bool write_rows(void *context, const text *rows, double work, problem *why)
{
    runner *r = context;
    progress_add(&r->progress, work);
    return folder_check_held(r->folder, why) && journal_append(&r->journal, rows, why);
}

static bool write_trials(runner *r, run_counts *counts, problem *why)
{
    plan p;
    plan_start(&p, &r->begun, r->options->shard);
    const char *path = folder_add(r->folder, TRIALS_FILE, why);
    if (!path || !journal_open(&r->journal, path, &p, why))
        return false;
    counts->rows_kept = p.taken.matrices * suite_rows_per_matrix(&r->begun);
    if (!bring_up_to_date(r, counts->rows_kept > 0, why))
        return false;
    p.suite = r->suite;
    progress_start(&r->progress, r->suite->name, r->total.work, p.taken.work);
    bool ok = pipeline_run(&p, r->threads, r->options->scoring, write_rows, r, why);
    progress_finish(&r->progress);
    return ok && journal_finish(&r->journal, why);
}

static bool fill(runner *r, run_counts *counts, problem *why)
{
    counts->rows = r->total.matrices * suite_rows_per_matrix(r->suite);
    bool ok = write_trials(r, counts, why);
    journal_close(&r->journal);
    if (!ok || !folder_set(r->folder, "legend", legend_of(RUN_KIND), why))
        return false;
    json_t *summary = record_summary(r->suite, counts->rows);
    return summary ? folder_finish(r->folder, summary, why) : fail_memory(why);
}

static bool open_and_fill(runner *r, run_counts *counts, problem *why)
{
    match_earlier_methods(r);
    json_t *settings = record_settings(&r->begun, r->options->shard, why);
    if (!settings)
        return false;
    folder_state state;
    r->folder = folder_resume(r->options->out, RUN_KIND, settings, r->options->force, &state, why);
    if (!r->folder)
        return false;
    if (state != FOLDER_FINISHED)
        return fill(r, counts, why);
    counts->rows = counts->rows_kept = r->total.matrices * suite_rows_per_matrix(&r->begun);
    if (lacks_methods(r))
        fprintf(stderr,
                "note: an earlier release finished %s with fewer methods; --force runs them all\n",
                r->options->out);
    return true;
}

bool run_suite(const suite *s, const run_options *options, run_counts *counts, problem *why)
{
    runner r = {.suite = s, .begun = *s, .options = options};
    size_t largest_order;
    if (!plan_survey(s, options->shard, &r.total, &largest_order, why))
        return false;
    r.threads = threads_that_fit(options->threads, s, largest_order);
    r.settings = record_settings(s, options->shard, why);
    bool ok = r.settings && open_and_fill(&r, counts, why);
    folder_close(r.folder);
    json_decref(r.settings);
    return ok;
}
