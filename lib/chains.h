/* The four sequences that the inverse is made of. Each is a *chain* m_0 = 1, m_1, ..., m_n with
 *
 *     m_(k+1) = d_k m_k - l_k u_k m_(k-1),    l_0 = u_0 = 0.
 *
 * For the minors, d_k is the diagonal entry of row k from one end of A, and l_k, u_k link it to row
 * k-1. A product of links is a chain with l = u = 0. */
#ifndef LIB_CHAINS_H
#define LIB_CHAINS_H

#include "lib/arrays.h"

/* Place k of a chain's sequence holds: */
typedef enum {
    LEADING,        /* theta_k, the minor of the rows before row k; theta_n is det A */
    TRAILING,       /* phi_k, the minor of the rows after row k */
    UPPER_PRODUCTS, /* p_k, the product of those -du[i] with i < k that are not zero */
    LOWER_PRODUCTS, /* q_k, the same of dl */
    CHAINS
} chain;

/* Where m_k goes. */
INLINE ptrdiff_t chain_place(chain c, size_t n, size_t k)
{
    if (c == LEADING)
        return (ptrdiff_t)k;
    if (c == TRAILING)
        return (ptrdiff_t)n - 1 - (ptrdiff_t)k;
    return (ptrdiff_t)k - 1;
}

typedef struct {
    double d, l, u;
} chain_row;

INLINE chain_row chain_at(const bands *a, chain c, size_t k)
{
    const size_t row = c == TRAILING ? a->n - 1 - k : k, link = c == TRAILING ? row : k - 1;
    const double l = k ? get_element(a->dl, link, a->single) : 0;
    const double u = k ? get_element(a->du, link, a->single) : 0;
    if (c == LEADING || c == TRAILING)
        return (chain_row){get_element(a->d, row, a->single), l, u};
    const double entry = c == UPPER_PRODUCTS ? u : l;
    return (chain_row){entry != 0 ? -entry : 1, 0, 0};
}

/* An entry is *moderate* if it is zero or within 2^+-ENTRY_WINDOW. A minor is *settled* if it is
 * zero or its high part is within 2^+-MINOR_WINDOW. */
enum { ENTRY_WINDOW = 128, MINOR_WINDOW = 256 };

/* What one pass over the entries of A finds. */
typedef struct {
    bool finite, moderate;
    bool irreducible; /* no link is zero */
} survey;

#endif
