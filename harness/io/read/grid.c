/* A table without names. The rows of a square one go straight to the target, so a tridiagonal
 * matrix takes O(n) memory. Vectors, and three rows or columns, are collected for the bundle. */
#include <string.h>

#include "common/array.h"
#include "harness/io/read/formats.h"
#include "harness/io/read/frame.h"

typedef struct {
    sheet *s;
    target *t;
    frame f;
    size_t n;       /* the entries of a row */
    bool has_steps; /* a row may end where the band does */
    bool noted_labels;
} grid;

static bool check_row(const grid *g, problem *why)
{
    sheet *s = g->s;
    const frame *f = &g->f;
    const cells *row = &s->row;
    size_t found = row->count > f->first ? row->count - f->first : 0;
    if (row->first + f->labelled < f->first)
        return sheet_refuse(s, why, "the row starts in cell %zu, but the others in cell %zu",
                            row->first + 1, f->first + 1 - f->labelled);
    bool is_short = found < g->n;
    if (found == g->n || (is_short && !s->unterminated && (g->has_steps || row->written >= f->end)))
        return true; /* an empty cell is reported with its position */
    return sheet_refuse(s, why, "%sthe row has %zu cell%s of data, but others have %zu",
                        is_short && s->unterminated ? "the file is truncated: " : "", found,
                        found == 1 ? "" : "s", g->n);
}

/* Outside the band of a matrix, a dot or an empty cell is a zero. */
static bool read_entry(const grid *g, size_t i, size_t j, double *value, problem *why)
{
    const char *word = cells_word(&g->s->row, g->f.first + j);
    if (g->t->kind == TARGET_BAND && !is_in_band(i, j) && (*word == '\0' || is_dot(word))) {
        *value = 0;
        return true;
    }
    return sheet_value(g->s, g->f.first + j, i, j, value, why);
}

