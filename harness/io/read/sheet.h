/* The rows of a text file that are neither blank nor comments. The first few can be held back and
 * examined, so that a layout is settled before any entry is read, from a pipe too. */
#ifndef HARNESS_IO_READ_SHEET_H
#define HARNESS_IO_READ_SHEET_H

#include "harness/io/read/cells.h"
#include "harness/io/read/lines.h"
#include "harness/io/read/notation.h"
#include "harness/io/read/target.h"

enum { SHEET_HEAD_ROWS = 128 };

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

    held_row head[SHEET_HEAD_ROWS];
    text head_text;
    size_t held;
    size_t replay;    /* the held row that sheet_next gives next */
    bool head_is_all; /* the file has no other rows */

    /* For each of CELLS_DELIMITERS, the latest comment that might be a row instead, or 0. */
    size_t doubtful_comment[sizeof CELLS_DELIMITERS];
} sheet;

void sheet_close(sheet *s);

/* Holds `row`, which is the source's current line or a part of it. */
bool sheet_hold(sheet *s, const char *row, problem *why);
bool sheet_head_is_full(const sheet *s);

static inline const char *sheet_held(const sheet *s, size_t k)
{
    return s->head_text.data + s->head[k].offset;
}

/* Notes whether the source's current line, a comment, might be a row whose first cell starts with
 * a comment's mark: "####", a spreadsheet's error, or a label. The current row is lost. */
bool sheet_note_comment(sheet *s, problem *why);

/* Refuses such a comment below `line`, for a format that would not miss the row. */
bool sheet_check_comments(sheet *s, size_t line, problem *why);

/* Makes held row k the current one, split at `delimiter`. */
bool sheet_peek(sheet *s, size_t k, char delimiter, problem *why);

/* Moves to the next row: the held ones from s->replay on, and then the source's. The first form
 * leaves it unsplit, and gives NULL after the last. */
bool sheet_next_line(sheet *s, const char **line, problem *why);
bool sheet_next(sheet *s, problem *why);

/* Cell k of the current row as the value of entry (i,j), which the message names. */
bool sheet_value(sheet *s, size_t k, size_t i, size_t j, double *value, problem *why);

/* sheet_value and target_put. */
bool sheet_put(sheet *s, size_t k, target *t, size_t i, size_t j, problem *why);

/* Cell k of the current row as a whole number; `what` names it in the message. */
bool sheet_count(sheet *s, size_t k, const char *what, uint64_t least, uint64_t most,
                 uint64_t *value, problem *why);

/* Refuses a row of another length than `count`; `what` says what it should hold. */
bool sheet_expect(sheet *s, size_t count, const char *what, problem *why);

/* The checks that need every number: the decimal mark, and a last number cut short. */
bool sheet_finish(sheet *s, problem *why);

/* These are false. They put "FILE:LINE: " before a new message, or before the one in `why`. */
#define sheet_locate(s, why) fail_at(why, "%s:%zu", (s)->source.in->name, (s)->line)
#define sheet_refuse(s, why, ...)                                                                  \
    (problem_set(why, PROBLEM_INPUT, __VA_ARGS__), sheet_locate(s, why))

#endif
