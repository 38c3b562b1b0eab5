#include "harness/studies/run/run.h"

#include <stdlib.h>
#include <string.h>

#include "common/memory.h"
#include "harness/engine/folder.h"
#include "harness/engine/host.h"
#include "harness/io/progress.h"
#include "harness/studies/run/journal.h"
#include "harness/studies/run/pipeline.h"

/* A JSON string of text that may not be UTF-8. NULL without memory. */
static json_t *string_of(const char *bytes)
{
    text valid = {0};
    text_put_utf8(&valid, bytes);
    json_t *string = valid.failed ? NULL : json_string(text_string(&valid));
    text_free(&valid);
    return string;
}

static bool record_inputs(const suite *s, json_t *inputs)
{
    bool ok = true;
    for (size_t k = 0; k < s->section_count; k++)
        for (size_t f = 0; ok && s->sections[k].files && f < s->sections[k].count; f++) {
            const suite_file *file = &s->sections[k].files[f];
            json_t *label = string_of(file->label);
            ok = label &&
                 !json_object_set_new(inputs, json_string_value(label), json_string(file->digest));
            json_decref(label);
        }
    return ok;
}

static bool record_methods(const suite *s, json_t *settings, problem *why)
{
    for (size_t k = 0; k < s->methods.count; k++) {
        const char *name = s->methods.items[k]->name,
                   *plugin = methods_plugin_path(s->methods.items[k]);
        char digest[DIGEST_TEXT_SIZE];
        if (plugin && !digest_file(plugin, digest, why))
            return false;
        if (json_array_append_new(json_object_get(settings, "methods"), json_string(name)) ||
            (plugin &&
             json_object_set_new(json_object_get(settings, "plugins"), name, json_string(digest))))
            return fail_memory(why);
    }
    return json_object_size(json_object_get(settings, "plugins")) == 0 ||
           json_object_set_new(settings, "plugin_timeout", json_real(host_timeout())) == 0 ||
           fail_memory(why);
}

/* Everything that decides the rows. */
static json_t *settings_of(const suite *s, shard part, problem *why)
{
    json_t *settings =
        json_pack("{ss s[] s[] s[] s{} s{} s{sI sI}}", "suite", text_string(&s->text), "methods",
                  "precisions", "norms", "inputs", "plugins", "shard", "index",
                  (json_int_t)part.index, "count", (json_int_t)part.count);
    bool ok = settings && record_inputs(s, json_object_get(settings, "inputs"));
    for (size_t k = 0; ok && k < s->precision_count; k++)
        ok = !json_array_append_new(json_object_get(settings, "precisions"),
                                    json_string(s->precisions[k]->name));
    for (size_t p = 0; ok && p < NORM_COUNT; p++)
        ok = !(s->norms & NORM_BIT(p)) ||
             !json_array_append_new(json_object_get(settings, "norms"), json_string(norm_names[p]));
    if ((ok || fail_memory(why)) && record_methods(s, settings, why))
        return settings;
    json_decref(settings);
    return NULL;
}

/* The suite's folder is a path of this machine, so it is recorded only if verify will need it. */
static json_t *summary_of(const suite *s, const run_counts *counts)
{
    char place[PATH_SIZE] = "";
    for (size_t k = 0; k < s->section_count; k++)
        if (s->sections[k].files && !*place && !realpath(s->folder, place))
            path_join(place, "", s->folder);
    return json_pack("{sI sI so}", "rows", (json_int_t)counts->rows, "matrices_in_suite",
                     (json_int_t)s->matrix_count, "inputs_folder", string_of(place));
}

/* Each thread holds one X, and for the 2-norm one more matrix. */
static size_t threads_that_fit(size_t threads, size_t n, norm_set norms)
{
    double each = (double)n * (double)n * sizeof(double) * (norms & NORM_BIT(NORM_2) ? 2 : 1);
    double room = 0.8 * memory_limit() / (each + 1);
    return room < 1 ? 1 : room < (double)threads ? (size_t)room : threads;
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
    if (ok) {
        counts->rows_kept = p.taken.matrices * suite_rows_per_matrix(s);
        progress_start(&o.progress, s->name, work, p.taken.work);
        ok = pipeline_run(&p, threads, options->scoring, write_rows, &o, why);
        progress_finish(&o.progress);
    }
    ok = ok && journal_finish(&o.journal, why);
    journal_close(&o.journal);
    json_t *summary = ok ? summary_of(s, counts) : NULL;
    return ok && (summary ? folder_finish(f, summary, why) : fail_memory(why));
}

bool run_suite(const suite *s, const run_options *options, run_counts *counts, problem *why)
{
    plan_amount total;
    size_t largest_order;
    if (!plan_survey(s, options->shard, &total, &largest_order, why))
        return false;
    counts->rows = counts->rows_kept = total.matrices * suite_rows_per_matrix(s);

    json_t *settings = settings_of(s, options->shard, why);
    folder_state state;
    folder *f = settings
                    ? folder_resume(options->out, RUN_KIND, settings, options->force, &state, why)
                    : NULL;
    size_t threads = threads_that_fit(options->threads, largest_order, s->norms);
    bool ok =
        f && (state == FOLDER_FINISHED || fill(f, s, options, threads, total.work, counts, why));
    folder_close(f);
    return ok;
}
