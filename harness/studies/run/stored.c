#include "harness/studies/run/stored.h"

#include <inttypes.h>
#include <string.h>

#include "common/names.h"
#include "harness/io/csv.h"
#include "harness/studies/run/revisions.h"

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

static bool read_shape(stored_run *r, problem *why)
{
    r->settings = json_object_get(r->manifest, "settings");
    r->summary = json_object_get(r->manifest, "summary");
    r->revisions = json_object_get(r->manifest, REVISIONS_KEY);
    const json_t *part = json_object_get(r->settings, "shard");
    r->shard = (shard){count_under(part, "index"), count_under(part, "count")};
    r->rows = count_under(r->summary, "rows");
    r->norms = stored_norms(r->settings);
    r->rows_per_matrix = (size_t)__builtin_popcount(r->norms) *
                         json_array_size(json_object_get(r->settings, "methods")) *
                         json_array_size(json_object_get(r->settings, "precisions"));
    const json_t *roundings = json_object_get(r->settings, "roundings");
    if (roundings)
        r->rows_per_matrix *= json_array_size(roundings);
    if (r->shard.index >= r->shard.count || r->shard.count > MAX_SHARDS || r->rows_per_matrix == 0)
        return fail_input(why, "%s: the settings in " MANIFEST_FINISHED " are damaged", r->folder);
    return true;
}

bool stored_open(stored_run *r, const char *folder, problem *why)
{
    *r = (stored_run){.folder = folder, .manifest = manifest_read_finished(folder, why)};
    if (!r->manifest)
        return false;
    const char *kind = manifest_string(r->manifest, "kind");
    if (strcmp(kind, RUN_KIND) != 0)
        return fail_input(why, "%s holds the results of 'tridinv %s', not of 'tridinv run'", folder,
                          kind);
    if (!read_shape(r, why))
        return false;
    r->file = fopen(path_join(r->path, folder, TRIALS_FILE), "re");
    if (!r->file)
        return fail_errno(why, "cannot read %s", r->path);
    bool ok = stored_read(r, &r->header, why);
    r->rows_read = 0;
    r->columns = stored_count_columns(text_string(&r->header));
    return ok;
}

void stored_close(stored_run *r)
{
    if (r->file)
        fclose(r->file);
    json_decref(r->manifest);
    text_free(&r->header);
}

bool stored_read(stored_run *r, text *row, problem *why)
{
    text_clear(row);
    if (csv_read_record(r->file, row)) {
        r->rows_read++;
        return true;
    }
    if (row->failed)
        return fail_memory(why);
    if (ferror(r->file))
        return fail_errno(why, "cannot read %s", r->path);
    return (row->length == 0 && feof(r->file)) ||
           fail_input(why, "%s:%" PRIu64 ": the row is cut short", r->path, r->rows_read + 2);
}

size_t stored_length_without_end(const char *row)
{
    size_t length = strlen(row);
    while (length > 0 && (row[length - 1] == '\n' || row[length - 1] == '\r'))
        length--;
    return length;
}

size_t stored_count_columns(const char *row)
{
    size_t count = 0, length;
    while (csv_field(row, count, &length))
        count++;
    return count;
}

static void put_unquoted(text *out, const char *field, size_t length)
{
    const bool quoted = length >= 2 && *field == '"';
    for (size_t k = quoted; k < length - quoted; k++) {
        text_putc(out, field[k]);
        if (field[k] == '"')
            k++; /* a quote is doubled */
    }
    text_putc(out, '\0');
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
        put_unquoted(&row->storage, field, length);
    }
    if (row->storage.failed)
        return fail_memory(why);
    if (row->count < COLUMN_ROUNDING)
        return fail_input(why, "the row has too few columns");
    for (size_t k = 0; k < row->count; k++)
        row->fields[k] = row->storage.data + starts[k];
    return interpret(row, why);
}

figure stored_figure(const stored_row *row, measure which)
{
    return figure_parse(row->fields[COLUMN_STATUS + 1 + which]);
}
