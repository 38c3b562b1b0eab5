#include "harness/io/read/entries.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Up to this order a list may be as sparse as it likes. Beyond, a few bytes could claim gigabytes
 * for a matrix that is singular on its face. */
enum { ANY_SPARSITY_ORDER = 1000000 };

typedef struct {
    sheet *s;
    const entry_list *list;
    target *t;
    unsigned char *seen; /* of coordinates: a bit for each entry that the target stores */
    size_t i, j;         /* of other lists: the next position */
} list_reader;

/* How many rows of the file the list takes, for an order within the limits. */
static uint64_t rows_declared(const entry_list *list)
{
    uint64_t n = list->rows;
    if (list->order != LIST_COLUMNS)
        return list->order == LIST_COORDINATES ? list->count : n;
    return list->symmetry == GENERAL ? n * n
                                     : n * (list->symmetry == SYMMETRIC ? n + 1 : n - 1) / 2;
}

static bool check_size(const sheet *s, const entry_list *list, const target *t, problem *why)
{
    bool stores_zeros = list->order == LIST_COLUMNS || list->order == LIST_ROWS;
    if (!target_check(t, list->rows, list->columns, why) ||
        (stores_zeros && !target_check_dense_order(list->rows, why)))
        return false;
    uint64_t n = list->rows, count = rows_declared(list);
    if (count > n * n)
        return fail_input(why, "%" PRIu64 " entries are too many for a matrix of order %" PRIu64,
                          count, n);
    if (n > ANY_SPARSITY_ORDER && 2 * count < n)
        return fail_input(why,
                          "the header claims order %" PRIu64 " with only %" PRIu64 " entries; "
                          "above order %d, a matrix with so many empty rows is refused",
                          n, count, ANY_SPARSITY_ORDER);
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
    double mirrored = list->symmetry == SKEW_SYMMETRIC ? 0 - value : value;
    return (target_put(r->t, i, j, value, why) &&
            (list->symmetry == GENERAL || target_put(r->t, j, i, mirrored, why))) ||
           sheet_locate(r->s, why);
}

/* Marks a position, and tells whether it was marked before. Zeros outside the band have no bit. */
static bool is_repeated(list_reader *r, size_t i, size_t j)
{
    if (r->list->symmetry != GENERAL && i < j)
        return is_repeated(r, j, i);
    if (r->t->band && (i > j + 1 || j > i + 1))
        return false;
    size_t bit = r->t->band ? 2 * i + j : i * r->t->n + j;
    bool repeated = r->seen[bit / 8] >> bit % 8 & 1;
    r->seen[bit / 8] |= (unsigned char)(1U << bit % 8);
    return repeated;
}

static bool read_coordinate(list_reader *r, problem *why)
{
    sheet *s = r->s;
    uint64_t i, j;
    bool pattern = r->list->field == FIELD_PATTERN;
    if (!sheet_expect(s, pattern ? 2 : 3,
                      pattern ? "a row and a column" : "a row, a column and a value", why) ||
        !sheet_count(s, 0, "the row index", 1, r->t->n, &i, why) ||
        !sheet_count(s, 1, "the column index", 1, r->t->n, &j, why))
        return false;
    if (is_repeated(r, i - 1, j - 1))
        return sheet_refuse(s, why, "entry (%" PRIu64 ",%" PRIu64 ") is repeated%s", i, j,
                            r->list->symmetry == GENERAL || i == j
                                ? ""
                                : ", or its mirror image was given; store one triangle only");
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
    if (++r->i == r->t->n || r->list->order == LIST_DIAGONAL)
        r->i = first_stored_row(r->list, ++r->j);
    return true;
}

static bool read_matrix_row(list_reader *r, problem *why)
{
    bool ok = sheet_expect(r->s, r->t->n, "a whole row of the matrix", why);
    for (size_t j = 0; ok && j < r->t->n; j++)
        ok = store(r, j, r->i, j, why);
    r->i++;
    return ok;
}

static bool read_list(list_reader *r, problem *why)
{
    sheet *s = r->s;
    list_order order = r->list->order;
    uint64_t count = rows_declared(r->list);
    const char *unit = order == LIST_ROWS ? "rows" : "entries";
    for (uint64_t done = 0; done < count; done++) {
        if (!sheet_next(s, why))
            return false;
        if (s->row.count == 0)
            return sheet_refuse(
                s, why, "the file is truncated: it ends after %" PRIu64 " of %" PRIu64 " %s", done,
                count, unit);
        if (!(order == LIST_COORDINATES ? read_coordinate(r, why)
              : order == LIST_ROWS      ? read_matrix_row(r, why)
                                        : read_value(r, why)))
            return false;
    }
    if (!sheet_next(s, why))
        return false;
    if (s->row.count > 0)
        return sheet_refuse(s, why,
                            "more data follows the %" PRIu64 " %s that the header declares; a "
                            "file holds one matrix",
                            count, unit);
    return true;
}

bool entries_read(sheet *s, const entry_list *list, target *t, problem *why)
{
    if (!check_size(s, list, t, why) || !target_begin(t, list->rows, list->columns, why))
        return sheet_locate(s, why);
    list_reader r = {s, list, t, .i = first_stored_row(list, 0)};
    if (list->order == LIST_COORDINATES) {
        r.seen = calloc(t->n * (t->band ? 3 : t->n) / 8 + 1, 1);
        if (!r.seen)
            return fail_memory(why);
    }
    bool ok = read_list(&r, why);
    free(r.seen);
    return ok;
}
