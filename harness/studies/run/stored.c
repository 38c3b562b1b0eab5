#include "harness/studies/run/stored.h"

#include <inttypes.h>
#include <string.h>

#include "common/names.h"
#include "harness/engine/folders/revisions.h"
#include "harness/io/csv.h"

static uint64_t count_under(const json_t *object, const char *key)
{
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

norm_set stored_norms(const json_t *settings)
{
    const json_t *names = json_object_get(settings, "norms");
    norm_set norms = 0;
    for (size_t k = 0; k < json_array_size(names); k++) {
        const char *name = json_string_value(json_array_get(names, k));
        size_t p;
        problem unknown;
        if (!name || !names_find(norm_names, name, "norm", &p, &unknown))
            return 0;
        norms |= NORM_BIT(p);
    }
    return norms;
}

uint64_t stored_seed(const json_t *settings)
{
    return count_under(settings, "seed");
}

size_t stored_rows_per_matrix(const json_t *settings)
{
    const json_t *roundings = json_object_get(settings, "roundings");
    size_t arithmetics = json_array_size(json_object_get(settings, "precisions"));
    if (roundings)
        arithmetics *= json_array_size(roundings);
    const size_t methods = json_array_size(json_object_get(settings, "methods"));
    return arithmetics * methods * (size_t)__builtin_popcount(stored_norms(settings));
}

const char *stored_method(const json_t *settings, size_t index)
{
    return json_string_value(json_array_get(json_object_get(settings, "methods"), index));
}

bool stored_methods_grew(const json_t *earlier, const json_t *revisions, const json_t *later)
{
    size_t matched = 0;
    const char *method;
    for (size_t k = 0; (method = stored_method(later, k)); k++) {
        const char *next = stored_method(earlier, matched);
        if (next && strcmp(next, method) == 0)
            matched++;
        else if (!revisions_lack_method(revisions, method))
            return false;
    }
    return matched > 0 && matched == json_array_size(json_object_get(earlier, "methods"));
}

static bool read_shape(stored_run *r, problem *why)
{
    r->settings = json_object_get(r->manifest, "settings");
    r->summary = json_object_get(r->manifest, "summary");
    r->revisions = json_object_get(r->manifest, REVISIONS_KEY);
    const json_t *part = json_object_get(r->settings, "shard");
    r->shard = (shard){count_under(part, "index"), count_under(part, "count")};
    r->rows = count_under(r->summary, "rows");
    r->norms = stored_norms(r->settings);
    r->rows_per_matrix = stored_rows_per_matrix(r->settings);
    if (r->shard.index >= r->shard.count || r->shard.count > MAX_SHARDS || r->rows_per_matrix == 0)
        return fail_input(why, "%s: the settings in " MANIFEST_FINISHED " are damaged", r->folder);
    return true;
}

/* Appends the next record, or nothing at the end of the file. */
static bool read_record(const stored_run *r, uint64_t line, text *out, problem *why)
{
    const size_t before = out->length;
    if (csv_read_record(r->file, out))
        return true;
    if (out->failed)
        return fail_memory(why);
    if (ferror(r->file))
        return fail_errno(why, "cannot read %s", r->path);
    if (out->length > before || !feof(r->file))
        return fail_input(why, "%s:%" PRIu64 ": the row is cut short", r->path, line);
    return true;
}

bool stored_is_run(const json_t *manifest)
{
    return strcmp(manifest_string(manifest, "kind"), RUN_KIND) == 0;
}

bool stored_open(stored_run *r, const char *folder, problem *why)
{
    *r = (stored_run){.folder = folder, .manifest = manifest_read_finished(folder, why)};
    if (!r->manifest)
        return false;
    if (!stored_is_run(r->manifest))
        return fail_input(why, "%s holds the results of 'tridinv %s', not of 'tridinv run'", folder,
                          manifest_string(r->manifest, "kind"));
    if (!read_shape(r, why))
        return false;
    r->file = fopen(path_join(r->path, folder, TRIALS_FILE), "re");
    if (!r->file)
        return fail_errno(why, "cannot read %s", r->path);
    bool ok = read_record(r, 1, &r->header, why);
    r->columns = csv_count_fields(text_string(&r->header));
    return ok;
}

void stored_close(stored_run *r)
{
    if (r->file)
        fclose(r->file);
    json_decref(r->manifest);
    text_free(&r->header);
}

bool stored_read_matrix(stored_run *r, text *rows, size_t *count, problem *why)
{
    text_clear(rows);
    for (*count = 0; *count < r->rows_per_matrix; ++*count) {
        const size_t before = rows->length;
        if (!read_record(r, r->rows_read + 2, rows, why))
            return false;
        if (rows->length == before)
            break;
        text_putc(rows, '\0');
        r->rows_read++;
    }
    return rows->failed ? fail_memory(why) : true;
}

static bool interpret(stored_row *row, problem *why)
{
    size_t p, status, mode = ROUND_NEAREST;
    row->precision = format_find(row->fields[COLUMN_PRECISION], why);
    if (!row->precision)
        return false;
    if (!names_find(norm_names, row->fields[COLUMN_NORM], "norm", &p, why))
        return false;
    if (!names_find(status_names, row->fields[COLUMN_STATUS], "status", &status, why))
        return false;
    if (row->count > COLUMN_ROUNDING &&
        !names_find(rounding_names, row->fields[COLUMN_ROUNDING], "rounding", &mode, why))
        return false;
    row->norm = (norm)p;
    row->status = (trial_status)status;
    row->rounding = (rounding_mode)mode;
    return true;
}

bool stored_split(const char *record, stored_row *row, problem *why)
{
    size_t starts[ROW_COLUMNS] = {0}, length;
    text_clear(&row->storage);
    for (row->count = 0; row->count < ROW_COLUMNS; row->count++) {
        const char *field = csv_field(record, row->count, &length);
        if (!field)
            break;
        starts[row->count] = row->storage.length;
        csv_put_unquoted(&row->storage, field, length);
    }
    if (row->storage.failed)
        return fail_memory(why);
    if (row->count < COLUMN_ROUNDING)
        return fail_input(why, "the row has too few columns");
    for (size_t k = 0; k < ROW_COLUMNS; k++)
        row->fields[k] = k < row->count ? row->storage.data + starts[k] : "";
    return interpret(row, why);
}

figure stored_figure(const stored_row *row, measure which)
{
    return figure_parse(row->fields[COLUMN_STATUS + 1 + which]);
}
