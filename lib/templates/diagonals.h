/* The central diagonals of X straight from the minors, since the products of links cancel:
 *
 *     X(i,i) = theta_i phi_i / det A,    X(i,i+1) = -du_i theta_i phi_(i+1) / det A.
 *
 * Before rounding, these differ from the products of the factors by less than 2^-96 of themselves.
 * So they round to the same bits, unless they are that near to a tie or are subnormal. */
#ifndef LIB_TEMPLATES_DIAGONALS_H
#define LIB_TEMPLATES_DIAGONALS_H

#include "lib/kernel.h"
#include "lib/templates/parts.h"
#include "lib/templates/scaled.h"

/* Rounds x, and adds to the doubts. */
INLINE lanes round_clear_of_ties(scaled_lanes x, lane_mask *doubts)
{
    lanes rounded = times_power(x.hi, split_power_of_two(x.exponent));
    lane_mask near_tie = lanes_fma(x.lo, every_lane(1 + 0x1p-40), x.hi) != x.hi;
    *doubts |= near_tie | ((magnitude(rounded) <= DBL_MIN) & (x.hi != 0));
    return rounded + 0.0;
}

/* Where a short exponent may have been cut. */
INLINE lane_mask is_cut(scaled_lanes x)
{
    return ((x.exponent >= INT32_MAX) | (x.exponent <= -INT32_MAX)) & (x.hi != 0);
}

INLINE lanes off_diagonal(const bands *a, const void *band, size_t i, scaled_lanes minors,
                          lane_mask *doubts)
{
    scaled_lanes link = scaled_of(-load_band(band, i, a->n - 1, a->single));
    minors.exponent += link.exponent;
    return round_clear_of_ties(multiply_by(minors, link.hi), doubts);
}

static bool compute_diagonals(const bands *a, const sequence *chains, scaled determinant,
                              bool off_diagonals, diagonals *x)
{
    const sequence leading = chains[LEADING], trailing = chains[TRAILING];
    const scaled_lanes scale = reciprocal(in_every_lane(determinant));
    *x = (diagonals){.xl = trailing.hi, .xd = leading.hi, .xu = leading.lo};
    lane_mask doubts = is_cut(in_every_lane(determinant));
    for (size_t i = 0; i < a->n; i += LANES) {
        const scaled_lanes theta = sequence_load(&leading, i), phi = sequence_load(&trailing, i);
        const scaled_lanes weight = multiply(theta, scale);
        doubts |= is_cut(theta) | is_cut(phi);
        store_lanes(x->xd + i, round_clear_of_ties(multiply(weight, phi), &doubts), false);
        if (off_diagonals) {
            scaled_lanes minors = multiply(weight, sequence_load(&trailing, i + 1));
            store_lanes(x->xl + i, off_diagonal(a, a->dl, i, minors, &doubts), false);
            store_lanes(x->xu + i, off_diagonal(a, a->du, i, minors, &doubts), false);
        }
    }
    return !any(doubts);
}

#endif
