/* From the minors to the two outer products. With theta_k the minor of the rows before row k,
 * phi_k that of the rows after it, and p_k the product of the negated superdiagonal entries from
 * the start of k's segment up to column k,
 *
 *     X(i,j) = (theta_i / p_i) (p_j phi_j / det A)    for i <= j in one segment:
 *
 * an *early* factor and a *late* one. Below the diagonal the subdiagonal takes the place of the
 * superdiagonal, and the column is the early index. */
#ifndef LIB_TRIANGLES_H
#define LIB_TRIANGLES_H

#include "lib/factors.h"

typedef struct {
    triangle t;
    wide product;          /* p_k */
    int64_t run_exponent;  /* of the first row of the latest run */
    int64_t largest_early; /* exponent, in the segment */
    int64_t ceiling;
    uint32_t runs, segment;
} triangle_builder;

INLINE void add_row(triangle_builder *b, size_t k, wide row, bool new_segment)
{
    int64_t gap = row.hi != 0 ? row.exponent - b->run_exponent : 0;
    if (UNLIKELY(new_segment || gap < -WIDE_STEP || gap > WIDE_STEP)) {
        b->run_exponent = row.hi != 0 ? row.exponent : EXPONENT_OF_ZERO;
        int64_t exponent = b->run_exponent - ROW_CENTRE;
        b->t.runs[b->runs++] = (run){exponent, exponent, (uint32_t)k, b->segment};
        gap = 0;
    }
    double scale = power_of_two(gap + ROW_CENTRE);
    b->t.rows[k] = row.hi * scale;
    b->t.tails[k] = row.lo * scale;
    b->t.run_of[k] = b->runs - 1;
}

/* Adds row and column k. `link` joins them to the ones before, and `weight` is phi_k / det A. */
INLINE void add_index(triangle_builder *b, size_t k, double link, wide theta, wide weight,
                      bool upper)
{
    if (link == 0) {
        b->product = (wide){1, 0, 0};
        b->largest_early = EXPONENT_OF_ZERO;
        b->segment++;
    } else {
        b->product = wide_multiply(b->product, wide_of(-link));
    }
    wide early = wide_divide(theta, b->product), late = wide_multiply(b->product, weight);
    wide tight_early = wide_tight(early), tight_late = wide_tight(late);
    b->largest_early = larger_exponent(b->largest_early, tight_early.exponent);
    b->ceiling = larger_exponent(b->ceiling, b->largest_early + tight_late.exponent + 2);
    add_row(b, k, upper ? early : late, link == 0);
    b->t.columns[k] = upper ? tight_late : tight_early;
}

/* Ends the list of runs, and carries the peaks towards the diagonal. */
INLINE void finish_runs(const triangle_builder *b, size_t n, bool upper)
{
    run *runs = b->t.runs;
    runs[b->runs] = (run){.first = (uint32_t)n};
    for (size_t k = 1; k < b->runs; k++) {
        run *near = upper ? &runs[k] : &runs[b->runs - 1 - k], *far = upper ? near - 1 : near + 1;
        if (near->segment == far->segment)
            near->peak = larger_exponent(near->peak, far->peak);
    }
}

/* On entry lower.columns[k] holds theta_k, and upper.columns[k] holds phi_k. */
static void build_triangles(tridinv_factors *f, const bands *a)
{
    triangle_builder upper = {.t = f->upper}, lower = {.t = f->lower};
    const wide reciprocal = wide_divide(wide_of(1), f->determinant);
    for (size_t k = 0; k < a->n; k++) {
        wide theta = lower.t.columns[k], weight = wide_multiply(upper.t.columns[k], reciprocal);
        add_index(&upper, k, k ? band_entry(a, a->du, (ptrdiff_t)k - 1) : 0, theta, weight, true);
        add_index(&lower, k, k ? band_entry(a, a->dl, (ptrdiff_t)k - 1) : 0, theta, weight, false);
    }
    finish_runs(&upper, a->n, true);
    finish_runs(&lower, a->n, false);
    f->ceiling = larger_exponent(upper.ceiling, lower.ceiling);
}

#endif
