/* Three named columns, among any others. diagonals.h aligns them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/array.h"
#include "harness/io/read/formats.h"

/* A wider header is a dense table's: a spreadsheet's column letters include D, DL and DU. */
enum { WIDEST_HEADER = 100, LONGEST_HEADER = 1 << 16 };

static columns_header header_of(const cells *row, char delimiter)
{
    columns_header h = {
        .column = {SIZE_MAX, SIZE_MAX, SIZE_MAX}, .width = row->count, .delimiter = delimiter};
    for (size_t k = 0; k < row->count; k++) {
        bool numbered;
        size_t diagonal = diagonal_named(row->items[k].word, &numbered);
        if (diagonal == DIAGONALS)
            continue;
        if (numbered || h.column[diagonal] != SIZE_MAX) {
            h.repeats = true;
        } else {
            h.column[diagonal] = k;
            h.named++;
        }
    }
    return h;
}

bool columns_find_names(cells *scratch, const char *line, columns_header *header, problem *why)
{
    *header = (columns_header){0};
    if (strnlen(line, LONGEST_HEADER) == LONGEST_HEADER)
        return true;
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        if (!cells_split(scratch, line, *delimiter, why))
            return false;
        columns_header h = header_of(scratch, *delimiter);
        if (h.named > header->named && h.width <= WIDEST_HEADER)
            *header = h;
    }
    return true;
}

/* What one of the other columns has held so far. */
typedef struct {
    bool has_nonzero;
    bool is_no_index; /* its numbers do not count the rows */
} other_column;

typedef struct {
    sheet *s;
    target *t;
    columns_header header;
    bool labelled;             /* each row starts with a label that the header has no cell for */
    bool may_be_short;         /* between spaces an empty cell leaves no trace */
    double (*rows)[DIAGONALS]; /* NaN for an empty cell */
    size_t n;
    size_t first_line;
    bool first_is_empty; /* the first row has an empty cell */
    size_t empty;        /* the diagonal whose cell is empty in the latest row, or DIAGONALS */
    other_column others[WIDEST_HEADER];
} column_reader;

/* Which cell of the current row holds each diagonal; SIZE_MAX for none. A short row is taken to
 * lack its unused cells. */
static void find_cells(const column_reader *r, size_t at[DIAGONALS])
{
    size_t width = r->header.width + r->labelled, count = r->s->row.count;
    size_t missing = r->may_be_short && count < width ? width - count : 0;
    bool lacks[DIAGONALS] = {[SUB] = missing > 0 && r->n == 0};
    lacks[SUPER] = missing > lacks[SUB];
    for (size_t d = 0; d < DIAGONALS; d++) {
        at[d] = r->header.column[d] + r->labelled;
        for (size_t other = 0; other < DIAGONALS; other++)
            at[d] -= lacks[other] && r->header.column[other] < r->header.column[d];
        at[d] = lacks[d] ? SIZE_MAX : at[d];
    }
}

/* A cell without a heading may be a row's name or number, but no stray value. */
static bool check_width(const column_reader *r, problem *why)
{
    const cells *row = &r->s->row;
    uint64_t index;
    if (row->count <= r->header.width + r->labelled &&
        (!r->labelled || row->items[0].quoted || !notation_is_number(row->items[0].word) ||
         number_parse_count(row->items[0].word, r->n, r->n + 1, &index, why)))
        return true;
    return sheet_refuse(r->s, why, "the row has %zu cells, but the header has %zu", row->count,
                        r->header.width);
}

static bool make_room(column_reader *r, problem *why)
{
    const target *t = r->t;
    if (t->kind == TARGET_FULL && r->n == t->n)
        return sheet_refuse(r->s, why, "the inverse has more rows than the matrix's %zu", t->n);
    if (r->n == TRIDIAG_MAX_ORDER)
        return sheet_refuse(r->s, why, "the order is above the limit of %zu", TRIDIAG_MAX_ORDER);
    double(*rows)[DIAGONALS] = array_grow(r->rows, r->n, sizeof *rows);
    if (!rows)
        return fail_memory(why);
    r->rows = rows;
    return true;
}

/* Whether an empty last cell is the file's custom, and not where it was cut off. */
static bool may_end_here(const column_reader *r, size_t k)
{
    const sheet *s = r->s;
    bool leaves_trace = s->delimiter != ' ' && s->delimiter != '\t';
    return !s->unterminated || k < s->row.count ||
           (r->first_is_empty && (!leaves_trace || k < s->row.written));
}

/* Reads cell k of the current row as the number of diagonal d. An off-diagonal's may be empty, or
 * NA or NaN as R and pandas pad a short column. */
static bool read_cell(column_reader *r, size_t d, size_t k, problem *why)
{
    sheet *s = r->s;
    double *value = &r->rows[r->n][d];
    size_t i, j;
    diagonals_locate(r->t->layout == LAYOUT_UNSTATED ? LAYOUT_ROWS : r->t->layout, d, r->n, &i, &j);
    if (d != DIAG && *cells_word(&s->row, k) == '\0') {
        r->first_is_empty |= r->n == 0;
        if (!may_end_here(r, k))
            return sheet_refuse(s, why,
                                "the file looks truncated: it ends where the %s cell should be; "
                                "if it is whole, add a line end",
                                diagonal_names[d]);
        *value = NAN;
        r->empty = d;
        return true;
    }
    if (!sheet_value(s, k, i, j, value, why))
        return false;
    if (d != DIAG && isnan(*value) && r->t->kind == TARGET_BAND) {
        r->empty = d;
        return true;
    }
    return isfinite(*value) || target_check_entry(r->t, i, j, *value, why) || sheet_locate(s, why);
}

