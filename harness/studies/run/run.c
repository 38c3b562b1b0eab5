#include "harness/studies/run/run.h"

#include "common/memory.h"
#include "harness/engine/folders/folder.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/io/progress.h"
#include "harness/studies/legend.h"
#include "harness/studies/run/journal.h"
#include "harness/studies/run/pipeline.h"
#include "harness/studies/run/record.h"
#include "harness/studies/run/revisions.h"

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

/* Makes the rows that the journal holds like those that will follow, and says so in the manifest.
 */
static bool settle_revisions(folder *f, journal *j, const suite *s, uint64_t rows_kept,
                             size_t threads, problem *why)
{
    const upgrade_options stored = {.settings = folder_get(f, "settings"),
                                    .revisions = folder_get(f, REVISIONS_KEY),
                                    .inputs = s->folder,
                                    .threads = threads};
    json_t *here = revisions_here(stored.settings);
    if (!here)
        return fail_memory(why);
    const bool revised = rows_kept > 0 && !revisions_agree(stored.revisions, here, stored.settings);
    if (revised)
        fputs("note: a method has been revised since this run began; its rows are computed again\n",
              stderr);
    if ((revised || j->lacks_columns) && !journal_upgrade(j, &stored, why)) {
        json_decref(here);
        return false;
    }
    return folder_set(f, REVISIONS_KEY, here, why);
}

typedef struct {
    journal journal;
    progress progress;
} output;

static bool write_rows(void *context, const text *rows, double work, problem *why)
{
    output *o = context;
    progress_add(&o->progress, work);
    return journal_append(&o->journal, rows, why);
}

static bool fill(folder *f, const suite *s, const run_options *options, size_t threads, double work,
                 run_counts *counts, problem *why)
{
    plan p;
    plan_start(&p, s, options->shard);
    output o = {0};
    const char *path = folder_add(f, TRIALS_FILE, why);
    bool ok = path && journal_open(&o.journal, path, &p, why);
    counts->rows_kept = p.taken.matrices * suite_rows_per_matrix(s);
    ok = ok && settle_revisions(f, &o.journal, s, counts->rows_kept, threads, why);
    if (ok) {
        progress_start(&o.progress, s->name, work, p.taken.work);
        ok = pipeline_run(&p, threads, options->scoring, write_rows, &o, why);
        progress_finish(&o.progress);
    }
    ok = ok && journal_finish(&o.journal, why);
    journal_close(&o.journal);
    ok = ok && folder_set(f, "legend", legend_of(RUN_KIND), why);
    json_t *summary = ok ? record_summary(s, counts->rows) : NULL;
    return ok && (summary ? folder_finish(f, summary, why) : fail_memory(why));
}

bool run_suite(const suite *s, const run_options *options, run_counts *counts, problem *why)
{
    plan_amount total;
    size_t largest_order;
    if (!plan_survey(s, options->shard, &total, &largest_order, why))
        return false;
    counts->rows = counts->rows_kept = total.matrices * suite_rows_per_matrix(s);

    json_t *settings = record_settings(s, options->shard, why);
    folder_state state;
    folder *f = settings
                    ? folder_resume(options->out, RUN_KIND, settings, options->force, &state, why)
                    : NULL;
    size_t threads = threads_that_fit(options->threads, s, largest_order);
    bool ok =
        f && (state == FOLDER_FINISHED || fill(f, s, options, threads, total.work, counts, why));
    folder_close(f);
    return ok;
}
