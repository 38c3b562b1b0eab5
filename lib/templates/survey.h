/* Passes over the input, several rows at a time. */
#ifndef LIB_TEMPLATES_SURVEY_H
#define LIB_TEMPLATES_SURVEY_H

#include "lib/kernel.h"
#include "lib/templates/ends.h"
#include "lib/templates/recurrence.h"

INLINE survey survey_entries(const bands *a)
{
    const size_t elements = PARTS * a->n, links = elements - PARTS;
    survey found = {true, true, true};
    for (size_t i = 0; i < elements; i += LANES) {
        lanes d = load_band(a->d, i, elements, a->single);
        lanes l = load_band(a->dl, i, links, a->single), u = load_band(a->du, i, links, a->single);
        lane_mask is_link = lane_numbers() < (int64_t)(links - i);
        found.irreducible &= !any(is_link & (is_zero(l) | is_zero(u)));
        if (UNLIKELY(any(is_immoderate(d) | is_immoderate(l) | is_immoderate(u)))) {
            found.moderate = false;
            found.finite &= !any(0 * d + 0 * l + 0 * u != 0); /* 0 times infinity is NaN */
        }
    }
    return found;
}

static bool all_finite(const void *array, size_t elements, bool single)
{
    lane_mask not_finite = every_int(0);
    for (size_t i = 0; i < elements; i += LANES)
        not_finite |= 0 * load_band(array, i, elements, single) != 0;
    return !any(not_finite);
}

#endif
