/* Three named columns. Row i holds A(i,i-1), A(i,i) and A(i,i+1), so the first sub and the last
 * super are unused. Other columns are passed over. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/array.h"
#include "harness/io/read/formats.h"

/* A wider header is a dense table's: a spreadsheet's column letters include D, DL and DU. */
enum { WIDEST_HEADER = 100, LONGEST_HEADER = 1 << 16, LONGEST_NAME = 24 };

static const char *const diagonal_names[] = {"sub", "diag", "super"};

/* SUB, DIAG or SUPER for "Sub-diagonal", "d", "upper_diag" and the like; otherwise DIAGONALS.
 * *numbered is set for "du2". */
static size_t diagonal_named(const char *word, bool *numbered)
{
    static const struct {
        const char *stem;
        size_t diagonal;
    } stems[] = {{"sub", SUB},   {"dl", SUB},      {"lower", SUB}, {"", DIAG},    {"d", DIAG},
                 {"main", DIAG}, {"super", SUPER}, {"sup", SUPER}, {"du", SUPER}, {"upper", SUPER}};
    char name[LONGEST_NAME + 1] = "";
    size_t length = 0;
    for (; *word && length < LONGEST_NAME; word++)
        if (!strchr("-_ .", *word))
            name[length++] = (char)tolower((unsigned char)*word);
    *numbered = length > 0 && name[length - 1] == '2';
    length -= *numbered;
    name[length] = '\0';
    for (size_t k = 0; length > 0 && k < sizeof stems / sizeof *stems; k++) {
        size_t stem = strlen(stems[k].stem);
        if (strncmp(name, stems[k].stem, stem) == 0 &&
            (!name[stem] || !strcmp(name + stem, "diag") || !strcmp(name + stem, "diagonal")))
            return stems[k].diagonal;
    }
    return DIAGONALS;
}

static columns_header header_of(const cells *row)
{
    columns_header h = {.column = {SIZE_MAX, SIZE_MAX, SIZE_MAX}, .width = row->count};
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
        columns_header h = header_of(scratch);
        if (h.named > header->named && h.width <= WIDEST_HEADER)
            *header = h;
    }
    return true;
}

typedef struct {
    sheet *s;
    columns_header header;
    bool labelled;     /* each row starts with a label that the header has no cell for */
    bool may_be_short; /* between spaces an empty cell leaves no trace */
    double (*rows)[DIAGONALS];
    size_t n;
    bool first_is_empty; /* the unused sub */
    bool ended;          /* the latest row has no super */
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

static bool refuse_corner(sheet *s, size_t diagonal, const char *word, problem *why)
{
    return sheet_refuse(s, why,
                        "the %s row's %s cell is '%.*s', but it lies outside the matrix and must "
                        "be empty or zero: row i holds A(i,i-1), A(i,i) and A(i,i+1); the file %s",
                        diagonal == SUB ? "first" : "last", diagonal_names[diagonal], QUOTED(word),
                        strcmp(word, "NA") == 0 ? "needs R's option na = \"\""
                        : diagonal == SUB       ? "may follow another convention"
                                                : "may be truncated or follow another convention");
}

static bool read_first_sub(column_reader *r, size_t k, problem *why)
{
    const char *word = cells_word(&r->s->row, k);
    double value;
    r->first_is_empty = *word == '\0';
    if (r->first_is_empty ||
        (notation_read(&r->s->style, word, r->s->line, &value, why) && value == 0))
        return true;
    return refuse_corner(r->s, SUB, word, why);
}

static bool make_room(column_reader *r, const target *t, problem *why)
{
    if (t->full && r->n == t->n)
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

static bool read_entry(column_reader *r, const target *t, size_t d, size_t k, problem *why)
{
    size_t i = r->n, j = i + d - 1;
    return sheet_value(r->s, k, i, j, &r->rows[i][d], why) &&
           (target_check_entry(t, i, j, r->rows[i][d], why) || sheet_locate(r->s, why));
}

static bool read_row(column_reader *r, const target *t, problem *why)
{
    size_t at[DIAGONALS];
    find_cells(r, at);
    if (!make_room(r, t, why) || !check_width(r, why) ||
        !(r->n == 0 ? read_first_sub(r, at[SUB], why) : read_entry(r, t, SUB, at[SUB], why)) ||
        !read_entry(r, t, DIAG, at[DIAG], why))
        return false;
    const char *super = cells_word(&r->s->row, at[SUPER]);
    r->ended = *super == '\0';
    r->rows[r->n][SUPER] = 0;
    if (r->ended && !may_end_here(r, at[SUPER]))
        return sheet_refuse(r->s, why,
                            "the file looks truncated: it ends where the super cell should be; "
                            "if it is whole, add a line end");
    if (strcmp(super, "NA") == 0)
        return refuse_corner(r->s, SUPER, super, why);
    if (!r->ended && !read_entry(r, t, SUPER, at[SUPER], why))
        return false;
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

static bool read_rows(column_reader *r, const target *t, problem *why)
{
    sheet *s = r->s;
    if (!sheet_next(s, why) || (is_subheading(r) && !sheet_next(s, why)))
        return false;
    while (s->row.count > 0) {
        size_t line = s->line;
        if (!read_row(r, t, why) || !sheet_next(s, why))
            return false;
        if (r->ended && s->row.count > 0) {
            s->line = line;
            return sheet_refuse(s, why,
                                "entry (%zu,%zu): the super cell is empty, but this is not the "
                                "last row; write 0 for a zero",
                                r->n, r->n + 1);
        }
    }
    if (r->n == 0)
        return sheet_refuse(s, why, "no rows follow the header: the file is empty or truncated");
    char shown[NUMBER_TEXT_SIZE];
    double unused = r->rows[r->n - 1][SUPER];
    return unused == 0 || refuse_corner(s, SUPER, number_format(unused, shown), why);
}

static bool deliver(const column_reader *r, target *t, problem *why)
{
    bool ok = target_begin(t, r->n, r->n, why);
    for (size_t i = 0; ok && i < r->n; i++)
        for (size_t d = i == 0; ok && d < DIAGONALS && i + d <= r->n; d++)
            ok = target_put(t, i, i + d - 1, r->rows[i][d], why);
    return ok || sheet_locate(r->s, why);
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
    r->may_be_short = s->delimiter == ' ' && filled;
    s->line = line;
    return true;
}

bool columns_read(sheet *s, const columns_header *header, target *t, problem *why)
{
    column_reader r = {.s = s, .header = *header};
    size_t header_line = s->line;
    bool ok = survey_widths(&r, why) && read_rows(&r, t, why) &&
              sheet_check_comments(s, header_line, why) && deliver(&r, t, why);
    free(r.rows);
    return ok;
}
