#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "common/number.h"
#include "harness/engine/folders/folder.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/outfile.h"
#include "harness/studies/legend.h"
#include "harness/studies/run/revisions.h"
#include "harness/studies/run/run.h"
#include "harness/studies/run/stored.h"
#include "harness/studies/run/upgrade.h"

typedef struct {
    stored_run *runs; /* as given */
    size_t count;
    stored_run *by_index[MAX_SHARDS];
    json_t *settings; /* of the whole run */
} merger;

/* The settings of the run as one shard of one. NULL without memory. */
static json_t *settings_of_whole(const stored_run *r)
{
    json_t *settings = json_object();
    if (settings && !json_object_update(settings, r->settings) &&
        !json_object_set_new(settings, "shard", json_pack("{si si}", "index", 0, "count", 1)))
        return settings;
    json_decref(settings);
    return NULL;
}

static bool check_match(const merger *m, const stored_run *r, problem *why)
{
    const stored_run *first = &m->runs[0];
    if (r->shard.count != first->shard.count)
        return fail_input(why, "%s is one of %zu shards, but %s is one of %zu", r->folder,
                          r->shard.count, first->folder, first->shard.count);
    text differences = {0};
    json_t *settings = settings_of_whole(r);
    bool ok = (settings || fail_memory(why)) &&
              (manifest_differences(m->settings, settings, &differences) == 0 ||
               fail_input(why, "%s and %s are shards of different runs:\n%.*s", first->folder,
                          r->folder, (int)differences.length - 1, text_string(&differences)));
    json_decref(settings);
    text_free(&differences);
    return ok;
}

