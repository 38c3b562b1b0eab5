#include "harness/studies/verify/files.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <string.h>

#include "harness/engine/folders/settings.h"
#include "harness/engine/trials/source.h"
#include "harness/io/csv.h"
#include "harness/studies/run/stored.h"
#include "harness/studies/verify/fresh_table.h"

typedef struct {
    audit *audit;
    const char *fresh_folder;
    const json_t *fresh_manifest;
    text presets[ROW_COLUMNS]; /* the settings, for a file that lacks the column */

    /* What trials.csv has shown. The other files are drawn from its rows. */
    bool has_lapack_matrices, has_lapack_methods;

    uint64_t place, whole_files;
} comparer;

/* A row of any table, by the columns of trials.csv. */
typedef struct {
    const char *fields[ROW_COLUMNS];
    text cells[ROW_COLUMNS];
} table_row;

static void read_presets(comparer *c)
{
    static const char *const options[ROW_COLUMNS] = {[COLUMN_PRECISION] = "precision",
                                                     [COLUMN_METHOD] = "method",
                                                     [COLUMN_NORM] = "norm",
                                                     [COLUMN_ROUNDING] = "rounding"};
    for (size_t k = 0; k < ROW_COLUMNS; k++)
        if (options[k])
            settings_put_value(&c->presets[k], settings_of_option(c->audit->settings, options[k]));
}

/* False without memory. */
static bool split(const comparer *c, const fresh_table *t, const char *record, table_row *row)
{
    for (size_t k = 0; k < ROW_COLUMNS; k++) {
        size_t length;
        const bool is_there = t->place_of[k] != TABLE_NO_COLUMN;
        const char *cell = is_there ? csv_field(record, t->place_of[k], &length) : NULL;
        text_clear(&row->cells[k]);
        if (cell)
            csv_put_unquoted(&row->cells[k], cell, length);
        if (row->cells[k].failed)
            return false;
        row->fields[k] = text_string(is_there ? &row->cells[k] : &c->presets[k]);
    }
    return true;
}

/* Only a spec in a table of trials is sure to name the same matrix in both folders. A study's own
 * matrix is what its search found, and may be another one now. */
static bool names_its_matrix(const table_row *row)
{
    const char *family = row->fields[COLUMN_GENERATOR];
    return *family && strcmp(family, GENERATOR_OF_FILES) != 0;
}

static bool rests_on_lapack(const comparer *c, const fresh_table *t)
{
    if (c->has_lapack_matrices && t->place_of[COLUMN_GENERATOR] == TABLE_NO_COLUMN)
        return true;
    return c->has_lapack_methods && t->place_of[COLUMN_METHOD] == TABLE_NO_COLUMN;
}

static bool compare_rows(comparer *c, fresh_table *t, const char *name, FILE *stored_file)
{
    text record = {0};
    table_row stored = {0}, now = {0};
    const bool has_trials = strcmp(name, TRIALS_FILE) == 0;
    bool ok = true;
    for (uint64_t line = 2; ok && csv_next_record(stored_file, &record); line++) {
        ok = split(c, t, record.data, &stored);
        if (ok && has_trials) {
            c->has_lapack_matrices |= audit_matrix_needs_lapack(stored.fields);
            c->has_lapack_methods |= audit_method_is_lapack(stored.fields);
        }
        if (fresh_table_has(t, record.data)) {
            audit_count(c->audit, AUDIT_EQUAL);
            continue;
        }
        audit_mismatch m = {.stored = {name, c->audit->settings, .fields = stored.fields},
                            .rests_on_lapack = rests_on_lapack(c, t),
                            .place = c->place++,
                            .line = line,
                            .stored_text = record.data,
                            .text_now = fresh_table_counterpart(t, record.data)};
        if (ok && m.text_now) {
            ok = split(c, t, m.text_now, &now);
            m.now = now.fields;
        }
        if (ok && m.now && !names_its_matrix(&stored) && audit_extent(&m) == EXTENT_MATRIX)
            m.now = NULL;
        if (ok)
            audit_judge(c->audit, &m);
    }
    ok = ok && !record.failed && !t->key.failed;
    text_free(&record);
    for (size_t k = 0; k < ROW_COLUMNS; k++) {
        text_free(&stored.cells[k]);
        text_free(&now.cells[k]);
    }
    return ok;
}

