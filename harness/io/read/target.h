/* Where a reader puts entries: in the band of a tridiagonal matrix, or in a dense inverse.
 * Indices count from 0, and from 1 in messages. The caller adds the file and the line. */
#ifndef HARNESS_IO_READ_TARGET_H
#define HARNESS_IO_READ_TARGET_H

#include <stdint.h>

#include "common/dense.h"
#include "common/tridiag.h"

/* Set `band`, or else `full` and the order that it must have. */
typedef struct {
    tridiag *band;
    dense *full;
    size_t n;
} target;

/* Refuses a shape that is not square, not the one expected, or beyond the limits. */
bool target_check(const target *t, uint64_t rows, uint64_t columns, problem *why);

/* Refuses an order at which no file could hold all n^2 entries. */
bool target_check_dense_order(uint64_t n, problem *why);

/* target_check, and then the zero matrix. */
bool target_begin(target *t, uint64_t rows, uint64_t columns, problem *why);

/* The band takes only finite entries, and only zeros outside it. An inverse takes anything. */
bool target_check_entry(const target *t, size_t i, size_t j, double value, problem *why);

/* target_check_entry, and then the assignment. */
bool target_put(target *t, size_t i, size_t j, double value, problem *why);

#endif
