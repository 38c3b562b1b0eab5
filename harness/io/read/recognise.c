/* Which text format a file has. Matrix Market and Octave announce theirs in comments; the tables
 * are told apart by their first rows. */
#include <string.h>
#include <strings.h>

#include "harness/io/read/formats.h"
#include "harness/io/read/frame.h"
#include "harness/io/read/titles.h"

typedef enum { UNANNOUNCED, MARKET, OCTAVE } announcement;

/* The delimiter of Excel's line "sep=;", or 0. */
static char announced_delimiter(const char *line)
{
    line += strspn(line, " \"");
    bool announces = strncasecmp(line, "sep=", 4) == 0 && line[4] &&
                     strchr(CELLS_DELIMITERS "|:", line[4]) && cells_are_blank(line + 5);
    return (char)(announces ? line[4] : 0);
}

static bool is_bare_numbers(const char *line)
{
    return line[strspn(line, "0123456789.eEdD+-" CELLS_DELIMITERS)] == '\0';
}

/* numpy.savetxt writes its header as a comment. One that names the three diagonals and little
 * else is held like a row. */
static bool hold_comment(sheet *s, const char *comment, problem *why)
{
    static const char lead[] = "columns:";
    if (strncasecmp(comment, lead, sizeof lead - 1) == 0)
        comment += sizeof lead - 1;
    columns_header header;
    if (!columns_find_names(&s->row, comment, &header, why))
        return false;
    return header.named < DIAGONALS || header.width > DIAGONALS + 1 || sheet_hold(s, comment, why);
}

/* Holds the first rows, or stops at a line that announces a format above any numbers. */
static bool read_head(sheet *s, announcement *format, char name[BUNDLE_NAME_SIZE], problem *why)
{
    bool after_name = false, after_numbers = false;
    for (*format = UNANNOUNCED; !sheet_head_is_full(s);) {
        if (!lines_next(&s->source, why))
            return false;
        const char *line = s->source.line;
        s->line = s->source.number;
        s->head_is_all = !line;
        if (!line)
            break;
        if (!after_numbers && (market_is_banner(line) || (after_name && octave_is_type(line)))) {
            *format = market_is_banner(line) ? MARKET : OCTAVE;
            break;
        }
        after_name = octave_name(line) != NULL;
        if (after_name)
            bundle_copy_name(name, octave_name(line));
        const char *comment = cells_comment(line);
        if (comment) {
            if (!sheet_note_comment(s, why) || (!after_numbers && !hold_comment(s, comment, why)))
                return false;
        } else if (s->held == 0 && announced_delimiter(line)) {
            s->delimiter = announced_delimiter(line);
        } else if (!cells_are_blank(line)) {
            after_numbers |= is_bare_numbers(line);
            if (!sheet_hold(s, line, why))
                return false;
        }
    }
    return true;
}

/* Finds the last row above the data that names all three diagonals, and starts the replay below
 * it. header->named is 0 if there is none. */
static bool find_header(sheet *s, const row_shape *shapes, columns_header *header, problem *why)
{
    *header = (columns_header){0};
    for (size_t k = 0; k < s->held; k++) {
        columns_header found;
        bool is_data = shapes[k].numbers >= 2 && (header->named || shapes[k].words == 0);
        if (is_data)
            break;
        if (!columns_find_names(&s->row, sheet_held(s, k), &found, why))
            return false;
        bool falls_short = found.named == 2 && found.width <= DIAGONALS && k + 1 < s->held &&
                           is_all_numbers(&shapes[k + 1]) && shapes[k + 1].count <= found.width &&
                           !header->named;
        if (found.named == DIAGONALS || falls_short) {
            *header = found;
            s->line = s->head[k].line;
            s->replay = k + 1;
        }
    }
    return true;
}

static bool check_header(const sheet *s, const columns_header *header, problem *why)
{
    static const char *const wanted[] = {"sub (or dl, lower)", "diag (or d, main)",
                                         "super (or du, upper)"};
    for (size_t d = 0; d < DIAGONALS; d++)
        if (header->column[d] == SIZE_MAX)
            return sheet_refuse(s, why, "the header names two diagonals, but no column %s",
                                wanted[d]);
    return !header->repeats ||
           sheet_refuse(s, why, "the header names more than three diagonals, or one of them twice");
}

/* Whether the first row of numbers is one number, above rows that do not look like a table's
 * labelled ones. The replay then starts there. */
static bool find_order_line(sheet *s, const row_shape *shapes)
{
    size_t k = 0;
    while (k < s->held && !is_all_numbers(&shapes[k]) && shapes[k].numbers <= 2 * shapes[k].words)
        k++;
    s->replay = k;
    return k + 1 < s->held && shapes[k].numbers == 1 && shapes[k].count == shapes[k].first + 1 &&
           (shapes[k].first == shapes[k + 1].first || s->delimiter == '\t') &&
           shapes[k + 1].numbers >= 2 && (shapes[k + 1].index == 1 || shapes[k + 1].numbers == 3);
}

static bool read_table(sheet *s, bundle *b, problem *why)
{
    row_shape shapes[SHEET_HEAD_ROWS];
    if (!shapes_find(s, shapes, why))
        return false;
    target *t = b->t;
    if (t->kind == TARGET_VECTORS)
        return grid_read(s, shapes, b, why);

    columns_header header;
    if (!find_header(s, shapes, &header, why))
        return false;
    if (header.named) {
        if (!check_header(s, &header, why) || !titles_pass(s, s->replay - 1, t, why))
            return false;
        return columns_read(s, &header, t, why);
    }
    bool has_named_rows;
    if (!named_rows_find(s, shapes, t, &has_named_rows, why))
        return false;
    if (has_named_rows)
        return named_rows_read(s, shapes, b, why);
    if (find_order_line(s, shapes) && !frame_has_size_line(s, shapes, s->replay))
        return titles_pass(s, s->replay, t, why) && eigen_read(s, t, why);
    return grid_read(s, shapes, b, why);
}

static bool read_unannounced(sheet *s, bundle *b, problem *why)
{
    if (s->held == 0)
        return fail_input(why, "%s: the file is empty%s", s->source.in->name,
                          s->source.number ? " but for blank lines and comments" : "");
    size_t start;
    if (!literal_find(s, &start, why))
        return false;
    if (start < s->held) {
        s->replay = start;
        return titles_pass(s, start, b->t, why) && literal_read(s, b, why);
    }
    if (read_table(s, b, why))
        return true;
    if (why->kind == PROBLEM_INPUT)
        titles_name_form(s, why);
    return false;
}

static bool read_any(sheet *s, bundle *b, problem *why)
{
    announcement format;
    char name[BUNDLE_NAME_SIZE] = "";
    if (!read_head(s, &format, name, why))
        return false;
    if (format == UNANNOUNCED)
        return read_unannounced(s, b, why);
    s->delimiter = ' ';
    s->replay = s->held;
    if (!titles_pass(s, s->held, b->t, why))
        return false;
    return format == MARKET ? market_read(s, b->t, why) : octave_read(s, name, b, why);
}

bool text_formats_read(infile *in, bundle *b, problem *why)
{
    sheet s = {0};
    bool ok = lines_open(&s.source, in, why) && read_any(&s, b, why) && sheet_finish(&s, why);
    sheet_close(&s);
    return ok;
}
