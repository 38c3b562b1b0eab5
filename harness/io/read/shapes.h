/* What the held rows of a table look like, and which delimiter splits them. */
#ifndef HARNESS_IO_READ_SHAPES_H
#define HARNESS_IO_READ_SHAPES_H

#include "harness/io/read/sheet.h"

typedef struct {
    size_t first, count, written; /* as in `cells` */
    size_t numbers, words;        /* how many cells are numbers, and how many other text */
    bool starts_with_word, only_first_quoted;
    bool is_constant; /* its first and last cells are the same */
    bool is_step;     /* its empty cells are zeros outside the band, and count as numbers */
    long index;       /* the first cell, if it is a small whole number; otherwise -1 */
    long counts_from; /* 0 or 1 if its numbers count up from there and end the row; otherwise -1 */
} row_shape;

/* Chooses the delimiter, unless the sheet has one, and describes each held row. */
bool shapes_find(sheet *s, row_shape shapes[SHEET_HEAD_ROWS], problem *why);

static inline bool is_all_numbers(const row_shape *shape)
{
    return shape->numbers > 0 && shape->words == 0;
}

/* Julia and R print a dot for a zero that they do not store. */
bool is_dot(const char *word);

#endif
