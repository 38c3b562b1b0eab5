/* The check of one reading of a table. Every row must have the cells that the reading supposes, and
 * the numbers must be what the target wants. */
#include <inttypes.h>
#include <math.h>

#include "common/array.h"
#include "harness/io/read/table.h"

static size_t values_in_row(const reading *r)
{
    return r->form >= FORM_NAMED ? DIAGONALS : r->end - r->first;
}

static bool holds_diagonals(const reading *r)
{
    return r->form >= FORM_NAMED && !r->names_triplets;
}

static bool check_width(const reading *r, const row_reader *s, problem *why)
{
    const cells *row = &s->row;
    size_t width = r->end - r->first, found = row->count > r->first ? row->count - r->first : 0;
    if (row->first + r->labelled < r->first)
        return rows_refuse(s, why, "the row starts in cell %zu, but the others in cell %zu",
                           row->first + 1, r->first + 1 - r->labelled);
    bool is_cut = found < width && s->unterminated && r->form < FORM_NAMED;
    bool has_empty_cells = row->written >= r->end && s->delimiter != ' ';
    bool may_be_short = !is_cut && (r->may_end_early || has_empty_cells);
    if (found == width || (found < width && may_be_short))
        return true; /* an empty cell is reported with its position */
    if (r->form == FORM_NAMED)
        return rows_refuse(s, why, "the row has %zu cells, but the header has %zu", found, width);
    return rows_refuse(s, why, "%sthe row has %zu cell%s of data, but others have %zu",
                       is_cut ? "the file is truncated: " : "", found, found == 1 ? "" : "s",
                       width);
}

static bool check_label(reading *r, const row_reader *s, problem *why)
{
    const char *word = cells_word(&s->row, r->first - 1);
    double label = -1;
    if (!notation_scan(word, &label) && r->form == FORM_NAMED)
        return true; /* a name is no stray value */
    if (r->rows == 0)
        r->first_label = label != 0 || r->form == FORM_EIGEN;
    if (label == (double)(r->first_label + r->rows))
        return true;
    return rows_refuse(s, why, "expected the index %" PRIu64 ", not '%.*s' (%s)",
                       r->first_label + r->rows, QUOTED(word),
                       r->form == FORM_EIGEN
                           ? "a number alone on a row starts the eigensolver format"
                           : "the rows have a cell more than is needed");
}

/* Outside the band of a matrix, a dot or an empty cell is a zero. */
static bool take_matrix_row(reading *r, row_reader *s, problem *why)
{
    size_t i = r->rows, n = values_in_row(r);
    target *t = &r->result;
    if (i == 0 && !target_begin(t, n, n, why))
        r->has_wrong_entry = !rows_locate(s, why);
    for (size_t j = 0; j < n; j++) {
        const char *word = cells_word(&s->row, r->first + j);
        double value;
        if (t->kind == TARGET_BAND && !is_in_band(i, j) && (!*word || cells_is_dot(word)))
            continue;
        if (!rows_value(s, r->first + j, &r->style, i, j, &value, why))
            return false;
        if (i < n && !r->has_wrong_entry && !target_put(t, i, j, value, why))
            r->has_wrong_entry = !rows_locate(s, why);
    }
    return true;
}

/* Cell k has the number of diagonal d. An off-diagonal's may be empty, or NA or NaN as R and pandas
 * pad a short column; it is then stored as NaN. */
