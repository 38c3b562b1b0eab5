/* Where the entries of a table without names are: below its titles, and beside its labels. Numbers
 * are taken for labels only where the file marks them, or where they could not be entries. */
#ifndef HARNESS_IO_READ_FRAME_H
#define HARNESS_IO_READ_FRAME_H

#include "harness/io/read/shapes.h"

typedef struct {
    size_t start;      /* the held row that is the first of the matrix */
    size_t first, end; /* the cells of a row that are entries */
    bool sized;        /* a line above gives the order */
    bool labelled;     /* a cell before those is a label */
    bool may_count;    /* the first row counts up: it is labels if n more rows follow */
    size_t title_line; /* of the row above the first, or 0 */
} frame;

/* Settles the frame from the held rows, and passes over the titles. */
bool frame_find(sheet *s, const row_shape *shapes, target *t, frame *f, problem *why);

/* Whether held row k gives the order, once or twice, of a square table below it. */
bool frame_has_size_line(const sheet *s, const row_shape *shapes, size_t k);

#endif
