/* Questions to the factored inverse, for matrices of any order. Indices count from 0. */
#ifndef HARNESS_STUDIES_FACTORED_QUERY_H
#define HARNESS_STUDIES_FACTORED_QUERY_H

#include "common/real_array.h"
#include "harness/engine/trials/source.h"
#include "harness/io/table.h"
#include "oracle/norm.h"
#include "tridinv.h"

typedef struct {
    source matrix; /* its entries are released once it is factored */
    const float_format *precision;
    double work_limit; /* 0 for the library's default */
    tridinv_factors *factors;
} query;

/* Rounds the matrix to the precision, and factors it. A singular matrix is a failure. */
bool query_factor(query *q, problem *why);
void query_free(query *q); /* takes a zeroed struct */

bool query_entry(const query *q, size_t i, size_t j, double *value, problem *why);

/* As matrix_file_write_array. */
bool query_write_diagonal(const query *q, const char *path, problem *why);

/* Initialises `b` with right-hand sides, rounded to the precision. Call it before query_factor. */
bool query_read_sides(const query *q, const char *path, real_array *b, problem *why);

/* Replaces the right-hand sides by the solutions. */
bool query_solve(const query *q, real_array *b, problem *why);

/* Says on standard error if eps*cond >= 1: of the factored matrix, or of one that a method has
 * inverted in the precision. */
void query_note_condition(const query *q);
void query_note_condition_of(const tridiag *a, const float_format *precision);

/* Fills a table of quantities and values: cond in the norms, and the determinant. */
bool query_cond(const query *q, norm_set norms, table *result, problem *why);

#endif