static bool take_diagonal(reading *r, row_reader *s, size_t d, size_t k, double *value,
                          problem *why)
{
    size_t i, j;
    diagonals_locate(r->result.layout, d, r->rows, &i, &j);
    bool is_empty = d != DIAG && *cells_word(&s->row, k) == '\0';
    *value = NAN;
    if (!is_empty && !rows_value(s, k, &r->style, i, j, value, why))
        return false;
    bool is_padding = d != DIAG && isnan(*value) && r->result.kind == TARGET_BAND;
    if (!is_empty && !is_padding)
        return isfinite(*value) || target_check_entry(&r->result, i, j, *value, why) ||
               rows_locate(s, why);
    r->starts_empty |= is_empty && r->rows == 0;
    r->empty_line = r->rows > 0 ? s->line : 0;
    /* Where the file ends without a line end, an empty cell must be the table's custom. */
    bool leaves_trace = s->delimiter != ' ' && s->delimiter != '\t';
    bool is_custom = r->starts_empty && (!leaves_trace || k < s->row.written);
    if (!s->unterminated || k < s->row.count || is_custom || r->form == FORM_EIGEN)
        return true;
    return rows_refuse(s, why,
                       "the file looks truncated: it ends where the %s cell should be; if "
                       "it is whole, add a line end",
                       diagonal_names[d]);
}

/* The cell of the current row that holds column k; SIZE_MAX if the row leaves that out. */
static size_t cell_of(const reading *r, const row_reader *s, size_t k)
{
    size_t missing = r->closes_gaps ? r->end - s->row.count : 0;
    bool lacks_sub = missing > 0 && r->rows == 0, lacks_super = missing > lacks_sub;
    if ((lacks_sub && k == r->column[SUB]) || (lacks_super && k == r->column[SUPER]))
        return SIZE_MAX;
    return k - (lacks_sub && r->column[SUB] < k) - (lacks_super && r->column[SUPER] < k);
}

static bool take_values(reading *r, row_reader *s, problem *why)
{
    size_t count = values_in_row(r);
    size_t most = r->result.kind == TARGET_VECTORS ? r->result.n : 3 * TRIDIAG_MAX_ORDER;
    if (r->rows == most)
        return rows_refuse(s, why, "the table has more than the %zu rows that it may have", most);
    if (r->empty_line) {
        s->line = r->empty_line;
        return rows_refuse(s, why,
                           "the %s cell is empty or NaN, but this is not the first or last "
                           "row; write 0 for a zero",
                           diagonal_names[isnan(r->values[count * (r->rows - 1)]) ? SUB : SUPER]);
    }
    double *values = array_grow(r->values, r->rows, count * sizeof *values);
    if (!values)
        return fail_memory(why);
    r->values = values;
    for (size_t j = 0; j < count; j++) {
        size_t k = r->form >= FORM_NAMED ? cell_of(r, s, r->column[j]) : r->first + j;
        double *value = &values[r->rows * count + j];
        if (!holds_diagonals(r) ? !rows_value(s, k, &r->style, r->rows, j, value, why)
                                : !take_diagonal(r, s, j, k, value, why))
            return false;
    }
    for (size_t k = r->first; r->form == FORM_NAMED && k < r->end; k++) {
        double value;
        if (!r->has_nonzero[k] && notation_scan(cells_word(&s->row, cell_of(r, s, k)), &value))
            r->has_nonzero[k] = value != 0 && !isnan(value);
    }
    return true;
}

bool reading_take_row(reading *r, row_reader *s, problem *why)
{
    bool is_square = r->form == FORM_SQUARE;
    if (is_square && r->rows >= values_in_row(r)) {
        cells_classify(&s->row);
        if (s->row.numbers == 0)
            return rows_refuse(s, why, "text follows the matrix; start it with # for a comment");
    }
    if (!check_width(r, s, why) || (r->labels_count && !check_label(r, s, why)))
        return false;
    bool ok = is_square ? take_matrix_row(r, s, why) : take_values(r, s, why);
    r->rows += ok;
    return ok;
}

