#include "harness/studies/verify/fresh_table.h"

#include <string.h>

#include "harness/io/csv.h"
#include "harness/studies/run/stored.h"

/* Where `header` has the column that is number `index` of `other`. */
static size_t find_column(const char *header, const char *other, size_t index)
{
    size_t wanted_length, length;
    const char *wanted = csv_field(other, index, &wanted_length), *name;
    for (size_t k = 0; k < TABLE_MOST_COLUMNS && (name = csv_field(header, k, &length)); k++)
        if (length == wanted_length && strncmp(name, wanted, length) == 0)
            return k;
    return TABLE_NO_COLUMN;
}

static void put_cell(text *out, const char *record, size_t index)
{
    size_t length;
    const char *cell = csv_field(record, index, &length);
    if (cell)
        text_append(out, cell, length);
}

static bool holds_an_outcome(const fresh_table *t, size_t column)
{
    for (size_t c = COLUMN_STATUS; c < ROW_COLUMNS; c++)
        if (c != COLUMN_ROUNDING && t->place_of[c] == column)
            return true;
    return false;
}

static const char *key_of(fresh_table *t, const char *row)
{
    text_clear(&t->key);
    for (size_t k = 0; k < t->columns; k++) {
        if (!holds_an_outcome(t, k))
            put_cell(&t->key, row, k);
        text_putc(&t->key, ',');
    }
    return text_string(&t->key);
}

static bool place_trial_columns(fresh_table *t, const char *stored_header)
{
    text header = {0};
    row_put_header(&header);
    row_end_header(&header);
    const bool ok = !header.failed;
    for (size_t c = 0; ok && c < ROW_COLUMNS; c++)
        t->place_of[c] = find_column(stored_header, header.data, c);
    text_free(&header);
    return ok;
}

/* False without memory. */
static bool index_rows(fresh_table *t, FILE *file, const char *stored_header)
{
    text record = {0}, row = {0};
    size_t source[TABLE_MOST_COLUMNS] = {0};
    t->complete = t->columns <= TABLE_MOST_COLUMNS && csv_next_record(file, &record);
    for (size_t k = 0; t->complete && k < t->columns; k++) {
        source[k] = find_column(record.data, stored_header, k);
        t->complete = source[k] != TABLE_NO_COLUMN;
    }
    int failed = 0;
    while (t->complete && !failed && csv_next_record(file, &record)) {
        text_clear(&row);
        for (size_t k = 0; k < t->columns; k++) {
            text_puts(&row, k > 0 ? "," : "");
            put_cell(&row, record.data, source[k]);
        }
        const char *cells = text_string(&row);
        failed |= json_object_set_new_nocheck(t->rows, cells, json_true());
        failed |= json_object_set_new_nocheck(t->rows_by_key, key_of(t, cells),
                                              json_string_nocheck(cells));
    }
    const bool ok = !failed && !record.failed && !row.failed && !t->key.failed;
    text_free(&record);
    text_free(&row);
    return ok;
}

bool fresh_table_load(fresh_table *t, const char *path, const char *stored_header, problem *why)
{
    *t = (fresh_table){.columns = csv_count_fields(stored_header),
                       .rows = json_object(),
                       .rows_by_key = json_object()};
    FILE *file = fopen(path, "re");
    if (!file)
        return fail_errno(why, "cannot read %s", path);
    bool ok = place_trial_columns(t, stored_header) && index_rows(t, file, stored_header);
    if (!ok)
        ok = fail_memory(why);
    else if (ferror(file))
        ok = fail_errno(why, "cannot read %s", path);
    fclose(file);
    return ok;
}

void fresh_table_free(fresh_table *t)
{
    json_decref(t->rows);
    json_decref(t->rows_by_key);
    text_free(&t->key);
}

bool fresh_table_has(const fresh_table *t, const char *record)
{
    return json_object_get(t->rows, record) != NULL;
}

const char *fresh_table_counterpart(fresh_table *t, const char *record)
{
    return json_string_value(json_object_get(t->rows_by_key, key_of(t, record)));
}
