/* A dense table. The held rows settle where its titles end and whether it has labels; then each
 * row goes straight to the target, so a tridiagonal matrix takes O(n) memory. Numbers are taken
 * for labels only where the file marks them, or where they could not be entries. */
#include <string.h>

#include "harness/io/read/formats.h"

/* From this order on, a first row or column that counts 0, 1, 2 or 1, 2, 3 has a non-zero outside
 * the band, so it cannot be part of a tridiagonal matrix. */
enum { COUNTING_ORDER = 3 };

typedef struct {
    size_t start;      /* the held row that is the first of the matrix */
    size_t first, end; /* the cells of a row that are entries */
    bool labelled;     /* a cell before those is a label */
    bool may_count;    /* the first row counts up: it is labels if n more rows follow */
    size_t title_line; /* of the row above the first, or 0 */
} layout;

static bool alike(const row_shape *a, const row_shape *b)
{
    return a->first == b->first && a->count == b->count &&
           a->starts_with_word == b->starts_with_word;
}

/* The shape that holds the most numbers, over all the rows that have it. */
static const row_shape *usual_shape(const row_shape *shapes, size_t count)
{
    const row_shape *best = shapes;
    size_t most = 0;
    for (size_t k = 0; k < count; k++) {
        size_t numbers = 0;
        for (size_t other = 0; other < count; other++)
            numbers += alike(&shapes[k], &shapes[other]) ? shapes[other].numbers : 0;
        if (numbers > most || (numbers == most && shapes[k].words <= best->words + 1)) {
            most = numbers;
            best = &shapes[k];
        }
    }
    return best;
}

/* The one usual title that has the shape of a mistyped row. */
static bool states_size(const char *line)
{
    return strcasestr(line, "3 x 3") || strcasestr(line, "3 by 3") || strstr(line, "3 \u00d7 3");
}

/* Whether held row k is meant as data, mistyped or not, rather than as a title or column names. */
static bool is_data(const sheet *s, const row_shape *shapes, size_t k, const row_shape *usual)
{
    const row_shape *row = &shapes[k];
    size_t n = usual->count - usual->first - usual->starts_with_word;
    if (row->numbers == 0 || (row->numbers == 2 && states_size(sheet_held(s, k))))
        return false;
    if (row->words == 0)
        return true;
    if (row->count != usual->count)
        return row->numbers > 2 && row->numbers > 2 * row->words;
    bool completes_square = s->head_is_all && s->held - k == n;
    return completes_square || row->numbers + usual->starts_with_word > row->words;
}

/* Whether the first cells of the held rows from `start` on count up from 0 or 1. */
static bool rows_count(const sheet *s, const row_shape *shapes, size_t start)
{
    bool counts = shapes[start].index == 0 || shapes[start].index == 1;
    for (size_t k = start + 1; counts && k < s->held; k++)
        counts = shapes[k].index == shapes[k - 1].index + 1;
    return counts;
}

/* Whether the first row that looks like data numbers the columns, above a column of labels:
 * ",0,1,2" from pandas, "i\j 1 2 3", or "1 2 3" above rows of four cells. */
static bool numbers_columns(const sheet *s, const row_shape *shapes, size_t k)
{
    if (k + 1 >= s->held)
        return false;
    const row_shape *row = &shapes[k], *next = row + 1;
    size_t n = next->count - next->first - 1;
    if (row->numbers != n || row->words != row->starts_with_word)
        return false;
    if (next->starts_with_word || next->only_first_quoted)
        return row->words == 0 || (row->counts_from >= 0 && s->held - k > n && s->head_is_all) ||
               (row->counts_from >= 0 && n >= COUNTING_ORDER && !s->head_is_all);
    return n >= 2 && row->counts_from >= 0 && rows_count(s, shapes, k + 1);
}

/* Whether the rows start with labels although they start with numbers. */
static bool has_numeric_labels(const sheet *s, const row_shape *shapes, size_t start,
                               const target *t)
{
    const row_shape *row = &shapes[start], *above = start > 0 ? row - 1 : NULL;
    size_t n = row->count - row->first - 1, rows = s->held - start;
    if (n == 0)
        return false;
    if (above && above->first == row->first + 1 && above->count >= row->count &&
        above->words + above->numbers == above->count - above->first)
        return true; /* column names with an empty corner */
    if (row->only_first_quoted && shapes[s->held - 1].only_first_quoted)
        return true;
    if (t->full && n != t->n)
        return false;
    return n >= COUNTING_ORDER && rows >= COUNTING_ORDER && (!s->head_is_all || rows <= n) &&
           rows_count(s, shapes, start);
}

/* MATLAB displays "1.0e+03 *" above a matrix that it has divided by that. */
static bool is_scale_factor(const char *line)
{
    line += strspn(line, " \t");
    size_t length = strspn(line, "0123456789.eE+-");
    return length > 1 && *line != '-' && line[length + strspn(line + length, " \t")] == '*';
}

static bool find_start(sheet *s, const row_shape *shapes, const row_shape *usual, size_t *start,
                       problem *why)
{
    for (*start = 0; *start < s->held; ++*start) {
        s->line = s->head[*start].line;
        if (is_scale_factor(sheet_held(s, *start)))
            return sheet_refuse(s, why,
                                "a common scale factor: this is a rounded display of the matrix; "
                                "write it with save -ascii -double");
        if (is_data(s, shapes, *start, usual))
            return true;
    }
    s->line = s->head[0].line;
    return sheet_refuse(s, why,
                        "no matrix found%s: '%.*s' is not a row of numbers, and the file is not "
                        "Matrix Market or .npy",
                        s->head_is_all ? "" : " near the top", QUOTED(sheet_held(s, 0)));
}