static bool check_square(const reading *r, const row_reader *s, problem *why)
{
    size_t rows = r->rows, n = values_in_row(r);
    if (rows == n)
        return !r->has_wrong_entry;
    const char *hint = rows < n ? "; the file may be truncated" : "";
    if (rows == DIAGONALS && rows < n)
        hint = "; the file may be truncated, or its rows need --layout or the names sub, diag and "
               "super";
    else if (rows + 1 == n || rows == n + 1)
        hint = "; a row may be missing or mistyped, or labels may need to be text";
    return rows_refuse(s, why, "the matrix is not square: it has %zu row%s and %zu column%s%s",
                       rows, rows == 1 ? "" : "s", n, n == 1 ? "" : "s", hint);
}

/* A column of vectors may not be one that its header and its numbers show to count the rows. */
static bool check_index(const reading *r, problem *why)
{
    size_t width = values_in_row(r);
    for (size_t j = 0; r->result.kind == TARGET_VECTORS && r->top > 0 && j < width; j++) {
        const char *name = cells_word(&r->head->row[r->top - 1], r->first + j);
        double rise = r->values[(r->rows - 1) * width + j] - r->values[j];
        if (header_is_index(name) && r->rows > 1 && rise == (double)(r->rows - 1))
            return fail_input(why, "the column '%s' numbers the rows; make it the first of several",
                              name);
    }
    return true;
}

static bool put_array(reading *r, problem *why)
{
    target *t = &r->result, array = {.kind = TARGET_ANY};
    if (t->kind == TARGET_VECTORS)
        return target_fill(t, r->values, r->rows, values_in_row(r), true, why);
    bool ok = target_fill(&array, r->values, r->rows, values_in_row(r), true, why) &&
              diagonals_put_unnamed(&array.array, t, why);
    target_free(&array);
    return ok;
}

static bool finish_array(reading *r, const row_reader *s, problem *why)
{
    if (!check_index(r, why) || !put_array(r, why))
        return fail_at(why, "%s", s->source.in->name);
    return true;
}

static bool put_diagonals(reading *r, const table *tab, problem *why)
{
    row_reader *s = tab->s;
    if (r->form == FORM_EIGEN && r->rows != r->order)
        return rows_refuse(s, why, "the file %s: it ends after %zu of %" PRIu64 " rows",
                           r->rows < r->order ? "is truncated" : "has more data", r->rows,
                           r->order);
    if (r->form == FORM_EIGEN && fabs(r->values[DIAGONALS * r->rows - 1]) > 0)
        return rows_refuse(s, why,
                           "the last row's e lies outside the matrix, and must be zero or absent");
    for (size_t k = r->first; r->form == FORM_NAMED && k < r->end; k++)
        if (r->has_nonzero[k] &&
            !header_check_unused("column", cells_word(&tab->names.words, k - r->first), why)) {
            rows_point_at(s, tab->names_row);
            return rows_locate(s, why);
        }
    strided named[DIAGONALS];
    for (size_t d = 0; d < DIAGONALS; d++)
        named[d] = (strided){r->values + d, r->rows, DIAGONALS};
    bool at_top;
    if (diagonals_put(named, &r->result, &at_top, why))
        return true;
    if (at_top)
        rows_point_at(s, r->top);
    return rows_locate(s, why);
}

bool reading_finish(reading *r, const table *tab, problem *why)
{
    row_reader *s = tab->s;
    /* Where nothing fixes the number of rows, one that has turned into a comment is not missed. */
    bool may_miss_row =
        r->form == FORM_ARRAY && r->result.kind != TARGET_VECTORS && r->rows != DIAGONALS;
    size_t above = r->form == FORM_NAMED ? tab->names_row : r->top;
    if ((may_miss_row || r->form == FORM_NAMED) &&
        !rows_check_comments(s, s->head[above].line, why))
        return false;
    bool ok;
    if (r->form == FORM_SQUARE)
        ok = check_square(r, s, why);
    else if (r->rows == 0)
        ok = rows_refuse(s, why, "no rows follow the header: the file is empty or truncated");
    else if (holds_diagonals(r))
        ok = put_diagonals(r, tab, why);
    else
        ok = finish_array(r, s, why);
    return ok && rows_finish(s, &r->style, why);
}
