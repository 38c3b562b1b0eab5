/* The three-term recurrences of section 2. Each divides by the off-diagonal that it names. */
#ifndef ALGORITHMS_RECURSION_RECURRENCES_H
#define ALGORITHMS_RECURSION_RECURRENCES_H

#include "algorithms/method.h"

/* Column n of X by Miller's algorithm (superdiagonal). False if it finds A singular. */
#define miller_last_column TYPED(miller_last_column)
bool miller_last_column(task *m);

/* Column 1 of X by its mirror image (subdiagonal). False if it finds A singular. */
#define miller_first_column TYPED(miller_first_column)
bool miller_first_column(task *m);

/* Rows 1..rows of column k-1 from columns k and k+1, where XA has zeros (superdiagonal). */
#define recur_leftwards TYPED(recur_leftwards)
void recur_leftwards(const task *m, index_t k, index_t rows);

/* Every other column from column n, by (2.1) (superdiagonal). */
#define naive_recursion TYPED(naive_recursion)
void naive_recursion(const task *m);

/* z^ of (2.12) and (2.15), the shape of a row in the upper triangle (superdiagonal). */
#define new_z_hat TYPED(new_z_hat)
real *new_z_hat(task *m);

/* z of (2.15), the shape of a row in the lower triangle (subdiagonal). */
#define new_z TYPED(new_z)
real *new_z(task *m);

/* X by Theorem 3 (both). False if it finds A singular. */
#define lewis_invert TYPED(lewis_invert)
bool lewis_invert(task *m);

#endif
