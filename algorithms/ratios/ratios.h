/* The ratios of adjacent entries of X (section 3.1), and the steps that the ratio methods share. */
#ifndef ALGORITHMS_RATIOS_RATIOS_H
#define ALGORITHMS_RATIOS_RATIOS_H

#include "algorithms/method.h"

/* A ratio outside its range of k is zero, so the first step of a recurrence needs no case. */
typedef struct {
    real *q;     /* q_k  = x(j,k-1) / x(j,k),  j >= k,  1 < k <= n */
    real *r;     /* r_k  = x(k+1,j) / x(k,j),  j <= k,  1 <= k < n */
    real *q_hat; /* q^_k = x(j,k+1) / x(j,k),  j <= k,  1 <= k < n */
    real *r_hat; /* r^_k = x(k-1,j) / x(k,j),  j >= k,  1 < k <= n */
    real *s, *t; /* their denominators: s_k of (3.13), 1 <= k <= n; t_k of (3.15), 1 < k <= n */
} ratios;

static inline ratios new_ratios(task *m)
{
    ratios p;
    p.q = new_vector(m);
    p.r = new_vector(m);
    p.q_hat = new_vector(m);
    p.r_hat = new_vector(m);
    p.s = new_vector(m);
    p.t = new_vector(m);
    return p;
}

/* What the paper assumes for (3.7), and for Algorithm 1. */
#define NO_ZERO_IN_LOWER_TRIANGLE (TRIDINV_ASSUMES_SUBDIAGONAL | TRIDINV_ASSUMES_LOWER_INVERSE)
#define NO_ZERO_IN_INVERSE                                                                         \
    (TRIDINV_ASSUMES_IRREDUCIBLE | TRIDINV_ASSUMES_LOWER_INVERSE | TRIDINV_ASSUMES_UPPER_INVERSE)

/* Steps 1 and 3 of Algorithm 1: q, r, s, t and x(n,n). Needs a subdiagonal without zeros. */
#define lower_ratios TYPED(lower_ratios)
tridinv_outcome lower_ratios(task *m, ratios *p);

/* Steps 1 to 3 of Algorithm 1: all the ratios, and x(n,n). Needs an irreducible A. */
#define algorithm1_start TYPED(algorithm1_start)
tridinv_outcome algorithm1_start(task *m, ratios *p);

/* Which ratio leads in t_k (Remark 4); q always leads in s_k. */
typedef enum { LEADING_R, LEADING_Q_HAT } leading_ratio;

/* All the ratios by Lemma 4, for any A; they may be infinite. False if they show A singular. */
#define lemma4_ratios TYPED(lemma4_ratios)
bool lemma4_ratios(task *m, leading_ratio leading, ratios *p);

/* The lower triangle and the diagonal from x(n,n), as in (3.7). */
#define fill_lower TYPED(fill_lower)
void fill_lower(const task *m, const ratios *p);

/* The upper triangle from the diagonal and q^, as in (3.7). */
#define fill_upper TYPED(fill_upper)
void fill_upper(const task *m, const ratios *p);

/* Step 4 of Algorithm 1: each of these computes the named neighbour of x(i,j) from it. */

static inline void step_left(const task *m, const ratios *p, index_t i, index_t j)
{
    X(i, j - 1) = i >= j ? p->q[j] * X(i, j) : X(i, j) / p->q_hat[j - 1];
}

static inline void step_right(const task *m, const ratios *p, index_t i, index_t j)
{
    X(i, j + 1) = i <= j ? p->q_hat[j] * X(i, j) : X(i, j) / p->q[j + 1];
}

static inline void step_up(const task *m, const ratios *p, index_t i, index_t j)
{
    X(i - 1, j) = i <= j ? p->r_hat[i] * X(i, j) : X(i, j) / p->r[i - 1];
}

static inline void step_down(const task *m, const ratios *p, index_t i, index_t j)
{
    X(i + 1, j) = i >= j ? p->r[i] * X(i, j) : X(i, j) / p->r_hat[i + 1];
}

#endif
