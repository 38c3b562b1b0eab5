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

/* Returns an exponent that no entry of the triangle is above. */
INLINE int64_t find_runs(triangle t, const bands *a, bool upper)
{
    const void *links = upper ? a->du : a->dl;
    const size_t n = a->n;
    const bool single = a->single;
    int64_t exponent = 0, lowest = 0, highest = 0; /* of the latest run */
    int64_t largest_early = EXPONENT_OF_ZERO, ceiling = EXPONENT_OF_ZERO;
    uint32_t count = 0, segment = 0;
    for (size_t k = 0; k < n; k++) {
        const int64_t row = t.rows.exponent[k], column = t.columns.exponent[k];
        const bool new_segment = k == 0 || get_element(links, k - 1, single) == 0;
        if (UNLIKELY(new_segment)) {
            segment++;
            largest_early = EXPONENT_OF_ZERO;
        }
        largest_early = larger_int(largest_early, upper ? row : column);
        ceiling = larger_int(ceiling, largest_early + (upper ? column : row) + 2);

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
        t.rows.hi[k] *= power_of_two(gap);
        t.rows.lo[k] *= power_of_two(gap);
        t.rows.exponent[k] = count - 1;
    }
    t.runs[count] = (run){.first = (uint32_t)n};
    spread_peaks(t.runs, count, upper);
    return ceiling;
}

void tridinv_find_runs(tridinv_factors *f, const bands *a)
{
    f->ceiling = larger_int(find_runs(f->upper, a, true), find_runs(f->lower, a, false));
}
