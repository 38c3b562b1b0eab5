/* Turns the chains into the factors of the two triangles, in place. */
#ifndef LIB_TEMPLATES_TRIANGLES_H
#define LIB_TEMPLATES_TRIANGLES_H

#include "lib/kernel.h"
#include "lib/templates/products.h"

/* The factors from element i on. */
INLINE index_factors factors_from(const sequence *chains, size_t i, scaled_lanes scale)
{
    return factors_of(sequence_load(&chains[LEADING], i), sequence_load(&chains[TRAILING], i),
                      sequence_load(&chains[UPPER_PRODUCTS], i),
                      sequence_load(&chains[LOWER_PRODUCTS], i), scale);
}

/* 1 / det A. */
INLINE scaled_lanes inverse_determinant(const sequence *chains, size_t n)
{
    return reciprocal(repeat_number(&chains[LEADING], n));
}

static void build_triangles(const sequence *chains, size_t n)
{
    const scaled_lanes scale = inverse_determinant(chains, n);
    for (size_t i = 0; i < PARTS * n; i += LANES) {
        index_factors factors = factors_from(chains, i, scale);
        sequence_store(&chains[UPPER_ROWS], i, normalise(factors.upper_leading));
        sequence_store(&chains[UPPER_COLUMNS], i, normalise(factors.upper_trailing));
        sequence_store(&chains[LOWER_COLUMNS], i, normalise(factors.lower_leading));
        sequence_store(&chains[LOWER_ROWS], i, normalise(factors.lower_trailing));
    }
}

#endif
