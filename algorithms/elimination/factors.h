/* Triangular factors of A, and substitution with them. */
#ifndef ALGORITHMS_ELIMINATION_FACTORS_H
#define ALGORITHMS_ELIMINATION_FACTORS_H

#include "algorithms/method.h"

/* A = LU without pivoting: l[k] = l(k+1,k) and u[k] = u(k,k); u(k,k+1) is a(k,k+1). */
#define factor_lu TYPED(factor_lu)
tridinv_outcome factor_lu(const task *m, real *l, real *u);

/* Column j of X above the diagonal, from x(j,j) and UX = L^-1, which is zero there. */
#define substitute_above_diagonal TYPED(substitute_above_diagonal)
void substitute_above_diagonal(const task *m, const real *u, index_t j);

/* An upper triangular matrix with two superdiagonals, as pivoting and rotations leave it. */
typedef struct {
    real *u0, *u1, *u2; /* u(k,k), u(k,k+1), u(k,k+2) */
} upper_factor;

/* The diagonal and the superdiagonal of A, to be reduced in place. */
#define new_upper_factor TYPED(new_upper_factor)
upper_factor new_upper_factor(task *m);

/* Overwrites column j of X, a vector b that is taken as zero above row j-1, with U^-1 b. */
#define substitute_column TYPED(substitute_column)
void substitute_column(const task *m, const upper_factor *f, index_t j);

#endif
