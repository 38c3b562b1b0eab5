/* Turns the chains into the factors of the two triangles, in place. */
#ifndef LIB_TEMPLATES_TRIANGLES_H
#define LIB_TEMPLATES_TRIANGLES_H

#include "lib/kernel.h"
#include "lib/templates/products.h"

/* The factors of the indices from i on. */
INLINE index_factors factors_from(const sequence *chains, size_t i, scaled_lanes scale)
{
    return factors_of(sequence_load(&chains[LEADING], i), sequence_load(&chains[TRAILING], i),
                      sequence_load(&chains[UPPER_PRODUCTS], i),
                      sequence_load(&chains[LOWER_PRODUCTS], i), scale);
}

static void build_triangles(const sequence *chains, const tridinv_factors *f)
{
    const scaled_lanes scale = reciprocal(in_every_lane(f->determinant));
    for (size_t i = 0; i < f->n; i += LANES) {
        index_factors factors = factors_from(chains, i, scale);
        sequence_store(&f->upper.rows, i, tight(factors.upper_early));
        sequence_store(&f->upper.columns, i, tight(factors.upper_late));
        sequence_store(&f->lower.columns, i, tight(factors.lower_early));
        sequence_store(&f->lower.rows, i, tight(factors.lower_late));
    }
}

#endif
