/* The format of eigensolver test collections: n, then "i d(i) e(i)" with e(i) = A(i,i+1) =
 * A(i+1,i). The last e is unused. */
#include <inttypes.h>

#include "harness/io/read/formats.h"

#define WHY_EXPECTED "(a number alone on the first row starts the eigensolver format)"

static bool read_order(sheet *s, target *t, problem *why)
{
    uint64_t n;
    if (!sheet_next(s, why) ||
        !sheet_count(s, s->row.first, "the order " WHY_EXPECTED, 0, UINT64_MAX, &n, why))
        return false;
    if (!target_check(t, n, n, why))
        return sheet_locate(s, why);
    if ((double)n > s->source.in->size)
        return sheet_refuse(s, why,
                            "the order %" PRIu64 " cannot fit in the file's %.0f bytes: it is "
                            "truncated, or this line is wrong " WHY_EXPECTED,
                            n, s->source.in->size);
    return target_begin(t, n, n, why) || sheet_locate(s, why);
}

static bool check_unused(sheet *s, size_t k, size_t n, problem *why)
{
    double e;
    if (!sheet_value(s, k, n - 1, n, &e, why))
        return false;
    s->unterminated = false; /* every entry is whole, however short this number is */
    return e == 0 || sheet_refuse(s, why,
                                  "the last row's e is %.*s, but it lies outside the matrix and "
                                  "must be zero or absent; the file may follow another convention",
                                  QUOTED(cells_word(&s->row, k)));
}

static bool read_row(sheet *s, target *t, size_t i, problem *why)
{
    size_t first = s->row.first;
    bool last = i + 1 == t->rows, has_e = !last || s->row.count != first + 2;
    uint64_t index;
    if (has_e && !sheet_expect(s, first + 3, "'i d e' " WHY_EXPECTED, why))
        return false;
    if (!number_parse_count(cells_word(&s->row, first), i + 1, i + 1, &index, why))
        return sheet_refuse(s, why, "expected the index %zu, not '%.*s' " WHY_EXPECTED, i + 1,
                            QUOTED(cells_word(&s->row, first)));
    if (!sheet_put(s, first + 1, t, i, i, why))
        return false;
    if (last)
        return !has_e || check_unused(s, first + 2, t->rows, why);
    double e;
    return sheet_value(s, first + 2, i, i + 1, &e, why) &&
           ((target_put(t, i, i + 1, e, why) && target_put(t, i + 1, i, e, why)) ||
            sheet_locate(s, why));
}

bool eigen_read(sheet *s, target *t, problem *why)
{
    if (!read_order(s, t, why))
        return false;
    for (size_t i = 0; i < t->rows; i++) {
        if (!sheet_next(s, why))
            return false;
        if (s->row.count == 0)
            return sheet_refuse(s, why, "the file is truncated: it ends after %zu of %zu rows", i,
                                t->rows);
        if (!read_row(s, t, i, why))
            return false;
    }
    return sheet_next(s, why) &&
           (s->row.count == 0 ||
            sheet_refuse(s, why, "more data follows the %zu rows that the first declares",
                         t->rows));
}
