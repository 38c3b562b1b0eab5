/* The formats of a text file: for each, how it is recognised and how it is read. */
#ifndef HARNESS_IO_READ_FORMATS_H
#define HARNESS_IO_READ_FORMATS_H

#include "harness/io/read/bundle.h"
#include "harness/io/read/diagonals.h"
#include "harness/io/read/shapes.h"

/* Any of the formats below. The caller finishes the bundle. */
bool text_formats_read(infile *in, bundle *b, problem *why);

/* These two start at the source's current line, which the functions above them recognise. */
bool market_is_banner(const char *line);
bool market_read(sheet *s, target *t, problem *why);
const char *octave_name(const char *line); /* NULL unless the line gives one */
bool octave_is_type(const char *line);     /* it follows a name */
bool octave_read(sheet *s, const char *first_name, bundle *b, problem *why);

/* The rest start at the held rows. */

/* Numbers in brackets, as programs and JSON have them. *start is the held row with the first
 * bracket, or s->held if the file is not of this kind. They are read from s->replay on. */
bool literal_find(const sheet *s, size_t *start, problem *why);
bool literal_read(sheet *s, bundle *b, problem *why);

/* Where a header puts the three diagonals. */
typedef struct {
    size_t named;             /* how many of the three it names */
    size_t column[DIAGONALS]; /* SIZE_MAX for one that it does not */
    size_t width;
    char delimiter;
    bool repeats; /* two columns claim one diagonal, as du and du2 do */
} columns_header;

/* Splits the line, in `scratch`, at whichever delimiter gives the most names. */
bool columns_find_names(cells *scratch, const char *line, columns_header *header, problem *why);

/* Three columns, from s->replay on. The header is the held row before that. */
bool columns_read(sheet *s, const columns_header *header, target *t, problem *why);

/* Rows that each start with a name, among them the three diagonals'. */
bool named_rows_find(sheet *s, const row_shape *shapes, target *t, bool *found, problem *why);
bool named_rows_read(sheet *s, const row_shape *shapes, bundle *b, problem *why);

/* A line holding n, then n lines "i d e", from s->replay on. */
bool eigen_read(sheet *s, target *t, problem *why);

/* A table without names, with any titles, size and labels. */
bool grid_read(sheet *s, const row_shape *shapes, bundle *b, problem *why);

#endif
