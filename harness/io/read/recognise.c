/* Which text format a file has. Matrix Market and Octave announce theirs in comments; the tables
 * are told apart by their first rows. */
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "harness/io/read/formats.h"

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
static bool read_head(sheet *s, announcement *format, problem *why)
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
        after_name = octave_is_name(line);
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

/* The word as a row's or a column's number, or -1. */
static long as_index(const char *word)
{
    double value;
    bool small = number_scan(word, &value) == NUMBER_FINITE && value >= 0 && value <= CELLS_MOST;
    return small && value == (double)(long)value ? (long)value : -1;
}

static row_shape shape_of(const cells *row)
{
    row_shape shape = {row->first, row->count, .index = as_index(cells_word(row, row->first))};
    size_t quoted = 0;
    for (size_t k = row->first; k < row->count; k++) {
        const char *word = row->items[k].word;
        bool number = notation_is_number(word);
        shape.numbers += number;
        shape.words += !number && *word;
        shape.starts_with_word |= k == row->first && !number;
        quoted += row->items[k].quoted;
    }
    shape.only_first_quoted = quoted == 1 && row->items[row->first].quoted;
    size_t from = row->first + shape.starts_with_word;
    shape.counts_from = as_index(cells_word(row, from));
    if (shape.counts_from > 1)
        shape.counts_from = -1;
    for (size_t k = from; k < row->count && shape.counts_from >= 0; k++)
        if (as_index(row->items[k].word) != shape.counts_from + (long)(k - from))
            shape.counts_from = -1;
    return shape;
}

/* Whether each cell is a number or starts as no number does. */
static bool is_cleanly_split(const cells *row)
{
    for (size_t k = row->first; k < row->count; k++)
        if (strchr("0123456789+-.", *row->items[k].word) && !notation_is_number(row->items[k].word))
            return false;
    return true;
}

/* Adds to the votes of the delimiter that splits held row k into the most numbers, and then into
 * the fewest other cells. Later rows weigh more, since titles come first. */
static bool vote(sheet *s, size_t k, size_t votes[], problem *why)
{
    size_t best = 0;
    bool tabs_suffice = false; /* then the 1 of the label "row 1" is no number */
    long long most = LLONG_MIN, least = LLONG_MAX;
    for (size_t d = 0; CELLS_DELIMITERS[d]; d++) {
        char delimiter = CELLS_DELIMITERS[d];
        if ((delimiter == '\t' && !strchr(sheet_held(s, k), '\t')) ||
            (delimiter == ' ' && tabs_suffice))
            continue;
        if (!sheet_peek(s, k, delimiter, why))
            return false;
        row_shape shape = shape_of(&s->row);
        tabs_suffice = delimiter == '\t' && shape.numbers > 0 && is_cleanly_split(&s->row);
        long long others = (long long)(shape.count - shape.first - shape.numbers);
        long long merit = shape.numbers ? (long long)shape.numbers * CELLS_MOST - others : 0;
        best = merit > most ? d : best;
        most = merit > most ? merit : most;
        least = merit < least ? merit : least;
    }
    votes[best] += most > least ? k + 1 : 0;
    return true;
}

static bool choose_delimiter(sheet *s, problem *why)
{
    size_t votes[sizeof CELLS_DELIMITERS] = {0}, most = 0;
    s->delimiter = ' ';
    for (size_t k = 0; k < s->held; k++)
        if (!vote(s, k, votes, why))
            return false;
    for (size_t d = 0; CELLS_DELIMITERS[d]; d++)
        if (votes[d] > most) {
            most = votes[d];
            s->delimiter = CELLS_DELIMITERS[d];
        }
    return true;
}

static bool is_all_numbers(const row_shape *shape)
{
    return shape->numbers > 0 && shape->words == 0;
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

static bool read_table(sheet *s, target *t, problem *why)
{
    if (s->held == 0)
        return fail_input(why, "%s: the file is empty%s", s->source.in->name,
                          s->source.number ? " but for blank lines and comments" : "");
    if (!s->delimiter && !choose_delimiter(s, why))
        return false;
    row_shape shapes[SHEET_HEAD_ROWS];
    for (size_t k = 0; k < s->held; k++) {
        if (!sheet_peek(s, k, s->delimiter, why))
            return false;
        shapes[k] = shape_of(&s->row);
    }
    columns_header header;
    if (!find_header(s, shapes, &header, why))
        return false;
    if (header.named)
        return check_header(s, &header, why) && columns_read(s, &header, t, why);
    return find_order_line(s, shapes) ? eigen_read(s, t, why) : grid_read(s, shapes, t, why);
}

static bool read_any(sheet *s, target *t, problem *why)
{
    announcement format;
    if (!read_head(s, &format, why))
        return false;
    if (format == UNANNOUNCED)
        return read_table(s, t, why);
    s->delimiter = ' ';
    s->replay = s->held; /* what stands above the announcement is titles */
    return format == MARKET ? market_read(s, t, why) : octave_read(s, t, why);
}

bool text_formats_read(infile *in, target *t, problem *why)
{
    sheet s = {0};
    bool ok = lines_open(&s.source, in, why) && read_any(&s, t, why) && sheet_finish(&s, why);
    sheet_close(&s);
    return ok;
}
