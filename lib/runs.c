/* Groups the rows of a triangle into segments, and into runs that share an exponent. */
#include "lib/operations.h"
#include "lib/scalar.h"

/* Carries the peaks towards the diagonal. */
static void spread_peaks(run *runs, size_t count, bool upper)
{
    int64_t peak = 0;
    uint32_t segment = 0;
    for (size_t k = 0; k < count; k++) {
        run *r = upper ? &runs[k] : &runs[count - 1 - k];
        const int64_t own = r->exponent + r->highest;
        peak = r->segment == segment ? larger_int(peak, own) : own;
        segment = r->segment;
        r->peak = (int32_t)clamp(peak - r->exponent, INT32_MAX);
    }
}

/* Each row's run is noted where the exponents of the rows were, once they have been read. Returns
 * an exponent that no entry of the triangle is above. */
INLINE int64_t find_runs(triangle t, const int64_t *row_exponents, bands a, bool upper)
{
    const void *links = upper ? a.du : a.dl;
    const size_t n = a.n;
    int64_t exponent = 0, lowest = 0, highest = 0; /* of the latest run */
    int64_t largest_leading = EXPONENT_OF_ZERO, ceiling = EXPONENT_OF_ZERO;
    uint32_t count = 0, segment = 0;
    for (size_t k = 0; k < n; k++) {
        const int64_t row = row_exponents[a.parts * k], column = t.columns.exponent[a.parts * k];
        const bool new_segment = k == 0 || entry_is_zero(&a, links, k - 1);
        if (UNLIKELY(new_segment)) {
            segment++;
            largest_leading = EXPONENT_OF_ZERO;
        }
        largest_leading = larger_int(largest_leading, upper ? row : column);
        ceiling = larger_int(ceiling, largest_leading + (upper ? column : row));

        const int64_t wanted = row != EXPONENT_OF_ZERO ? row : exponent;
        if (UNLIKELY(new_segment || wanted < exponent - RUN_WINDOW ||
                     wanted > exponent + RUN_WINDOW)) {
            exponent = wanted;
            lowest = highest = 0;
            t.runs[count++] = (run){exponent, .first = (uint32_t)k, .segment = segment};
        }
        const int64_t gap = wanted - exponent;
        lowest = gap < lowest ? gap : lowest;
        highest = larger_int(highest, gap);
        t.runs[count - 1].lowest = (int16_t)lowest;
        t.runs[count - 1].highest = (int16_t)highest;
        for (size_t part = 0; part < a.parts; part++) {
            t.row_hi[a.parts * k + part] *= power_of_two(gap);
            t.row_lo[a.parts * k + part] *= power_of_two(gap);
        }
        t.run_of_row[k] = count - 1;
    }
    t.runs[count] = (run){.first = (uint32_t)n};
    spread_peaks(t.runs, count, upper);
    return ceiling + product_places(a.parts);
}

/* `parts` is a constant here, for the compiler's sake. */
INLINE void find_both(tridinv_factors *f, const sequence *factors, bands a, size_t parts)
{
    a.parts = parts;
    const int64_t upper_ceiling = find_runs(f->upper, factors[UPPER_ROWS].exponent, a, true);
    const int64_t lower_ceiling = find_runs(f->lower, factors[LOWER_ROWS].exponent, a, false);
    f->ceiling = larger_int(upper_ceiling, lower_ceiling);
}

static triangle triangle_of(sequence rows, sequence columns, run *runs)
{
    return (triangle){rows.hi, rows.lo, .run_of_row = rows.exponent, columns, runs};
}

void tridinv_find_runs(tridinv_factors *f, const bands *a, const sequence *factors, run *runs)
{
    f->upper = triangle_of(factors[UPPER_ROWS], factors[UPPER_COLUMNS], runs);
    f->lower = triangle_of(factors[LOWER_ROWS], factors[LOWER_COLUMNS], runs + a->n + 1);
    if (a->parts == 1)
        find_both(f, factors, *a, 1);
    else
        find_both(f, factors, *a, 2);
}
