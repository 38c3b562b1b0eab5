/* Where a reader puts entries, and what it has to say about them. Indices count from 0, and from 1
 * in messages. The caller adds the file and the line. */
#ifndef HARNESS_IO_READ_TARGET_H
#define HARNESS_IO_READ_TARGET_H

#include <stdint.h>

#include "common/dense.h"
#include "common/real_array.h"
#include "common/text.h"
#include "common/tridiag.h"
#include "harness/io/read/binary.h"
#include "harness/io/read/layout.h"

typedef enum {
    TARGET_BAND,    /* a finite tridiagonal matrix */
    TARGET_FULL,    /* any matrix of order n */
    TARGET_VECTORS, /* finite columns of length n; a single row of n is a column */
    TARGET_ANY,     /* an array of any shape, to be looked at later */
    TARGET_NOWHERE  /* the entries are dropped */
} target_kind;

/* Start from the first three fields. */
typedef struct {
    target_kind kind;
    matrix_layout layout; /* as the user states it */
    size_t n;

    size_t rows, columns; /* as the file has them; 0 until target_begin */
    tridiag band;
    dense full;
    real_array array;

    /* A variable may turn out not to be needed. If the target `defers`, a wrong entry or a lack of
     * room becomes its `fault` instead of a refusal, and the later entries are dropped. */
    bool defers;
    text fault;

    binary_type stored;   /* a binary file's type; zeros for text */
    bool has_matrix;      /* the file has the wanted shape, be its entries right or wrong */
    bool layout_was_used; /* the file held three rows or columns */
    unsigned char *given; /* a bit for each stored entry that target_add has had */
    size_t repeats;       /* how often target_add met such an entry */
    text notes;           /* one on each line */
    text unused;          /* a list of the parts of the file that were passed over */
} target;

#define REFUSAL_OF_COMPLEX "the matrix is complex; only real matrices are supported"

void target_free(target *t);

/* Moves the entries and notes of `from` to a target that has not begun. */
void target_take(target *t, target *from);

/* Whether two filled targets have the same shape and entries. */
bool target_equals(const target *t, const target *other);

/* Refuses a shape that is not the one expected, or beyond the limits. */
bool target_check(const target *t, uint64_t rows, uint64_t columns, problem *why);

/* Refuses a huge order with few entries: a few bytes would claim gigabytes, for a matrix whose
 * empty rows make it singular. */
bool target_check_sparsity(uint64_t n, uint64_t entries, problem *why);

/* target_check, and then the zero matrix. */
bool target_begin(target *t, uint64_t rows, uint64_t columns, problem *why);

static inline bool is_in_band(size_t i, size_t j)
{
    return i <= j + 1 && j <= i + 1;
}

/* Refuses a value that the target's kind does not take at (i,j). */
bool target_check_entry(const target *t, size_t i, size_t j, double value, problem *why);

/* target_check_entry, and then the assignment. */
bool target_put(target *t, size_t i, size_t j, double value, problem *why);
double target_entry(const target *t, size_t i, size_t j);

/* target_begin, and target_put for values that run row by row, or else column by column. */
bool target_fill(target *t, const double *values, size_t rows, size_t columns, bool by_rows,
                 problem *why);

/* As target_put, but the values given for one entry are summed, as SciPy and MATLAB do. */
bool target_add(target *t, size_t i, size_t j, double value, problem *why);
bool target_was_added(const target *t, size_t i, size_t j);

/* Tells the user how the file was understood. */
void target_note(target *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* Names a part of the file that was not used. Only comments are dropped without this. */
void target_pass_over(target *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends a line "note: FILE: ..." for all that there is to say. */
void target_put_notes(const target *t, const char *file, text *out);

#endif
