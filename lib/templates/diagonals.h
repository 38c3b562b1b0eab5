/* The central diagonals of X straight from the minors, since the products of links cancel:
 *
 *     X(i,i) = theta_i phi_i / det A,    X(i,i+1) = -du_i theta_i phi_(i+1) / det A.
 *
 * Before rounding, real ones differ from the products of the factors by less than 2^-96 of
 * themselves. So they round to the same bits, unless they are that near to a tie or are subnormal.
 * Complex entries need not have the bits of the factors, so they are never in doubt. */
#ifndef LIB_TEMPLATES_DIAGONALS_H
#define LIB_TEMPLATES_DIAGONALS_H

#include "lib/kernel.h"
#include "lib/templates/ends.h"
#include "lib/templates/triangles.h"

/* Rounds x, and adds to the doubts. */
INLINE lanes round_clear_of_ties(scaled_lanes x, lane_mask *doubts)
{
    if (PARTS == 2)
        return rounded(x);
    lanes result = times_power(x.hi, split_power_of_two(x.exponent));
    lane_mask near_tie = lanes_fma(x.lo, every_lane(1 + 0x1p-40), x.hi) != x.hi;
    *doubts |= near_tie | ((magnitude(result) <= DBL_MIN) & (x.hi != 0));
    return result + 0.0;
}

/* Where a short exponent may have been cut. */
INLINE lane_mask is_cut(scaled_lanes x)
{
    return ((x.exponent >= INT32_MAX) | (x.exponent <= -INT32_MAX)) & (x.hi != 0);
}

INLINE lanes off_diagonal(const bands *a, const void *band, size_t i, scaled_lanes minors,
                          lane_mask *doubts)
{
    scaled_lanes link = scaled_of(-load_band(band, i, PARTS * (a->n - 1), a->single));
    minors.exponent += link.exponent;
    return round_clear_of_ties(multiply_by(minors, link.hi), doubts);
}

static bool compute_diagonals(const bands *a, const sequence *chains, bool off_diagonals,
                              diagonals *x)
{
    const sequence leading = chains[LEADING], trailing = chains[TRAILING];
    const scaled_lanes scale = inverse_determinant(chains, a->n);
    *x = (diagonals){.xl = trailing.hi, .xd = leading.hi, .xu = leading.lo};
    lane_mask doubts = is_cut(repeat_number(&leading, a->n));
    for (size_t i = 0; i < PARTS * a->n; i += LANES) {
        const scaled_lanes theta = sequence_load(&leading, i), phi = sequence_load(&trailing, i);
        const scaled_lanes weight = multiply(theta, scale);
        doubts |= is_cut(theta) | is_cut(phi);
        store_lanes(x->xd + i, round_clear_of_ties(multiply(weight, phi), &doubts), false);
        if (off_diagonals) {
            scaled_lanes minors = multiply(weight, sequence_load(&trailing, i + PARTS));
            store_lanes(x->xl + i, off_diagonal(a, a->dl, i, minors, &doubts), false);
            store_lanes(x->xu + i, off_diagonal(a, a->du, i, minors, &doubts), false);
        }
    }
    return PARTS == 2 || !any(doubts);
}

#endif