static void compare_whole(comparer *c, const char *name, bool same)
{
    c->whole_files++;
    if (same) {
        audit_count(c->audit, AUDIT_EQUAL);
        return;
    }
    const char *fields[ROW_COLUMNS];
    for (size_t k = 0; k < ROW_COLUMNS; k++)
        fields[k] = text_string(&c->presets[k]);
    const audit_mismatch m = {.stored = {name, c->audit->settings, .fields = fields},
                              .rests_on_lapack = c->has_lapack_matrices || c->has_lapack_methods,
                              .place = c->place++};
    audit_judge(c->audit, &m);
}

static bool compare_table(comparer *c, const char *name, bool same, problem *why)
{
    char path[PATH_SIZE], fresh_path[PATH_SIZE];
    FILE *file = fopen(path_join(path, c->audit->folder, name), "re");
    if (!file)
        return fail_errno(why, "cannot read %s", path);
    text header = {0};
    fresh_table t;
    csv_next_record(file, &header);
    path_join(fresh_path, c->fresh_folder, name);
    bool ok = fresh_table_load(&t, fresh_path, text_string(&header), why);
    if (ok && header.failed)
        ok = fail_memory(why);
    if (ok && !t.complete)
        compare_whole(c, name, same);
    else if (ok && !compare_rows(c, &t, name, file))
        ok = fail_memory(why);
    if (ok && ferror(file))
        ok = fail_errno(why, "cannot read %s", path);
    fresh_table_free(&t);
    text_free(&header);
    fclose(file);
    return ok;
}

static bool compare_file(comparer *c, const char *name, problem *why)
{
    const json_t *stored = json_object_get(json_object_get(c->audit->manifest, "files"), name);
    const json_t *fresh = json_object_get(json_object_get(c->fresh_manifest, "files"), name);
    if (!stored)
        return true;
    const bool same = json_equal(stored, fresh);
    if (fresh && fnmatch("*.csv", name, 0) == 0)
        return compare_table(c, name, same, why);
    compare_whole(c, name, same);
    return true;
}

/* With nothing revised and the same LAPACK, no file or row may be missing or out of its order. */
static void check_nothing_is_new(const comparer *c)
{
    audit *a = c->audit;
    if (!audit_passed(a) || a->other_lapack || !revisions_are_current(a->revisions))
        return;
    const char *name;
    json_t *digest;
    json_object_foreach(json_object_get(c->fresh_manifest, "files"), name, digest)
    {
        if (!json_equal(digest, json_object_get(json_object_get(a->manifest, "files"), name)))
            audit_damage(a, "%s: a part of %s is missing or out of order", a->folder, name);
    }
    const json_t *summary = json_object_get(a->manifest, "summary");
    if (!summary || stored_is_run(a->manifest))
        return;
    if (!json_equal(summary, json_object_get(c->fresh_manifest, "summary")))
        audit_damage(a, "%s: the summary in " MANIFEST_FINISHED " is not the same now", a->folder);
}

static bool compare_folders(comparer *c, problem *why)
{
    const char *kind = manifest_string(c->fresh_manifest, "kind");
    if (strcmp(kind, manifest_string(c->audit->manifest, "kind")) != 0)
        return fail_input(why, "%s holds the results of 'tridinv %s', unlike %s", c->fresh_folder,
                          kind, c->audit->folder);
    if (!manifest_check_files(c->fresh_folder, c->fresh_manifest, why))
        return false;
    audit_set_environment(c->audit, json_object_get(c->fresh_manifest, "environment"));
    read_presets(c);
    for (size_t k = 0; k < ROW_COLUMNS; k++)
        if (c->presets[k].failed)
            return fail_memory(why);
    if (!compare_file(c, TRIALS_FILE, why))
        return false;
    const char *name;
    json_t *digest;
    json_object_foreach(json_object_get(c->audit->manifest, "files"), name, digest)
    {
        if (strcmp(name, TRIALS_FILE) != 0 && !compare_file(c, name, why))
            return false;
    }
    check_nothing_is_new(c);
    return true;
}

bool verify_files(audit *a, const char *fresh_folder, text *what, problem *why)
{
    json_t *fresh_manifest = manifest_read_finished(fresh_folder, why);
    if (!fresh_manifest)
        return false;
    comparer c = {.audit = a, .fresh_folder = fresh_folder, .fresh_manifest = fresh_manifest};
    const bool ok = compare_folders(&c, why);
    text_printf(what, "%" PRIu64 " rows", audit_total(a) - c.whole_files);
    if (c.whole_files > 0)
        text_printf(what, " and %" PRIu64 " file%s", c.whole_files, c.whole_files > 1 ? "s" : "");
    text_puts(what, " compared");
    for (size_t k = 0; k < ROW_COLUMNS; k++)
        text_free(&c.presets[k]);
    json_decref(fresh_manifest);
    return ok;
}
