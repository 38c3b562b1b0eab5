/* A small inverse whose factors all fit in doubles, so that each entry is a plain product. Any
 * other is left to the general path, which starts from the same factors and gives the same bits. */
#ifndef LIB_TEMPLATES_PLAIN_H
#define LIB_TEMPLATES_PLAIN_H

#include "lib/templates/ends.h"
#include "lib/templates/range.h"
#include "lib/templates/triangles.h"

/* The same number with exponent 0, if it fits. One that does not shows in the range. */
INLINE scaled_lanes unscale(scaled_lanes x, range *r)
{
    const split_power power = split_power_of_two(x.exponent);
    const scaled_lanes plain = {times_power(x.hi, power), times_power(x.lo, power), every_int(0)};
    r->least = choose((plain.hi == 0) & (x.hi != 0), every_lane(0), r->least);
    return plain;
}

typedef struct {
    _Alignas(LINE) double hi[SMALL_ORDER], lo[SMALL_ORDER];
} plain_factors;

typedef struct {
    plain_factors upper_leading, upper_trailing, lower_leading, lower_trailing;
} plain_inverse;

INLINE void plain_store(plain_factors *f, size_t i, scaled_lanes x)
{
    store_lanes(f->hi + i, x.hi, false);
    store_lanes(f->lo + i, x.lo, false);
}

INLINE void store_factors(plain_inverse *inverse, size_t i, index_factors f)
{
    plain_store(&inverse->upper_leading, i, f.upper_leading);
    plain_store(&inverse->upper_trailing, i, f.upper_trailing);
    plain_store(&inverse->lower_leading, i, f.lower_leading);
    plain_store(&inverse->lower_trailing, i, f.lower_trailing);
}

INLINE scaled_lanes plain_rows(const plain_factors *f, size_t i)
{
    return (scaled_lanes){.hi = load_lanes(f->hi + i, false), .lo = load_lanes(f->lo + i, false)};
}

INLINE scaled_lanes plain_column(const plain_factors *f, size_t j)
{
    return in_every_lane((scaled){f->hi[j], f->lo[j], 0});
}

/* Stores the entries, and keeps the largest if they may overflow, as only floats can. */
INLINE void put_entries(void *x, lanes entries, size_t count, bool single, lanes *largest)
{
    store_some(x, entries, count, single);
    if (single)
        *largest = lanes_max(magnitude(entries), *largest);
}

/* Writes `count` rows from row i on, from left to right. */
INLINE void put_plain_rows(const plain_inverse *f, const block *b, size_t i, size_t count,
                           bool single, lanes *largest)
{
    const scaled_lanes above = plain_rows(&f->upper_leading, i);
    const scaled_lanes below = plain_rows(&f->lower_trailing, i);
    const size_t n = b->columns, stride = b->ld * element_size(single);
    char *x = element_address(b->x, i, single);
    size_t j = 0;
    for (; j < i; j++) {
        lanes lower = plain_product(plain_column(&f->lower_leading, j), below);
        put_entries(x + j * stride, lower, count, single, largest);
    }
    for (; j + 1 < i + count; j++) {
        lanes lower = plain_product(plain_column(&f->lower_leading, j), below);
        lanes upper = plain_product(above, plain_column(&f->upper_trailing, j));
        lane_mask is_lower = lane_numbers() > (int64_t)(j - i);
        put_entries(x + j * stride, choose(is_lower, lower, upper), count, single, largest);
    }
    for (; j < n; j++) {
        lanes upper = plain_product(above, plain_column(&f->upper_trailing, j));
        put_entries(x + j * stride, upper, count, single, largest);
    }
}

/* False if an entry may have overflowed. */
INLINE bool put_plain(const plain_inverse *f, const block *b, bool single)
{
    lanes largest = every_lane(0);
    size_t i = 0;
    for (; i + LANES <= b->rows; i += LANES)
        put_plain_rows(f, b, i, LANES, single, &largest);
    if (i < b->rows)
        put_plain_rows(f, b, i, b->rows - i, single, &largest);
    return !any(largest > FLT_MAX);
}

static bool write_plain(const sequence *chains, const block *whole)
{
    const scaled_lanes scale = inverse_determinant(chains, whole->rows);
    plain_inverse inverse;
    range leading = range_of_one(), trailing = leading;
    for (size_t i = 0; i < whole->rows; i += LANES) {
        index_factors f = factors_from(chains, i, scale);
        const lane_ints exponents = f.upper_leading.exponent | f.upper_trailing.exponent |
                                    f.lower_leading.exponent | f.lower_trailing.exponent;
        if (any(exponents != 0))
            f = (index_factors){
                unscale(f.upper_leading, &leading), unscale(f.upper_trailing, &trailing),
                unscale(f.lower_leading, &leading), unscale(f.lower_trailing, &trailing)};
        widen(&leading, f.upper_leading.hi);
        widen(&leading, f.lower_leading.hi);
        widen(&trailing, f.upper_trailing.hi);
        widen(&trailing, f.lower_trailing.hi);
        store_factors(&inverse, i, f);
    }
    if (!any(products_are_plain(over_all_lanes(leading), over_all_lanes(trailing))))
        return false;
    return whole->single ? put_plain(&inverse, whole, true) : put_plain(&inverse, whole, false);
}

#endif
