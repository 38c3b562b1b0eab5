/* How three rows or columns of numbers stand for a matrix. */
#ifndef HARNESS_IO_READ_LAYOUT_H
#define HARNESS_IO_READ_LAYOUT_H

#include "common/problem.h"

/* What place k holds. */
typedef enum {
    LAYOUT_UNSTATED,
    LAYOUT_ROWS,    /* A(k,k-1), A(k,k), A(k,k+1) */
    LAYOUT_BANDED,  /* A(k-1,k), A(k,k), A(k+1,k), as SciPy's solve_banded has them */
    LAYOUT_PADDED,  /* A(k+1,k), A(k,k), A(k,k+1): LAPACK's vectors with a zero at the end */
    LAYOUT_SPDIAGS, /* A(k+1,k), A(k,k), A(k-1,k), as MATLAB's spdiags has them */
    LAYOUT_TRIPLETS /* a row, a column and a value */
} matrix_layout;

/* "rows", "banded", "padded", "spdiags" or "triplets", in any letter case. */
bool matrix_layout_parse(const char *word, matrix_layout *layout, problem *why);

/* Of any layout but LAYOUT_UNSTATED. */
const char *matrix_layout_name(matrix_layout layout);

#endif
