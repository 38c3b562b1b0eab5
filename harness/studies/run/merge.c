#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "harness/engine/folders/folder.h"
#include "harness/engine/folders/revisions.h"
#include "harness/engine/plugins/host.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/outfile.h"
#include "harness/studies/legend.h"
#include "harness/studies/run/run.h"
#include "harness/studies/run/stored.h"
#include "harness/studies/run/upgrade.h"

typedef struct {
    stored_run *runs; /* as given */
    size_t count;
    stored_run *by_index[MAX_SHARDS];
    const stored_run *widest; /* the first of those with the most methods */
    json_t *settings;         /* of the whole run */
    bool mixed;               /* the shards are from different releases */
} merger;

/* The settings of the run as one shard of one, with these methods. NULL without memory. */
static json_t *settings_of_whole(const stored_run *r, const stored_run *with_methods_of)
{
    json_t *settings = json_object();
    int failed = json_object_update(settings, r->settings);
    failed |= json_object_set_new(settings, "shard", json_pack("{si si}", "index", 0, "count", 1));
    failed |=
        json_object_set(settings, "methods", json_object_get(with_methods_of->settings, "methods"));
    if (!failed)
        return settings;
    json_decref(settings);
    return NULL;
}

static bool check_match(const merger *m, const stored_run *r, problem *why)
{
    const stored_run *widest = m->widest;
    if (r->shard.count != m->runs[0].shard.count)
        return fail_input(why, "%s is one of %zu shards, but %s is one of %zu", r->folder,
                          r->shard.count, m->runs[0].folder, m->runs[0].shard.count);
    const bool grew = stored_methods_grew(r->settings, r->revisions, widest->settings);
    json_t *settings = settings_of_whole(r, grew ? widest : r);
    if (!settings)
        return fail_memory(why);
    text differences = {0};
    const bool same = manifest_differences(settings, m->settings, &differences) == 0;
    if (!same)
        problem_set(why, PROBLEM_INPUT, "%s and %s are shards of different runs:\n%.*s", r->folder,
                    widest->folder, (int)differences.length - 1, text_string(&differences));
    json_decref(settings);
    text_free(&differences);
    return same;
}

static bool admit(merger *m, stored_run *r, const char *out, problem *why)
{
    if (path_is_same(r->folder, out))
        return fail_input(why, "%s is a shard, and cannot be the output too", out);
    if (!check_match(m, r, why))
        return false;
    const stored_run *twin = m->by_index[r->shard.index];
    if (twin)
        return fail_input(why, "shard %zu/%zu is repeated: %s and %s", r->shard.index,
                          r->shard.count, twin->folder, r->folder);
    m->by_index[r->shard.index] = r;
    if (r->columns != m->widest->columns || r->rows_per_matrix != m->widest->rows_per_matrix)
        m->mixed = true;
    if (!revisions_agree(r->revisions, m->widest->revisions))
        m->mixed = true;
    return manifest_check_files(r->folder, r->manifest, why);
}

static bool check_complete(const merger *m, problem *why)
{
    size_t count = m->runs[0].shard.count;
    if (m->count == count)
        return true;
    text missing = {0};
    for (size_t k = 0; k < count; k++)
        if (!m->by_index[k])
            text_printf(&missing, "%s%zu/%zu", missing.length ? ", " : "", k, count);
    problem_set(why, PROBLEM_INPUT, "missing shard%s: %s", count - m->count > 1 ? "s" : "",
                text_string(&missing));
    text_free(&missing);
    return false;
}

/* Rows are about to be computed for these shards, so this must be a program that can. */
static bool check_upgradable(const merger *m, problem *why)
{
    for (size_t k = 0; k < m->count; k++)
        if (!revisions_check_known(m->runs[k].revisions, why))
            return fail_at(why, "%s", m->runs[k].folder);
    const json_t *digests = json_object_get(m->settings, "plugins");
    for (size_t k = 0; plugins_at(k); k++) {
        const plugin *p = plugins_at(k);
        if (strcmp(p->digest, manifest_string(digests, p->name)) != 0)
            return fail_input(why, "%s is not a plug-in that the shards used", p->path);
    }
    return true;
}

static bool open_shards(merger *m, const char *const *folders, const char *out, problem *why)
{
    for (size_t k = 0; k < m->count; k++)
        if (!stored_open(&m->runs[k], folders[k], why))
            return false;
    m->widest = &m->runs[0];
    for (size_t k = 1; k < m->count; k++)
        if (m->runs[k].rows_per_matrix > m->widest->rows_per_matrix)
            m->widest = &m->runs[k];
    m->settings = settings_of_whole(m->widest, m->widest);
    if (!m->settings)
        return fail_memory(why);
    for (size_t k = 0; k < m->count; k++)
        if (!admit(m, &m->runs[k], out, why))
            return false;
    if (!check_complete(m, why))
        return false;
    return !m->mixed || check_upgradable(m, why);
}

static uint64_t count_matrices(const merger *m)
{
    uint64_t count = 0;
    for (size_t k = 0; k < m->count; k++)
        count += m->runs[k].rows / m->runs[k].rows_per_matrix;
    return count;
}