/* Labels that are numbers get a note, unless they count the rows. */
static void watch_label(grid *g, size_t i)
{
    const char *label = g->f.labelled ? cells_word(&g->s->row, g->f.first - 1) : "";
    uint64_t index;
    problem ignored;
    if (g->noted_labels || !notation_is_number(label))
        return;
    g->noted_labels = !number_parse_count(label, i, i + 1, &index, &ignored);
    if (g->noted_labels)
        target_pass_over(g->t, "the labels in column %zu", g->f.first);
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
static const char *shape_hint(const grid *g, size_t rows)
{
    if (rows == g->n + 1 && !g->f.title_line)
        return "; if the first row holds labels, make them text";
    if (rows == DIAGONALS && g->f.labelled)
        return "; the file may be truncated, or its rows need the names sub, diag and super";
    if (rows == DIAGONALS && !g->f.sized)
        return "; the file may be truncated, or need --layout if it holds three diagonals";
    if (rows + 1 == g->n && !g->f.labelled && !g->f.sized)
        return "; the file may be truncated, or its first column may hold labels that need to be "
               "text";
    return rows < g->n ? "; the file may be truncated" : "";
}

static bool refuse_shape(const grid *g, size_t rows, bool exact, problem *why)
{
    char titled[96] = "";
    if (g->f.title_line && rows + 1 == g->n)
        snprintf(titled, sizeof titled, "; line %zu was taken for a title or for column names",
                 g->f.title_line);
    return sheet_refuse(g->s, why,
                        "the matrix is not square: it has %s%zu row%s and %zu column%s%s%s",
                        exact ? "" : "at least ", rows, rows == 1 ? "" : "s", g->n,
                        g->n == 1 ? "" : "s", shape_hint(g, rows), titled);
}

/* Where the held rows show that the table is ragged or holds text, that comes before any complaint
 * about its shape or the band. */
static bool check_head(const grid *g, const row_shape *shapes, problem *why)
{
    sheet *s = g->s;
    for (size_t k = g->f.start; k < s->held; k++) {
        size_t i = k - g->f.start;
        if (!sheet_peek(s, k, s->delimiter, why))
            return false;
        if (shapes[k].numbers == 0 && i >= g->n && g->t->kind != TARGET_VECTORS)
            return sheet_refuse(s, why, "text follows the matrix; start it with # for a comment");
        if (!check_row(g, why))
            return false;
        double value;
        for (size_t j = 0; shapes[k].numbers < g->n && j < g->n; j++)
            if (!read_entry(g, i, j, &value, why))
                return false;
    }
    return true;
}

static bool read_square_rows(grid *g, problem *why)
{
    sheet *s = g->s;
    for (size_t i = 0;; i++) {
        if (!sheet_next(s, why))
            return false;
        if (s->row.count == 0)
            return i == g->n || refuse_shape(g, i, true, why);
        if (!check_row(g, why))
            return false;
        if (i == g->n && !g->f.may_count)
            return refuse_shape(g, g->n + 1, false, why);
        if (i == g->n) {
            drop_first_row(&g->t->full);
            g->f.may_count = false;
            i--;
        }
        watch_label(g, i);
        for (size_t j = 0; j < g->n; j++) {
            double value;
            if (!read_entry(g, i, j, &value, why))
                return false;
            if (!target_put(g->t, i, j, value, why))
                return sheet_locate(s, why);
        }
    }
}

static bool read_square(grid *g, const row_shape *shapes, problem *why)
{
    sheet *s = g->s;
    frame *f = &g->f;
    if (f->may_count && g->t->kind == TARGET_BAND) {
        if (!s->head_is_all || s->held - f->start == g->n + 1)
            f->start++;
        f->may_count = false;
    }
    if (!check_head(g, shapes, why))
        return false;
    size_t rows = s->held - f->start;
    if (rows > g->n + f->may_count || (s->head_is_all && rows < g->n))
        return refuse_shape(g, rows, s->head_is_all, why);
    s->replay = f->start;
    s->line = s->head[f->start].line;
    if (!target_begin(g->t, g->n, g->n, why))
        return sheet_locate(s, why);
    return read_square_rows(g, why);
}

static bool collect_row(grid *g, size_t i, double **values, problem *why)
{
    if (!check_row(g, why))
        return false;
    if (i == (g->t->kind == TARGET_VECTORS ? g->t->n : 3 * TRIDIAG_MAX_ORDER))
        return sheet_refuse(g->s, why, "the table has more than the %zu rows that it may have", i);
    double *grown = array_grow(*values, i, g->n * sizeof *grown);
    if (!grown)
        return fail_memory(why);
    *values = grown;
    watch_label(g, i);
    for (size_t j = 0; j < g->n; j++)
        if (!sheet_value(g->s, g->f.first + j, i, j, &grown[i * g->n + j], why))
            return false;
    return true;
}

static bool collect_rows(grid *g, double **values, bundle *b, problem *why)
{
    sheet *s = g->s;
    size_t rows = 0;
    for (s->replay = g->f.start;; rows++) {
        if (!sheet_next(s, why))
            return false;
        if (s->row.count == 0)
            break;
        if (!collect_row(g, rows, values, why))
            return false;
    }
    bool rows_are_counted = g->t->kind == TARGET_VECTORS || rows == DIAGONALS;
    if (!rows_are_counted && !sheet_check_comments(s, s->head[g->f.start].line, why))
        return false;
    return bundle_add_values(b, "", *values, rows, g->n, why) ||
           fail_at(why, "%s", s->source.in->name);
}

static bool collect(grid *g, const row_shape *shapes, bundle *b, problem *why)
{
    if (!check_head(g, shapes, why))
        return false;
    bool in_columns = g->t->kind != TARGET_VECTORS && g->n == DIAGONALS;
    if (g->t->layout == LAYOUT_BANDED && g->s->held - g->f.start == DIAGONALS)
        in_columns = false;
    if (in_columns && g->f.may_count && !g->f.title_line) {
        g->s->line = g->s->head[g->f.start].line;
        return sheet_refuse(g->s, why,
                            "the table is not a square matrix, and this row may hold entries or "
                            "number the columns; give the columns names");
    }
    double *values = NULL;
    bool ok = collect_rows(g, &values, b, why);
    free(values);
    return ok;
}

/* Whether the table has three rows or three columns that are not a square matrix. Rows with names
 * that we do not know are not SciPy's. */
static bool may_need_layout(const grid *g, const row_shape *shapes)
{
    const sheet *s = g->s;
    size_t rows = s->held - g->f.start;
    bool three_rows = s->head_is_all && rows == DIAGONALS;
    if (g->t->layout != LAYOUT_UNSTATED)
        return three_rows || g->n == DIAGONALS;
    if (three_rows)
        return g->n > DIAGONALS && !g->f.sized && !g->f.may_count &&
               !shapes[g->f.start].starts_with_word;
    return g->n == DIAGONALS && !g->f.sized && rows > (size_t)DIAGONALS + g->f.may_count;
}

bool grid_read(sheet *s, const row_shape *shapes, bundle *b, problem *why)
{
    grid g = {.s = s, .t = b->t};
    if (!frame_find(s, shapes, g.t, &g.f, why))
        return false;
    g.n = g.f.end - g.f.first;
    g.has_steps = shapes[g.f.start].is_step;
    if (g.t->kind == TARGET_VECTORS || may_need_layout(&g, shapes))
        return collect(&g, shapes, b, why);
    return read_square(&g, shapes, why);
}
