/* Questions to the factored inverse, for matrices of any order. Indices count from 0. */
#ifndef HARNESS_STUDIES_FACTORED_QUERY_H
#define HARNESS_STUDIES_FACTORED_QUERY_H

#include "harness/engine/source.h"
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

/* Writes a number on each line, after a Matrix Market header if the path ends in .mtx. */
bool query_write_diagonal(const query *q, const char *path, problem *why);

/* Fills a table of quantities and values: cond in the norms, and the determinant. */
bool query_cond(const query *q, norm_set norms, table *result, problem *why);

#endif
