/* A line of text, split into cells. */
#ifndef HARNESS_IO_READ_CELLS_H
#define HARNESS_IO_READ_CELLS_H

#include "common/text.h"

enum { CELLS_MOST = 1000000 };

/* The delimiters that need no announcement, the likeliest first. A space stands
 * for any run of spaces and tabs. */
#define CELLS_DELIMITERS ";\t ,"

typedef struct {
    char *word; /* without quotes or blanks around it */
    bool quoted;
} cell;

/* Start from {0}. */
typedef struct {
    cell *items;
    size_t first, count;   /* the cells before `first` and from `count` on are empty */
    size_t written;        /* how many the line has, with the empty ones at its end */
    size_t numbers, words; /* how many cells are numbers, and other text; see cells_classify */
    bool starts_with_word;
    size_t capacity;
    text storage;
} cells;

/* Splits a line up to any comment at its end. */
bool cells_split(cells *row, const char *line, char delimiter, problem *why);
void cells_free(cells *row);

/* Counts the numbers and the words. A dot, which Julia and R print for a zero, is neither. */
void cells_classify(cells *row);
bool cells_is_dot(const char *word);

/* Cell k, or "" past the last. */
static inline const char *cells_word(const cells *row, size_t k)
{
    return k < row->count ? row->items[k].word : "";
}

/* What follows the mark if the whole line is a comment; otherwise NULL. */
const char *cells_comment(const char *line);

/* Whether the line holds only blanks, delimiters and empty quotes. */
bool cells_are_blank(const char *line);

#endif
