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

/* The factors of the two triangles later take the places of the chains. */
enum {
    LOWER_COLUMNS = LEADING,
    UPPER_COLUMNS = TRAILING,
    UPPER_ROWS = UPPER_PRODUCTS,
    LOWER_ROWS = LOWER_PRODUCTS
};

/* The memory for all chains, each of so many elements. */
#define CHAIN_BYTES(elements) (LINE + SEQUENCE_PLACES(elements) * CHAINS * sizeof(scaled))

/* Lays out the chains, and returns the memory after them. */
INLINE void *place_chains(sequence *chains, void *memory, const bands *a)
{
    memory = next_line(memory);
    for (chain c = LEADING; c < CHAINS; c++)
        memory = place_sequence(&chains[c], memory, a->parts * a->n, false);
    return memory;
}

/* Where m_k goes. */
INLINE ptrdiff_t chain_place(chain c, size_t n, size_t k)
{
    if (c == LEADING)
        return (ptrdiff_t)k;
    if (c == TRAILING)
        return (ptrdiff_t)n - 1 - (ptrdiff_t)k;
    return (ptrdiff_t)k - 1;
}

/* The real parts of d_k, l_k and u_k, or their imaginary parts. In a product of links, the caller
 * must replace a zero d_k by 1. */
typedef struct {
    double d, l, u;
} chain_row;

INLINE chain_row chain_at(const bands *a, chain c, size_t k, size_t part)
{
    const size_t row = c == TRAILING ? a->n - 1 - k : k, link = c == TRAILING ? row : k - 1;
    const double l = k ? get_part(a, a->dl, link, part) : 0;
    const double u = k ? get_part(a, a->du, link, part) : 0;
    if (c == LEADING || c == TRAILING)
        return (chain_row){get_part(a, a->d, row, part), l, u};
    return (chain_row){c == UPPER_PRODUCTS ? -u : -l, 0, 0};
}

/* What one pass over the entries of A finds. */
typedef struct {
    bool finite;
    bool moderate;    /* no entry is so large or small that its row must be scaled */
    bool irreducible; /* no link is zero */
} survey;

#endif
