/* The inverse Y as 4n numbers: each of its triangles is an outer product. */
#ifndef ORACLE_FACTORS_H
#define ORACLE_FACTORS_H

#include "oracle/oracle.h"

/* For i <= j, the entry (i,j) of the upper triangle, or (j,i) of the lower one, is
 * head[i] * tail[j] if i and j lie in one segment, and zero otherwise. A zero on the triangle's
 * off-diagonal of A ends a segment. */
typedef struct {
    mpfr_ptr head, tail;
    size_t *first, *last; /* the ends of each index's segment */
} triangle;

typedef struct {
    bool singular; /* the triangles are then not set */
    triangle upper, lower;
    mpfr_prec_t working_bits;
    mpfr_ptr numbers; /* the two allocations */
    size_t *indices;
} factors;

/* Each product head[i] * tail[j] gets a relative error below 2^-bits. False without memory. */
bool factors_init(factors *f, const tridiag *a, mpfr_prec_t bits);
void factors_free(factors *f);

/* The two factors of Y(i,j); false if the entry lies outside its segment. */
bool factors_find(const factors *f, size_t i, size_t j, mpfr_srcptr *head, mpfr_srcptr *tail);

/* Y(i,j), rounded to the precision of y. */
void factors_entry(const factors *f, size_t i, size_t j, mpfr_ptr y);

#endif
