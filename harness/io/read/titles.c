/* Rows that are not entries: titles, and the signs of a format that tridinv does not read. */
#include <ctype.h>
#include <string.h>

#include "harness/io/read/table.h"

#define DIGITS "0123456789"

/* "3", "3 3" or "3 x 3" above a square table of that order. */
static bool states_order(const table *tab, const reading *r, const cells *row)
{
    size_t n = r->end - r->first;
    double first, last;
    bool is_plain = !tab->for_vectors && !r->labelled;
    if (row->numbers > 2 || row->words > 1 || (row->words == 0 && (row->numbers >= n || !is_plain)))
        return false;
    return notation_scan(cells_word(row, row->first), &first) && first == (double)n &&
           notation_scan(cells_word(row, row->count - 1), &last) && last == first &&
           table_height_fits(tab, r);
}

/* A row that is mostly numbers is no title, so a mistyped first row is reported and not skipped. */
bool titles_fit(const table *tab, const reading *r, size_t count)
{
    bool has_text_labels = r->labelled && r->head->row[r->top].starts_with_word;
    for (size_t k = 0; k < count; k++) {
        const cells *row = &r->head->row[k];
        bool is_data = row->numbers > 2 && row->numbers > 2 * row->words;
        if (row->count == r->end)
            is_data = row->numbers > 0 && row->numbers + has_text_labels > row->words;
        if ((is_data || table_row_is_bare(tab, k, 1)) && !states_order(tab, r, row))
            return false;
    }
    return true;
}

bool titles_is_subheading(const table *tab, const split_head *h, size_t k)
{
    return h->row[k].numbers == 0 && !strpbrk(rows_held(tab->s, k), DIGITS "#");
}

static bool ends_with(const char *start, const char *end, const char *suffix)
{
    size_t length = strlen(suffix);
    return (size_t)(end - start) >= length && memcmp(end - length, suffix, length) == 0;
}

/* "1.0e+03 *", "A = 10^3 *" and "(1/dx^2) ×", but not "Table 1*" or "2024 results *". */
static bool is_factor(const char *line)
{
    const char *sign = strrchr(line, '=');
    const char *start = sign ? sign + 1 : line;
    start += strspn(start, CELLS_DELIMITERS "\"");
    const char *end = start + strlen(start);
    while (end > start && strchr(CELLS_DELIMITERS "\"", end[-1]))
        end--;
    if (end == start || !strchr(DIGITS "(+-.", *start) || !strpbrk(start, DIGITS))
        return false;
    size_t letters = 0;
    for (const char *p = start; p < end; p++) {
        letters = isalpha((unsigned char)*p) ? letters + 1 : 0;
        if (letters > strlen("sqrt"))
            return false;
    }
    if (ends_with(start, end, "*"))
        return !ends_with(start, end, "**");
    return ends_with(start, end, "\u00d7") || ends_with(start, end, "\u00b7");
}

static const char *shown(const row_reader *s, size_t k)
{
    const char *line = rows_held(s, k);
    return line + strspn(line, " \t");
}

bool titles_pass_over(row_reader *s, size_t k, target *t, problem *why)
{
    target_pass_over(t, "line %zu ('%.*s')", s->head[k].line, QUOTED(shown(s, k)));
    if (!is_factor(rows_held(s, k)))
        return true;
    rows_point_at(s, k);
    return rows_refuse(s, why,
                       "a common scale factor, '%.*s', stands above the numbers, as in a rounded "
                       "display; write the entries in full, as save -ascii -double does",
                       QUOTED(shown(s, k)));
}

static const char *format_shown_by(const char *line, const char *next)
{
    char mark[2];
    if (sscanf(line, "( %*[0-9], %*[0-9]%1[)]", mark) == 1)
        return "this is the screen display of a sparse matrix, which may be rounded or cut short; "
               "write it with scipy.sparse.save_npz, or with save in MATLAB or Octave";
    if (sscanf(line, "Columns %*[0-9] through %1[0-9]", mark) == 1 ||
        sscanf(line, "Columns %*[0-9] and %1[0-9]", mark) == 1)
        return "this is MATLAB's or Octave's screen display, rounded and in blocks of columns; "
               "write the matrix with save";
    /* A type such as RUA, above Fortran's formats. */
    if (sscanf(line, "%*1[RCPIrcpi]%*1[SUHZRsuhzr]%*1[AEae]%1[ ]", mark) == 1 && *next == '(')
        return "this is the Harwell-Boeing format; take the collection's Matrix Market file, or "
               "convert it with scipy.io.hb_read and scipy.io.mmwrite";
    return NULL;
}

void titles_name_format(row_reader *s, problem *why)
{
    for (size_t k = 0; k < s->held; k++) {
        const char *format = format_shown_by(shown(s, k), k + 1 < s->held ? shown(s, k + 1) : "");
        if (format) {
            rows_point_at(s, k);
            (void)rows_refuse(s, why, "%s", format);
            return;
        }
    }
}
