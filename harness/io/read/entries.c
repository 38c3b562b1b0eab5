#include "harness/io/read/entries.h"

#include <inttypes.h>
#include <math.h>

/* How many rows of the file the list takes, for an order within the limits. */
static uint64_t rows_declared(const entry_list *list)
{
    uint64_t n = list->rows;
    if (list->order == LIST_COORDINATES)
        return list->count;
    if (list->order == LIST_DIAGONAL)
        return n < list->columns ? n : list->columns;
    if (list->order == LIST_ROWS)
        return list->columns > 0 ? n : 0;
    if (list->symmetry == GENERAL)
        return n * list->columns;
    return n * (list->symmetry == SYMMETRIC ? n + 1 : n - 1) / 2;
}

static bool check_size(const row_reader *s, const entry_list *list, const target *t, problem *why)
{
    if (!target_check(t, list->rows, list->columns, why))
        return false;
    if (list->rows != list->columns && list->symmetry != GENERAL)
        return fail_input(why, "an array that is not square can have no symmetry");
    uint64_t count = rows_declared(list);
    if (list->order != LIST_ROWS && !target_check_sparsity(list->columns, count, why))
        return false;
    if ((double)count > s->source.in->size)
        return fail_input(why,
                          "the header claims %" PRIu64 " entries, but the file has only %.0f "
                          "bytes: it is truncated, or the header is wrong",
                          count, s->source.in->size);
    return true;
}

/* Stores the value in cell k, and its mirror image. */
static bool store(row_reader *s, const entry_list *list, size_t k, target *t, size_t i, size_t j,
                  problem *why)
{
    double value = 1;
    if (list->field != FIELD_PATTERN && !rows_value(s, k, &s->style, i, j, &value, why))
        return false;
    if (list->field == FIELD_INTEGER && isfinite(value) && value != floor(value))
        return rows_refuse(s, why, "entry (%zu,%zu) is %.*s, but the header says integer", i + 1,
                           j + 1, QUOTED(cells_word(&s->row, k)));
    if (list->symmetry == SKEW_SYMMETRIC && i == j && value != 0)
        return rows_refuse(s, why,
                           "entry (%zu,%zu) is not zero, but the header says skew-symmetric", i + 1,
                           j + 1);
    bool ok = list->order == LIST_COORDINATES ? target_add(t, i, j, value, why)
                                              : target_put(t, i, j, value, why);
    if (ok && list->symmetry != GENERAL) {
        double sum = target_entry(t, i, j);
        ok = target_put(t, j, i, list->symmetry == SKEW_SYMMETRIC ? 0 - sum : sum, why);
    }
    return ok || rows_locate(s, why);
}

static bool read_coordinate(row_reader *s, const entry_list *list, target *t, problem *why)
{
    uint64_t i, j;
    bool pattern = list->field == FIELD_PATTERN;
    const char *what = pattern ? "a row and a column" : "a row, a column and a value";
    if (!rows_expect(s, pattern ? 2 : 3, what, why) ||
        !rows_count(s, 0, "the row index", 1, t->rows, &i, why) ||
        !rows_count(s, 1, "the column index", 1, t->columns, &j, why))
        return false;
    if (list->symmetry != GENERAL && i != j && target_was_added(t, j - 1, i - 1))
        return rows_refuse(s, why,
                           "entry (%" PRIu64 ",%" PRIu64 ") is repeated: its mirror image was "
                           "given; store one triangle only",
                           i, j);
    return store(s, list, 2, t, i - 1, j - 1, why);
}

static size_t first_stored_row(const entry_list *list, size_t j)
{
    if (list->order == LIST_DIAGONAL)
        return j;
    return list->symmetry == GENERAL ? 0 : j + (list->symmetry == SKEW_SYMMETRIC);
}

/* Reads the values of one row of the file, from position (i,j) on, and moves that to the next. */
static bool read_values(row_reader *s, const entry_list *list, target *t, size_t *i, size_t *j,
                        problem *why)
{
    bool is_row = list->order == LIST_ROWS;
    size_t count = is_row ? t->columns : 1;
    bool ok = rows_expect(s, count, is_row ? "a whole row of the matrix" : "one value", why);
    for (size_t k = 0; ok && k < count; k++)
        ok = store(s, list, k, t, *i, *j + k, why);
    if (++*i == t->rows || list->order == LIST_DIAGONAL)
        *i = first_stored_row(list, ++*j);
    return ok;
}

bool entries_read(row_reader *s, const entry_list *list, target *t, problem *why)
{
    if (!check_size(s, list, t, why) || !target_begin(t, list->rows, list->columns, why))
        return rows_locate(s, why);
    size_t i = first_stored_row(list, 0), j = 0;
    uint64_t count = rows_declared(list);
    for (uint64_t done = 0; done < count; done++) {
        if (!rows_next(s, why))
            return false;
        if (s->row.count == 0)
            return rows_refuse(s, why,
                               "the file is truncated: it ends after %" PRIu64 " of %" PRIu64 " %s",
                               done, count, list->order == LIST_ROWS ? "rows" : "entries");
        bool ok = list->order == LIST_COORDINATES ? read_coordinate(s, list, t, why)
                                                  : read_values(s, list, t, &i, &j, why);
        if (!ok)
            return false;
    }
    return true;
}

bool entries_read_sizes(row_reader *s, entry_list *list, problem *why)
{
    static const char *const names[] = {"the number of rows", "the number of columns",
                                        "the number of entries"};
    uint64_t *sizes[] = {&list->rows, &list->columns, &list->count};
    size_t count = list->order == LIST_COORDINATES ? 3 : 2;
    const char *what =
        count == 3 ? "the numbers of rows, columns and entries" : "the numbers of rows and columns";
    bool ok = rows_next(s, why) && rows_expect(s, count, what, why);
    for (size_t k = 0; ok && k < count; k++)
        ok = rows_count(s, k, names[k], 0, UINT64_MAX, sizes[k], why);
    return ok;
}
