/* The principal minors of a tridiagonal matrix, computed exactly and rounded once. */
#ifndef ORACLE_MINORS_H
#define ORACLE_MINORS_H

#include "oracle/oracle.h"

/* For k = 0..n, leading[k] is the determinant of the first k rows and columns, and trailing[k]
 * that of the last k. A minor is rounded to zero only if it is zero. */
void minors_round(const tridiag *a, mpfr_ptr leading, mpfr_ptr trailing);

/* Entry (i,j) of the inverse of a non-singular A, by Cramer's rule in rationals. One call costs
 * about as much as minors_round. */
void minors_exact_entry(const tridiag *a, size_t i, size_t j, mpq_t y);

#endif