static bool find_layout(sheet *s, const row_shape *shapes, const target *t, layout *l, problem *why)
{
    const row_shape *usual = usual_shape(shapes, s->held);
    size_t start;
    if (!find_start(s, shapes, usual, &start, why))
        return false;
    bool numbered = numbers_columns(s, shapes, start);
    start += numbered;
    *l = (layout){.start = start, .first = usual->first, .end = usual->count};
    l->labelled = numbered || usual->starts_with_word || has_numeric_labels(s, shapes, start, t);
    l->first += l->labelled;
    l->title_line = start > 0 ? s->head[start - 1].line : 0;
    size_t n = l->end - l->first;
    bool named = start > 0 && shapes[start - 1].numbers == 0;
    if (n == 0 || (n == 1 && l->labelled && !named && s->held - start == 1)) {
        s->line = s->head[start].line;
        return sheet_refuse(s, why, "no matrix found: '%.*s' is not a row of numbers",
                            QUOTED(sheet_held(s, start)));
    }
    l->may_count = !l->labelled && n >= COUNTING_ORDER && shapes[start].numbers == n &&
                   shapes[start].counts_from >= 0;
    if (l->may_count && t->band) {
        l->start += !s->head_is_all || s->held - start == n + 1;
        l->may_count = false;
    }
    return true;
}

static bool check_row(sheet *s, const layout *l, problem *why)
{
    const cells *row = &s->row;
    size_t n = l->end - l->first, found = row->count > l->first ? row->count - l->first : 0;
    if (row->first + l->labelled < l->first)
        return sheet_refuse(s, why, "the row starts in cell %zu, but the others in cell %zu",
                            row->first + 1, l->first + 1 - l->labelled);
    if (found == n || (found < n && row->written >= l->end && !s->unterminated))
        return true; /* an empty cell is reported with its position */
    return sheet_refuse(s, why, "%sthe row has %zu cell%s of data, but others have %zu",
                        found < n && s->unterminated ? "the file is truncated: " : "", found,
                        found == 1 ? "" : "s", n);
}

/* The first row was the columns' numbers after all. */
static void drop_first_row(dense *x)
{
    for (size_t j = 0; j < x->n; j++) {
        double *column = (double *)x->data + j * x->ld;
        memmove(column, column + 1, (x->n - 1) * sizeof *column);
    }
}

/* The likeliest reason for a table to have this many rows. */
static const char *shape_hint(const layout *l, size_t rows)
{
    size_t n = l->end - l->first;
    if (n == DIAGONALS && rows > n && !l->labelled)
        return "; three columns need the header sub,diag,super, and Matrix Market its banner";
    if (rows == n + 1 && !l->title_line)
        return "; if the first row holds labels, make them text";
    if (rows + 1 == n && !l->labelled)
        return "; the file may be truncated, or its first column may hold labels that need to be "
               "text";
    return rows < n ? "; the file may be truncated" : "";
}

static bool refuse_shape(sheet *s, const layout *l, size_t rows, bool exact, problem *why)
{
    size_t n = l->end - l->first;
    char titled[96] = "";
    if (l->title_line && rows + 1 == n)
        snprintf(titled, sizeof titled, "; line %zu was taken for a title or for column names",
                 l->title_line);
    return sheet_refuse(s, why, "the matrix is not square: it has %s%zu row%s and %zu column%s%s%s",
                        exact ? "" : "at least ", rows, rows == 1 ? "" : "s", n, n == 1 ? "" : "s",
                        shape_hint(l, rows), titled);
}

/* Reads the current row for its complaints alone. */
static bool check_cells(sheet *s, const layout *l, size_t i, problem *why)
{
    double value;
    for (size_t k = l->first; k < l->end; k++)
        if (!sheet_value(s, k, i, k - l->first, &value, why))
            return false;
    return true;
}

/* Where the held rows show that the table is ragged, holds text or is not square, that comes before
 * any complaint about the band. */
static bool check_head(sheet *s, const row_shape *shapes, const layout *l, problem *why)
{
    for (size_t k = l->start; k < s->held; k++) {
        if (!sheet_peek(s, k, s->delimiter, why))
            return false;
        if (shapes[k].numbers == 0 && k - l->start >= l->end - l->first)
            return sheet_refuse(s, why, "text follows the matrix; start it with # for a comment");
        if (!check_row(s, l, why) ||
            (shapes[k].numbers < l->end - l->first && !check_cells(s, l, k - l->start, why)))
            return false;
    }
    size_t n = l->end - l->first, rows = s->held - l->start;
    if (rows > n + l->may_count || (s->head_is_all && rows < n))
        return refuse_shape(s, l, rows, s->head_is_all, why);
    return true;
}

static bool read_rows(sheet *s, layout *l, target *t, problem *why)
{
    size_t n = t->n;
    for (size_t i = 0;; i++) {
        if (!sheet_next(s, why))
            return false;
        if (s->row.count == 0)
            return i == n || refuse_shape(s, l, i, true, why);
        if (!check_row(s, l, why))
            return false;
        if (i == n && !l->may_count)
            return refuse_shape(s, l, n + 1, false, why);
        if (i == n) {
            drop_first_row(t->full);
            l->may_count = false;
            i--;
        }
        for (size_t j = 0; j < n; j++)
            if (!sheet_put(s, l->first + j, t, i, j, why))
                return false;
    }
}

bool grid_read(sheet *s, const row_shape *shapes, target *t, problem *why)
{
    layout l;
    if (!find_layout(s, shapes, t, &l, why) || !check_head(s, shapes, &l, why))
        return false;
    size_t n = l.end - l.first;
    s->replay = l.start;
    s->line = s->head[l.start].line;
    return (target_begin(t, n, n, why) || sheet_locate(s, why)) && read_rows(s, &l, t, why);
}
