#include "harness/io/read/rows.h"

#include <string.h>

/* Of long rows, a few are enough to show the layout. */
enum { LONG_HEAD_BYTES = 1 << 20, LONG_HEAD_ROWS = 8 };

/* A longer comment is no row of three named columns. */
enum { LONGEST_ROW = 4096 };

void rows_close(row_reader *s)
{
    lines_close(&s->source);
    cells_free(&s->row);
    text_free(&s->head_text);
}

bool rows_hold(row_reader *s, const char *row, problem *why)
{
    s->head[s->held++] = (held_row){s->head_text.length, s->source.number, s->source.unterminated};
    text_append(&s->head_text, row, strlen(row) + 1);
    if (s->head_text.failed)
        return fail_memory(why);
    return true;
}

bool rows_head_is_full(const row_reader *s)
{
    return s->held == HEAD_ROWS ||
           (s->held >= LONG_HEAD_ROWS && s->head_text.length > LONG_HEAD_BYTES);
}

void rows_point_at(row_reader *s, size_t k)
{
    s->line = s->head[k].line;
    s->unterminated = s->head[k].unterminated;
}

/* Whether a comment has enough numbers after its first cell to be a row of three columns. "#2,5,1"
 * has not: it is a row that was commented out. */
static bool might_be_row(cells *scratch, const char *line, char delimiter, bool *might,
                         problem *why)
{
    const char *end = strchr(line, delimiter), *words = cells_comment(line);
    *might = false;
    if (!end || (delimiter == ' ' && words > end && end - line < 3))
        return true;
    if (!cells_split(scratch, end + 1, delimiter, why))
        return false;
    cells_classify(scratch);
    size_t numbers = scratch->numbers;
    bool starts_with_number = words < end && strchr("0123456789+-.", *words);
    *might = numbers >= (starts_with_number ? 3 : 2) && 2 * numbers > scratch->count;
    return true;
}

bool rows_note_comment(row_reader *s, problem *why)
{
    const char *line = s->source.line + strspn(s->source.line, " \t");
    for (size_t d = 0; CELLS_DELIMITERS[d] && strnlen(line, LONGEST_ROW) < LONGEST_ROW; d++) {
        bool might;
        if (!might_be_row(&s->row, line, CELLS_DELIMITERS[d], &might, why))
            return false;
        if (might || (CELLS_DELIMITERS[d] == ' ' && s->doubtful_comment[d - 1] == s->source.number))
            s->doubtful_comment[d] = s->source.number; /* tabs count as spaces too */
    }
    s->row.count = 0;
    return true;
}

bool rows_check_comments(row_reader *s, size_t line, problem *why)
{
    size_t doubtful = s->doubtful_comment[strcspn(CELLS_DELIMITERS, (char[]){s->delimiter, '\0'})];
    if (doubtful <= line)
        return true;
    s->line = doubtful;
    return rows_refuse(s, why,
                       "this line may be a comment, or a row whose first cell starts like "
                       "one; delete the line, or mend the cell");
}

bool rows_next_line(row_reader *s, const char **line, problem *why)
{
    if (s->replay < s->held) {
        rows_point_at(s, s->replay);
        *line = rows_held(s, s->replay++);
        return true;
    }
    for (;;) {
        if (!lines_next(&s->source, why))
            return false;
        *line = s->source.line;
        if (!*line)
            return true;
        if (cells_are_blank(*line))
            continue;
        if (!cells_comment(*line))
            break;
        if (!rows_note_comment(s, why))
            return false;
    }
    s->line = s->source.number;
    s->unterminated = s->source.unterminated;
    return true;
}

bool rows_next(row_reader *s, problem *why)
{
    for (s->row.count = 0; s->row.count == 0;) {
        const char *line;
        if (!rows_next_line(s, &line, why))
            return false;
        if (!line)
            return true;
        if (!cells_split(&s->row, line, s->delimiter, why))
            return rows_locate(s, why);
    }
    return true;
}

bool rows_value(const row_reader *s, size_t k, notation *style, size_t i, size_t j, double *value,
                problem *why)
{
    if (notation_read(style, cells_word(&s->row, k), s->line, value, why))
        return true;
    bool at_end = s->unterminated && k + 1 >= s->row.count;
    problem_locate(why, "entry (%zu,%zu)%s", i + 1, j + 1,
                   at_end ? ", where the file ends and may be truncated" : "");
    return rows_locate(s, why);
}

bool rows_count(row_reader *s, size_t k, const char *what, uint64_t least, uint64_t most,
                uint64_t *value, problem *why)
{
    if (number_parse_count(cells_word(&s->row, k), least, most, value, why))
        return true;
    problem_locate(why, "%s", what);
    return rows_locate(s, why);
}

bool rows_expect(row_reader *s, size_t count, const char *what, problem *why)
{
    size_t found = s->row.count;
    if (found == count)
        return true;
    if (found == 0)
        return rows_refuse(s, why, "the file is truncated: it ends before %s", what);
    return rows_refuse(s, why, "%sexpected %s, but the line has %zu cell%s",
                       s->unterminated && found < count ? "the file is truncated: " : "", what,
                       found, found == 1 ? "" : "s");
}

bool rows_finish(row_reader *s, const notation *style, problem *why)
{
    if (s->unterminated && notation_looks_cut(style))
        return rows_refuse(s, why,
                           "the file looks truncated: its last number is shorter than all the "
                           "others, and no line end follows; if it is whole, add a line end");
    if (notation_check_mark(style, s->delimiter, why))
        return true;
    s->line = style->mark_line;
    return rows_locate(s, why);
}