/* Reads the rows of the shard's next matrix, with a NUL after each, and finds its order. */
static bool read_matrix(stored_run *r, text *rows, uint64_t *n, problem *why)
{
    size_t count;
    if (!stored_read_matrix(r, rows, &count, why))
        return false;
    if (count < r->rows_per_matrix)
        return fail_input(why, "%s has too few rows", r->path);
    stored_row first = {0};
    bool ok = stored_split(rows->data, &first, why);
    ok = ok && number_parse_count(first.fields[COLUMN_N], 1, TRIDIAG_MAX_ORDER, n, why);
    text_free(&first.storage);
    if (!ok)
        problem_locate(why, "%s:%" PRIu64, r->path, r->rows_read - count + 2);
    return ok;
}

/* Replays the deal of the matrices. Their rows go through `u`, unless that is NULL. */
static bool interleave(const merger *m, upgrade *u, FILE *out, problem *why)
{
    dealer d;
    dealer_init(&d, m->count);
    text rows = {0};
    bool ok = true;
    for (uint64_t left = count_matrices(m), n = 0; ok && left > 0 && !ferror(out); left--) {
        stored_run *r = m->by_index[dealer_next(&d)];
        ok = read_matrix(r, &rows, &n, why);
        if (ok && u)
            ok = upgrade_add(u, (upgrade_origin){r->settings, r->revisions}, &rows, why);
        for (size_t at = 0; ok && !u && at < rows.length; at += strlen(rows.data + at) + 1)
            fputs(rows.data + at, out);
        dealer_give(&d, shard_cost(n, r->norms));
    }
    text_free(&rows);
    return ok;
}

/* Shards of one release keep their rows. A mixture is brought up to date. */
static bool write_rows(const merger *m, FILE *out, problem *why)
{
    if (!m->mixed) {
        fputs(text_string(&m->widest->header), out);
        return interleave(m, NULL, out, why);
    }
    fputs("note: the shards are from different releases; rows of the earlier are brought up to "
          "date\n",
          stderr);
    host_suggest_timeout(json_number_value(json_object_get(m->settings, "plugin_timeout")));
    const upgrade_options options = {.settings = m->settings,
                                     .inputs = manifest_string(m->widest->summary, "inputs_folder"),
                                     .threads = parallel_default_threads()};
    upgrade *u = upgrade_start(&options, out, why);
    bool ok = u && interleave(m, u, out, why) && upgrade_flush(u, why);
    upgrade_free(u);
    return ok;
}

static bool note_environments(const merger *m, folder *f, problem *why)
{
    bool ok = true;
    for (size_t k = 0; ok && k < m->count; k++) {
        const json_t *manifest = m->by_index[k]->manifest;
        const json_t *others = json_object_get(manifest, "other_environments");
        ok = folder_note_environment(f, json_object_get(manifest, "environment"), why);
        for (size_t i = 0; ok && i < json_array_size(others); i++)
            ok = folder_note_environment(f, json_array_get(others, i), why);
    }
    return ok;
}

static bool copy_key(const merger *m, folder *f, const char *key, problem *why)
{
    json_t *value = json_object_get(m->widest->manifest, key);
    return !value || folder_set(f, key, json_incref(value), why);
}

/* Records the rules that the merged rows follow. */
static bool record_rules(const merger *m, folder *f, problem *why)
{
    if (!m->mixed)
        return copy_key(m, f, REVISIONS_KEY, why) && copy_key(m, f, "legend", why);
    if (!folder_set(f, REVISIONS_KEY, revisions_here(m->settings), why))
        return false;
    return folder_set(f, "legend", legend_of(RUN_KIND), why);
}

static bool fill(const merger *m, folder *f, uint64_t rows, problem *why)
{
    if (!note_environments(m, f, why))
        return false;
    const char *path = folder_add(f, TRIALS_FILE, why);
    outfile out;
    if (!path || !outfile_open(&out, path, why))
        return false;
    const bool written = write_rows(m, out.stream, why) && outfile_commit(&out, why);
    outfile_discard(&out);
    if (!written || !record_rules(m, f, why))
        return false;
    json_t *summary = m->widest->summary;
    if (json_object_set_new(summary, "rows", json_integer((json_int_t)rows)) != 0)
        return fail_memory(why);
    return folder_finish(f, json_incref(summary), why);
}

static bool write_merged(const merger *m, const char *out, bool force, run_counts *counts,
                         problem *why)
{
    *counts = (run_counts){.rows = count_matrices(m) * m->widest->rows_per_matrix};
    folder_state state;
    folder *f = folder_resume(out, RUN_KIND, json_incref(m->settings), force, &state, why);
    if (!f)
        return false;
    bool ok = true;
    if (state == FOLDER_FINISHED)
        counts->rows_kept = counts->rows;
    else
        ok = fill(m, f, counts->rows, why);
    folder_close(f);
    return ok;
}

bool merge_shards(const char *const *folders, size_t count, const char *out, bool force,
                  run_counts *counts, problem *why)
{
    merger m = {.runs = calloc(count, sizeof *m.runs), .count = count};
    if (!m.runs)
        return fail_memory(why);
    bool ok = open_shards(&m, folders, out, why) && write_merged(&m, out, force, counts, why);
    for (size_t k = 0; k < count; k++)
        stored_close(&m.runs[k]);
    json_decref(m.settings);
    free(m.runs);
    return ok;
}
