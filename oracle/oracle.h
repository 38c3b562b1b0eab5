/* The exact inverse Y of a tridiagonal matrix, in O(n) memory; docs/theory/oracle.md has the
 * method. Indices count from 0. One thread at a time may use an oracle. */
#ifndef ORACLE_ORACLE_H
#define ORACLE_ORACLE_H

#include <stdint.h>
#include <stdio.h> /* before mpfr.h, which looks for FILE and intmax_t */

#include <mpfr.h>

#include "common/dense.h"
#include "common/tridiag.h"
#include "oracle/figure.h"
#include "oracle/norm.h"

typedef struct oracle oracle;

/* Before its last rounding, an entry of Y has a relative error below 2^-ORACLE_BITS. */
enum { ORACLE_BITS = 256 };

/* A must be finite, and is copied. NULL without memory. */
oracle *oracle_create(const tridiag *a);
void oracle_destroy(oracle *o); /* takes NULL */

/* Decided exactly. */
bool oracle_is_singular(const oracle *o);

/* Infinite when A is singular. False without memory. */
bool oracle_cond(oracle *o, norm p, figure *cond);

/* The functions below need a non-singular A. */

/* Decided exactly, in O(1). */
bool oracle_entry_is_zero(const oracle *o, size_t i, size_t j);

/* Whether Y has a zero on or below its diagonal, in O(n). Conjecture 1 assumes that it has none. */
bool oracle_lower_has_zero(const oracle *o);
bool oracle_upper_has_zero(const oracle *o);

/* Whether an entry of Y rounds to infinity in the format. False without memory. */
bool oracle_inverse_overflows(oracle *o, const float_format *f, bool *overflows);

/* Y(i,j), rounded to the precision of y. */
void oracle_entry(const oracle *o, size_t i, size_t j, mpfr_t y);

/* The 1, infinity or Frobenius norm of Y, to 90 bits or more, in O(n). False without memory. */
bool oracle_inverse_norm(const oracle *o, norm p, mpfr_t result);

#endif
