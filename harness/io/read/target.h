/* Where a reader puts entries, and what it has to say about them. Indices count from 0, and from 1
 * in messages. The caller adds the file and the line. */
#ifndef HARNESS_IO_READ_TARGET_H
#define HARNESS_IO_READ_TARGET_H

#include <stdint.h>

#include "common/dense.h"
#include "common/real_array.h"
#include "common/text.h"
#include "common/tridiag.h"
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

    int stored_digits;    /* the significand bits of a binary file's type; 0 if it is no float */
    bool layout_was_used; /* the file held three rows or columns */
    unsigned char *given; /* a bit for each stored entry that target_add has had */
    size_t repeats;       /* how often target_add met such an entry */
    text notes;           /* one on each line */
    text unused;          /* a list of the parts of the file that were passed over */
} target;

void target_free(target *t);

/* Refuses a shape that is not the one expected, or beyond the limits. */
bool target_check(const target *t, uint64_t rows, uint64_t columns, problem *why);

/* Refuses an order at which no file could hold all n^2 entries. */
bool target_check_dense_order(uint64_t n, problem *why);

/* Refuses a huge order with few entries: a few bytes would claim gigabytes, for a matrix that is
 * singular on its face. */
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

/* As target_put, but the values given for one entry are summed, as SciPy and MATLAB do. */
bool target_add(target *t, size_t i, size_t j, double value, problem *why);
bool target_was_added(const target *t, size_t i, size_t j);

/* Tells the user how the file was understood. */
void target_note(target *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* Names a part of the file whose numbers were not used. None is dropped without this. */
void target_pass_over(target *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends a line "note: FILE: ..." for all that there is to say. */
void target_put_notes(const target *t, const char *file, text *out);

#endif
