/* Which text format a file has. Matrix Market and Octave announce theirs in comments; brackets
 * mark a literal; the rest are tables. */
#include <string.h>
#include <strings.h>

#include "harness/io/read/formats.h"
#include "harness/io/read/header.h"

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

/* numpy.savetxt writes its header as a comment. One that names three columns and little else is
 * held like a row. */
static bool hold_comment(row_reader *s, const char *comment, problem *why)
{
    static const char lead[] = "columns:";
    if (strncasecmp(comment, lead, sizeof lead - 1) == 0)
        comment += sizeof lead - 1;
    header h;
    bool ok = header_parse(comment, &h, why);
    bool is_header = h.named == DIAGONALS && h.words.count <= DIAGONALS + 1;
    cells_free(&h.words);
    return ok && (!is_header || rows_hold(s, comment, why));
}

/* Holds the first rows, or stops at a line that announces a format above any numbers. */
static bool read_head(row_reader *s, announcement *format, char name[NAME_SIZE], problem *why)
{
    bool after_name = false, after_numbers = false;
    for (*format = UNANNOUNCED; !rows_head_is_full(s);) {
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
            copy_printable(name, octave_name(line));
        const char *comment = cells_comment(line);
        if (comment) {
            if (!rows_note_comment(s, why) || (!after_numbers && !hold_comment(s, comment, why)))
                return false;
        } else if (s->held == 0 && announced_delimiter(line)) {
            s->delimiter = announced_delimiter(line);
        } else if (!cells_are_blank(line)) {
            after_numbers |= is_bare_numbers(line);
            if (!rows_hold(s, line, why))
                return false;
        }
    }
    return true;
}

/* Passes over the held rows before `start`, and reads on from there. */
static bool skip_titles(row_reader *s, size_t start, target *t, problem *why)
{
    s->delimiter = ' ';
    s->replay = start;
    for (size_t k = 0; k < start; k++)
        if (!titles_pass_over(s, k, t, why))
            return false;
    return true;
}

static bool read_any(row_reader *s, variables *vars, problem *why)
{
    announcement format;
    char name[NAME_SIZE] = "";
    if (!read_head(s, &format, name, why))
        return false;
    if (format == UNANNOUNCED && s->held == 0)
        return fail_input(why, "%s: the file is empty%s", s->source.in->name,
                          s->source.number ? " but for blank lines and comments" : "");
    size_t start = s->held;
    if (format == UNANNOUNCED && !literal_find(s, &start, why))
        return false;
    if (format == UNANNOUNCED && start == s->held) {
        bool ok = table_read(s, vars, why);
        if (!ok && why->kind == PROBLEM_INPUT)
            titles_name_format(s, why);
        return ok;
    }
    bool ok = skip_titles(s, start, vars->t, why);
    if (format == MARKET)
        ok = ok && market_read(s, vars->t, why);
    else if (format == OCTAVE)
        ok = ok && octave_read(s, name, vars, why);
    else
        ok = ok && literal_read(s, vars, why);
    return ok && rows_finish(s, &s->style, why);
}

bool text_formats_read(infile *in, variables *vars, problem *why)
{
    row_reader s = {0};
    bool ok = lines_open(&s.source, in, why) && read_any(&s, vars, why);
    rows_close(&s);
    return ok;
}
