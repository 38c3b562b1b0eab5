#include "harness/studies/run/stored.h"

#include <inttypes.h>
#include <string.h>

#include "common/names.h"
#include "harness/io/csv.h"
#include "harness/studies/run/journal.h"
#include "harness/studies/run/run.h"

static uint64_t count_under(const json_t *object, const char *key)
{
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

static bool read_shape(stored_run *r, problem *why)
{
    r->settings = json_object_get(r->manifest, "settings");
    r->summary = json_object_get(r->manifest, "summary");
    const json_t *part = json_object_get(r->settings, "shard");
    const json_t *norms = json_object_get(r->settings, "norms");
    r->shard = (shard){count_under(part, "index"), count_under(part, "count")};
    r->rows = count_under(r->summary, "rows");
    r->rows_per_matrix = json_array_size(norms) *
                         json_array_size(json_object_get(r->settings, "methods")) *
                         json_array_size(json_object_get(r->settings, "precisions"));
    bool ok =
        r->shard.index < r->shard.count && r->shard.count <= MAX_SHARDS && r->rows_per_matrix > 0;
    for (size_t k = 0, p; ok && k < json_array_size(norms); k++) {
        const char *name = json_string_value(json_array_get(norms, k));
        ok = name && names_find(norm_names, name, "norm", &p, why);
        r->norms |= ok ? NORM_BIT(p) : 0;
    }
    return ok ||
           fail_input(why, "%s: the settings in " MANIFEST_FINISHED " are damaged", r->folder);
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

bool stored_field(const text *row, size_t column, text *value, problem *why)
{
    size_t length;
    const char *field = csv_field(text_string(row), column, &length);
    if (!field)
        return fail_input(why, "the row has too few columns");
    text_clear(value);
    bool quoted = length >= 2 && *field == '"';
    for (size_t k = quoted; k < length - quoted; k += 1 + (field[k] == '"'))
        text_putc(value, field[k]);
    return !value->failed || fail_memory(why);
}
