/* The formats of a matrix file: for each, how it is recognised and how it is read. */
#ifndef HARNESS_IO_READ_FORMATS_H
#define HARNESS_IO_READ_FORMATS_H

#include "harness/io/read/sheet.h"

/* NumPy's .npy. */
bool npy_starts(const infile *in);
bool npy_read(infile *in, target *t, problem *why);

/* Any of the text formats below. */
bool text_formats_read(infile *in, target *t, problem *why);

/* These two start at the source's current line, which the first function has recognised. */
bool market_is_banner(const char *line);
bool market_read(sheet *s, target *t, problem *why);
bool octave_is_name(const char *line);
bool octave_is_type(const char *line); /* it follows a name */
bool octave_read(sheet *s, target *t, problem *why);

/* The rest start at the held rows. */

/* Where a header puts the three diagonals. */
enum { SUB, DIAG, SUPER, DIAGONALS };
typedef struct {
    size_t named;             /* how many of the three it names */
    size_t column[DIAGONALS]; /* SIZE_MAX for one that it does not */
    size_t width;
    bool repeats; /* two columns claim one diagonal, as du and du2 do */
} columns_header;

/* Splits the line, in `scratch`, at whichever delimiter gives the most names. */
bool columns_find_names(cells *scratch, const char *line, columns_header *header, problem *why);

/* Three columns, from s->replay on. */
bool columns_read(sheet *s, const columns_header *header, target *t, problem *why);

/* A line holding n, then n lines "i d e", from s->replay on. */
bool eigen_read(sheet *s, target *t, problem *why);

/* What a held row looks like. */
typedef struct {
    size_t first, count;   /* as in `cells` */
    size_t numbers, words; /* how many cells are numbers, and how many other text */
    bool starts_with_word, only_first_quoted;
    long index;       /* the first cell, if it is a small whole number; otherwise -1 */
    long counts_from; /* 0 or 1 if its numbers count up from there and end the row; otherwise -1 */
} row_shape;

/* A dense table, with any titles and labels; `shapes` describes the held rows. */
bool grid_read(sheet *s, const row_shape *shapes, target *t, problem *why);

#endif