static bool is_diagonal_column(const columns_header *header, size_t k)
{
    return k == header->column[SUB] || k == header->column[DIAG] || k == header->column[SUPER];
}

static void watch_other_columns(column_reader *r)
{
    const cells *row = &r->s->row;
    if (r->may_be_short && row->count < r->header.width + r->labelled)
        return; /* its cells have shifted */
    for (size_t k = 0; k < r->header.width; k++) {
        notation style = {0};
        problem ignored;
        double value;
        if (is_diagonal_column(&r->header, k))
            continue;
        if (!notation_read(&style, cells_word(row, k + r->labelled), 0, &value, &ignored))
            continue;
        other_column *other = &r->others[k];
        other->has_nonzero |= value != 0 && !isnan(value);
        other->is_no_index |= value != (double)r->n && value != (double)r->n + 1;
    }
}

static bool pass_other_columns(const column_reader *r, const cells *names, problem *why)
{
    for (size_t k = 0; k < r->header.width; k++) {
        const other_column *other = &r->others[k];
        const char *name = cells_word(names, k);
        if (other->has_nonzero && !diagonals_check_other("column", name, why))
            return false;
        if (other->is_no_index && *name)
            target_pass_over(r->t, "column '%.*s'", QUOTED(name));
        else if (other->is_no_index)
            target_pass_over(r->t, "column %zu", k + 1);
    }
    return true;
}

static bool read_row(column_reader *r, problem *why)
{
    size_t at[DIAGONALS];
    find_cells(r, at);
    if (!make_room(r, why) || !check_width(r, why))
        return false;
    r->empty = DIAGONALS;
    for (size_t d = 0; d < DIAGONALS; d++)
        if (!read_cell(r, d, at[d], why))
            return false;
    watch_other_columns(r);
    r->n++;
    return true;
}

/* Units or a rule under the header: three cells of text without a digit. */
static bool is_subheading(const column_reader *r)
{
    for (size_t d = 0; d < DIAGONALS; d++) {
        const char *word = cells_word(&r->s->row, r->header.column[d]);
        if (*word == '\0' || *word == '#' || strpbrk(word, "0123456789") ||
            notation_is_number(word))
            return false;
    }
    return true;
}

static bool read_rows(column_reader *r, problem *why)
{
    sheet *s = r->s;
    if (!sheet_next(s, why) || (is_subheading(r) && !sheet_next(s, why)))
        return false;
    r->first_line = s->line;
    while (s->row.count > 0) {
        size_t line = s->line;
        if (!read_row(r, why) || !sheet_next(s, why))
            return false;
        if (r->n > 1 && r->empty != DIAGONALS && s->row.count > 0) {
            s->line = line;
            return sheet_refuse(s, why,
                                "the %s cell is empty or NaN, but this is not the first or last "
                                "row; write 0 for a zero",
                                diagonal_names[r->empty]);
        }
    }
    return r->n > 0 ||
           sheet_refuse(s, why, "no rows follow the header: the file is empty or truncated");
}

static bool deliver(const column_reader *r, problem *why)
{
    strip strips[DIAGONALS];
    for (size_t d = 0; d < DIAGONALS; d++)
        strips[d] = (strip){&r->rows[0][d], r->n, DIAGONALS};
    bool at_top;
    if (diagonals_put(strips, r->t->layout, r->t, &at_top, why))
        return true;
    if (at_top)
        r->s->line = r->first_line;
    return sheet_locate(r->s, why);
}

/* R's write.table starts each row with a label that has no heading. A row that lacks an unused
 * cell hides its label: the last may, and between spaces the first may too. A header that no row
 * fills has stray words, and says nothing about short rows. */
static bool survey_widths(column_reader *r, problem *why)
{
    sheet *s = r->s;
    size_t line = s->line, wider = 0, telling = 0;
    bool filled = r->header.width == DIAGONALS;
    for (size_t k = s->replay; k < s->held; k++) {
        if (!sheet_peek(s, k, s->delimiter, why))
            return false;
        bool is_wider = s->row.count > r->header.width;
        wider += is_wider;
        filled |= s->row.count >= r->header.width;
        telling += is_wider || (k + 1 < s->held && (k > s->replay || s->delimiter != ' '));
    }
    r->labelled = wider > 0 && wider == telling;
    r->may_be_short = s->delimiter == ' ' && filled && r->t->layout <= LAYOUT_ROWS;
    s->line = line;
    return true;
}

static bool read_columns(column_reader *r, cells *names, problem *why)
{
    sheet *s = r->s;
    size_t header_line = s->line;
    if (!cells_split(names, sheet_held(s, s->replay - 1), r->header.delimiter, why))
        return false;
    if (!survey_widths(r, why) || !read_rows(r, why))
        return false;
    if (!pass_other_columns(r, names, why)) {
        s->line = header_line;
        return sheet_locate(s, why);
    }
    return sheet_check_comments(s, header_line, why) && deliver(r, why);
}

bool columns_read(sheet *s, const columns_header *header, target *t, problem *why)
{
    column_reader r = {.s = s, .t = t, .header = *header};
    cells names = {0};
    bool ok = read_columns(&r, &names, why);
    cells_free(&names);
    free(r.rows);
    return ok;
}
