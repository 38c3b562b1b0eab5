/* Three rows, columns or vectors of numbers, and the layouts in which they are a matrix. */
#ifndef HARNESS_IO_READ_DIAGONALS_H
#define HARNESS_IO_READ_DIAGONALS_H

#include "harness/io/read/header.h"
#include "harness/io/read/target.h"

/* An off-diagonal has n-1 numbers, or n of which the layout leaves one unused. NaN at either end
 * stands for an empty cell. */
typedef struct {
    const double *values;
    size_t count, stride;
} strided;

/* The entry that place k of a diagonal with n places holds. An unused place has an index of -1
 * or n. */
void diagonals_locate(matrix_layout layout, size_t diagonal, size_t k, size_t *i, size_t *j);

/* Begins and fills the target from named diagonals. If it states no layout that is `rows`, unless
 * empty cells mark another. After a refusal *at_top tells whether the first place is to blame. */
bool diagonals_put(const strided named[DIAGONALS], target *t, bool *at_top, problem *why);

/* The same from three rows or columns without names, which may also be triplets. */
bool diagonals_put_unnamed(const real_array *a, target *t, problem *why);

/* A dense 3 by 3 array is three columns too. Notes the layouts that would give another matrix. */
void diagonals_note_rivals(target *t);

/* In triplets.c. Repeated entries are summed only if the target states the layout. */
bool triplets_put(const real_array *a, target *t, problem *why);
bool triplets_are_evident(const real_array *a, bool *evident, problem *why);

#endif
