/* The rows of a text file that are neither blank nor comments. The first few, the head, can be
 * held back and read again, from a pipe too. */
#ifndef HARNESS_IO_READ_ROWS_H
#define HARNESS_IO_READ_ROWS_H

#include "harness/io/read/cells.h"
#include "harness/io/read/lines.h"
#include "harness/io/read/notation.h"
#include "harness/io/read/target.h"

enum { HEAD_ROWS = 128 };

typedef struct {
    size_t offset; /* in head_text */
    size_t line;
    bool unterminated;
} held_row;

/* Start from {0} and lines_open. */
typedef struct {
    lines source;
    char delimiter;
    notation style;

    cells row;         /* the current row; its count is 0 after the last */
    size_t line;       /* where it is */
    bool unterminated; /* the file ends in it, without a line end */

    held_row head[HEAD_ROWS];
    text head_text;
    size_t held;
    size_t replay;    /* the held row that rows_next gives next */
    bool head_is_all; /* the file has no other rows */

    /* For each of CELLS_DELIMITERS, the latest comment that might be a row instead, or 0. */
    size_t doubtful_comment[sizeof CELLS_DELIMITERS];
} row_reader;

void rows_close(row_reader *s);

/* Holds `row`, which is the source's current line or a part of it. */
bool rows_hold(row_reader *s, const char *row, problem *why);
bool rows_head_is_full(const row_reader *s);

static inline const char *rows_held(const row_reader *s, size_t k)
{
    return s->head_text.data + s->head[k].offset;
}

/* Notes whether the source's current line, a comment, might be a row whose first cell starts with
 * a comment's mark: "####", a spreadsheet's error, or a label. The current row is lost. */
bool rows_note_comment(row_reader *s, problem *why);

/* Refuses such a comment below `line`, for a format that would not miss the row. */
bool rows_check_comments(row_reader *s, size_t line, problem *why);

/* Makes held row k the place that messages name. */
void rows_point_at(row_reader *s, size_t k);

/* Moves to the next row: the held ones from s->replay on, and then the source's. The first form
 * leaves it unsplit, and gives NULL after the last. */
bool rows_next_line(row_reader *s, const char **line, problem *why);
bool rows_next(row_reader *s, problem *why);

/* Cell k of the current row as the value of entry (i,j), which the message names. */
bool rows_value(const row_reader *s, size_t k, notation *style, size_t i, size_t j, double *value,
                problem *why);

/* Cell k of the current row as a whole number; `what` names it in the message. */
bool rows_count(row_reader *s, size_t k, const char *what, uint64_t least, uint64_t most,
                uint64_t *value, problem *why);

/* Refuses a row of another length than `count`; `what` says what it should hold. */
bool rows_expect(row_reader *s, size_t count, const char *what, problem *why);

/* The checks that need every number: the decimal mark, and a last number cut short. */
bool rows_finish(row_reader *s, const notation *style, problem *why);

/* Both evaluate to false. They put "FILE:LINE: " before a new message, or before the one in `why`.
 */
#define rows_locate(s, why) fail_at(why, "%s:%zu", (s)->source.in->name, (s)->line)
#define rows_refuse(s, why, ...) (problem_set(why, PROBLEM_INPUT, __VA_ARGS__), rows_locate(s, why))

#endif
