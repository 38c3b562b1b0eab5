/* The caller's matrix, and the sequences of minors that are taken from its two ends. */
#ifndef LIB_CHAIN_H
#define LIB_CHAIN_H

#include <stddef.h>

#include "lib/wide.h"

typedef struct {
    size_t n;
    const void *dl, *d, *du;
    bool single; /* the arrays hold floats */
} bands;

INLINE double band_entry(const bands *a, const void *band, ptrdiff_t i)
{
    return a->single ? ((const float *)band)[i] : ((const double *)band)[i];
}

/* The minors m_0 = 1, m_1, ..., m_count of the rows counted from one end of A:
 *
 *     m_(k+1) = d_k m_k - l_k u_k m_(k-1),
 *
 * where d_k is the diagonal entry of row k from that end, and l_k, u_k link it to row k-1. */
typedef struct {
    bands a;
    size_t count;
    ptrdiff_t step;      /* 1 from the top, -1 from the bottom */
    ptrdiff_t row, link; /* where d_0 and l_0 would be */
    wide *minors;        /* m_k goes to minors[k step], settled */
} chain;

typedef struct {
    double d, l, u;
} chain_row;

/* l_0 and u_0 are zero. */
INLINE chain_row chain_at(const chain *c, size_t k)
{
    ptrdiff_t offset = (ptrdiff_t)k * c->step;
    return (chain_row){band_entry(&c->a, c->a.d, c->row + offset),
                       k ? band_entry(&c->a, c->a.dl, c->link + offset) : 0,
                       k ? band_entry(&c->a, c->a.du, c->link + offset) : 0};
}

INLINE wide *chain_minor(const chain *c, size_t k)
{
    return c->minors + (ptrdiff_t)k * c->step;
}

#endif