static bool same_folder(const char *a, const char *b)
{
    struct stat x, y;
    return stat(a, &x) == 0 && stat(b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

static bool admit(merger *m, stored_run *r, const char *out, problem *why)
{
    if (same_folder(r->folder, out))
        return fail_input(why, "%s is a shard, and cannot be the output too", out);
    if (!m->settings && !(m->settings = settings_of_whole(r)))
        return fail_memory(why);
    if (!check_match(m, r, why))
        return false;
    const stored_run *twin = m->by_index[r->shard.index];
    if (twin)
        return fail_input(why, "shard %zu/%zu is repeated: %s and %s", r->shard.index,
                          r->shard.count, twin->folder, r->folder);
    m->by_index[r->shard.index] = r;
    return manifest_check_files(r->folder, r->manifest, why);
}

static bool check_complete(const merger *m, problem *why)
{
    size_t count = m->runs[0].shard.count;
    text missing = {0};
    for (size_t k = 0; k < count; k++)
        if (!m->by_index[k])
            text_printf(&missing, "%s%zu/%zu", missing.length ? ", " : "", k, count);
    bool ok =
        m->count == count || fail_input(why, "missing shard%s: %s", count - m->count > 1 ? "s" : "",
                                        text_string(&missing));
    text_free(&missing);
    return ok;
}

/* Copies the rows of the shard's next matrix, and finds its order. */
static bool copy_matrix(stored_run *r, FILE *out, uint64_t *n, problem *why)
{
    text row = {0};
    stored_row split = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < r->rows_per_matrix; k++) {
        ok = stored_read(r, &row, why) &&
             (row.length > 0 || fail_input(why, "%s has too few rows", r->path));
        fwrite(text_string(&row), 1, row.length, out);
    }
    if (ok) {
        ok = stored_split(text_string(&row), &split, why) &&
             number_parse_count(split.fields[COLUMN_N], 1, TRIDIAG_MAX_ORDER, n, why);
        if (!ok)
            problem_locate(why, "%s:%" PRIu64, r->path, r->rows_read + 1);
    }
    text_free(&row);
    text_free(&split.storage);
    return ok;
}

static bool interleave(const merger *m, uint64_t rows, const char *path, problem *why)
{
    const stored_run *first = &m->runs[0];
    outfile out;
    if (!outfile_open(&out, path, why))
        return false;
    fputs(text_string(&first->header), out.stream);

    dealer d;
    dealer_init(&d, m->count);
    bool ok = true;
    for (uint64_t k = 0, n = 0; ok && k < rows / first->rows_per_matrix && !ferror(out.stream);
         k++) {
        ok = copy_matrix(m->by_index[dealer_next(&d)], out.stream, &n, why);
        dealer_give(&d, shard_cost(n, first->norms));
    }
    ok = ok && outfile_commit(&out, why);
    outfile_discard(&out);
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

static bool shards_are_alike(const merger *m)
{
    for (size_t k = 1; k < m->count; k++) {
        const stored_run *r = &m->runs[k];
        if (r->columns != m->runs[0].columns)
            return false;
        if (!revisions_agree(r->revisions, m->runs[0].revisions, m->settings))
            return false;
    }
    return true;
}

/* Shards of one release keep their rows. A mixture is brought up to date. */
static bool settle_revisions(const merger *m, folder *f, const char *path, problem *why)
{
    if (shards_are_alike(m)) {
        json_t *revisions = m->runs[0].revisions;
        return !revisions || folder_set(f, REVISIONS_KEY, json_incref(revisions), why);
    }
    json_t *here = revisions_here(m->settings);
    if (!here)
        return fail_memory(why);
    fputs("note: the shards are from different releases; rows of the earlier are brought up to "
          "date\n",
          stderr);
    upgrade_options stored = {.settings = m->settings,
                              .inputs = manifest_string(m->runs[0].summary, "inputs_folder"),
                              .threads = parallel_default_threads()};
    /* Each pass mends the methods in which one shard differs; shards of one release share a pass.
     */
    bool ok = true;
    for (size_t k = 0; ok && k < m->count; k++) {
        bool is_new = true;
        for (size_t earlier = 0; earlier < k; earlier++)
            is_new &=
                !revisions_agree(m->runs[k].revisions, m->runs[earlier].revisions, m->settings);
        stored.revisions = m->runs[k].revisions;
        ok = !is_new || upgrade_file(path, &stored, why);
    }
    if (ok)
        return folder_set(f, REVISIONS_KEY, here, why);
    json_decref(here);
    return false;
}

static bool fill(const merger *m, folder *f, uint64_t rows, problem *why)
{
    if (!note_environments(m, f, why))
        return false;
    const char *added = folder_add(f, TRIALS_FILE, why);
    if (!added)
        return false;
    char path[PATH_SIZE];
    path_join(path, "", added);
    if (!interleave(m, rows, path, why) || !settle_revisions(m, f, path, why))
        return false;
    return folder_set(f, "legend", legend_of(RUN_KIND), why);
}

static bool write_merged(const merger *m, const char *out, bool force, run_counts *counts,
                         problem *why)
{
    *counts = (run_counts){0};
    for (size_t k = 0; k < m->count; k++)
        counts->rows += m->runs[k].rows;
    json_t *summary = m->runs[0].summary;
    if (json_object_set_new(summary, "rows", json_integer((json_int_t)counts->rows)) != 0)
        return fail_memory(why);

    folder_state state = FOLDER_EMPTY;
    folder *f = folder_resume(out, RUN_KIND, json_incref(m->settings), force, &state, why);
    bool ok = f != NULL;
    if (ok && state == FOLDER_FINISHED)
        counts->rows_kept = counts->rows;
    else if (ok) {
        ok = fill(m, f, counts->rows, why) && folder_finish(f, json_incref(summary), why);
    }
    folder_close(f);
    return ok;
}

bool merge_shards(const char *const *folders, size_t count, const char *out, bool force,
                  run_counts *counts, problem *why)
{
    merger m = {.runs = calloc(count, sizeof *m.runs), .count = count};
    if (!m.runs)
        return fail_memory(why);
    bool ok = true;
    for (size_t k = 0; ok && k < count; k++)
        ok = stored_open(&m.runs[k], folders[k], why) && admit(&m, &m.runs[k], out, why);
    ok = ok && check_complete(&m, why) && write_merged(&m, out, force, counts, why);
    for (size_t k = 0; k < count; k++)
        stored_close(&m.runs[k]);
    json_decref(m.settings);
    free(m.runs);
    return ok;
}
