#include "harness/io/read/entries.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    sheet *s;
    const entry_list *list;
    target *t;
    size_t i, j; /* the next position, unless the list gives it */
} list_reader;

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

static const char *unit_of(const entry_list *list)
{
    return list->order == LIST_ROWS ? "rows" : "entries";
}

static bool check_size(const sheet *s, const entry_list *list, const target *t, problem *why)
{
    if (!target_check(t, list->rows, list->columns, why))
        return false;
    bool square = list->rows == list->columns;
    if (!square && list->symmetry != GENERAL)
        return fail_input(why, "an array that is not square can have no symmetry");
    uint64_t count = rows_declared(list);
    if (list->order == LIST_COLUMNS || list->order == LIST_ROWS) {
        if (square && !target_check_dense_order(list->rows, why))
            return false;
        if (list->order == LIST_ROWS && list->columns > CELLS_MOST)
            return fail_input(why, "a row has more than %d cells", CELLS_MOST);
    } else if (!target_check_sparsity(list->columns, count, why)) {
        return false;
    }
    if ((double)count > s->source.in->size)
        return fail_input(why,
                          "the header claims %" PRIu64 " entries, but the file has only %.0f "
                          "bytes: it is truncated, or the header is wrong",
                          count, s->source.in->size);
    return true;
}

/* Stores the value in cell k, and its mirror image. */
static bool store(list_reader *r, size_t k, size_t i, size_t j, problem *why)
{
    const entry_list *list = r->list;
    double value = 1;
    if (list->field != FIELD_PATTERN && !sheet_value(r->s, k, i, j, &value, why))
        return false;
    if (list->field == FIELD_INTEGER && isfinite(value) && value != floor(value))
        return sheet_refuse(r->s, why, "entry (%zu,%zu) is %.*s, but the header says integer",
                            i + 1, j + 1, QUOTED(cells_word(&r->s->row, k)));
    if (list->symmetry == SKEW_SYMMETRIC && i == j && value != 0)
        return sheet_refuse(r->s, why,
                            "entry (%zu,%zu) is not zero, but the header says skew-symmetric",
                            i + 1, j + 1);
    bool ok = list->order == LIST_COORDINATES ? target_add(r->t, i, j, value, why)
                                              : target_put(r->t, i, j, value, why);
    if (ok && list->symmetry != GENERAL) {
        double sum = target_entry(r->t, i, j);
        ok = target_put(r->t, j, i, list->symmetry == SKEW_SYMMETRIC ? 0 - sum : sum, why);
    }
    return ok || sheet_locate(r->s, why);
}

static bool read_coordinate(list_reader *r, problem *why)
{
    sheet *s = r->s;
    uint64_t i, j;
    bool pattern = r->list->field == FIELD_PATTERN;
    if (!sheet_expect(s, pattern ? 2 : 3,
                      pattern ? "a row and a column" : "a row, a column and a value", why) ||
        !sheet_count(s, 0, "the row index", 1, r->t->rows, &i, why) ||
        !sheet_count(s, 1, "the column index", 1, r->t->columns, &j, why))
        return false;
    if (r->list->symmetry != GENERAL && i != j && target_was_added(r->t, j - 1, i - 1))
        return sheet_refuse(s, why,
                            "entry (%" PRIu64 ",%" PRIu64 ") is repeated: its mirror image was "
                            "given; store one triangle only",
                            i, j);
    return store(r, 2, i - 1, j - 1, why);
}

static size_t first_stored_row(const entry_list *list, size_t j)
{
    if (list->order == LIST_DIAGONAL)
        return j;
    return list->symmetry == GENERAL ? 0 : j + (list->symmetry == SKEW_SYMMETRIC);
}

static bool read_value(list_reader *r, problem *why)
{
    if (!sheet_expect(r->s, 1, "one value", why) || !store(r, 0, r->i, r->j, why))
        return false;
    if (++r->i == r->t->rows || r->list->order == LIST_DIAGONAL)
        r->i = first_stored_row(r->list, ++r->j);
    return true;
}

static bool read_matrix_row(list_reader *r, problem *why)
{
    bool ok = sheet_expect(r->s, r->t->columns, "a whole row of the matrix", why);
    for (size_t j = 0; ok && j < r->t->columns; j++)
        ok = store(r, j, r->i, j, why);
    r->i++;
    return ok;
}

static bool read_item(list_reader *r, problem *why)
{
    if (r->list->order == LIST_COORDINATES)
        return read_coordinate(r, why);
    return r->list->order == LIST_ROWS ? read_matrix_row(r, why) : read_value(r, why);
}

bool entries_read(sheet *s, const entry_list *list, target *t, problem *why)
{
    if (!check_size(s, list, t, why) || !target_begin(t, list->rows, list->columns, why))
        return sheet_locate(s, why);
    list_reader r = {s, list, t, .i = first_stored_row(list, 0)};
    uint64_t count = rows_declared(list);
    for (uint64_t done = 0; done < count; done++) {
        if (!sheet_next(s, why))
            return false;
        if (s->row.count == 0)
            return sheet_refuse(
                s, why, "the file is truncated: it ends after %" PRIu64 " of %" PRIu64 " %s", done,
                count, unit_of(list));
        if (!read_item(&r, why))
            return false;
    }
    return true;
}

bool entries_refuse_more(const sheet *s, const entry_list *list, problem *why)
{
    return sheet_refuse(s, why, "more data follows the %" PRIu64 " %s that the header declares",
                        rows_declared(list), unit_of(list));
}
