/* One solution in O(n). Within a segment, a row of a triangle times b is the row's factor times a
 * running sum of the columns' factors times b.
 *
 * The lower triangle is swept from the top while the upper one is swept from the bottom, a span at
 * a time. Only the sums are taken row by row. The first sweep to reach a span leaves its share of
 * the solution there, and the second adds its own and rounds. */
#ifndef LIB_TEMPLATES_SOLUTIONS_H
#define LIB_TEMPLATES_SOLUTIONS_H

#include "lib/kernel.h"
#include "lib/templates/ends.h"
#include "lib/templates/triangles.h"

typedef struct {
    const solver *solver;
    const void *b;
    void *x;
    bool single;
    size_t elements, span; /* of b, and of each span */
    scaled_lanes scale;    /* 1 / det A, if the factors come from the chains */
    lanes largest;         /* magnitude in x so far */
} solution;

typedef struct {
    scaled_lanes row, column;
} triangle_factors;

INLINE const triangle *stored_triangle(const solver *s, int direction)
{
    return direction == DOWN ? &s->factors->lower : &s->factors->upper;
}

/* Only real factors are ever stored for solving. */
INLINE triangle_factors stored_factors(const solver *s, int direction, size_t i)
{
    const triangle *t = stored_triangle(s, direction);
    int64_t exponents[LANES];
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        exponents[lane] = run_at(t, smaller(i + lane, s->n - 1))->exponent;
    const scaled_lanes row = {load_lanes(t->row_hi + i, false), load_lanes(t->row_lo + i, false),
                              lane_ints_of(exponents)};
    return (triangle_factors){normalise(row), sequence_load(&t->columns, i)};
}

/* A triangle's normalised factors from element i on. */
INLINE triangle_factors factors_at(const solution *s, int direction, size_t i)
{
    if (s->solver->factors)
        return stored_factors(s->solver, direction, i);
    const sequence *chains = s->solver->chains;
    const sequence *products = &chains[direction == DOWN ? LOWER_PRODUCTS : UPPER_PRODUCTS];
    const scaled_lanes product = sequence_load(products, i);
    const scaled_lanes leading = leading_factor(sequence_load(&chains[LEADING], i), product);
    const scaled_lanes trailing =
        trailing_factor(sequence_load(&chains[TRAILING], i), product, s->scale);
    if (direction == DOWN)
        return (triangle_factors){normalise(trailing), normalise(leading)};
    return (triangle_factors){normalise(leading), normalise(trailing)};
}

/* Prefetches what a sweep reads at element i, which may be out of range. */
INLINE void prefetch_span(const solution *s, int direction, size_t i, bool second)
{
    const solver *source = s->solver;
    if (s->elements < PREFETCH_FROM || i >= s->elements || source->factors)
        return;
    const ptrdiff_t k = (ptrdiff_t)i;
    sequence_prefetch(&source->chains[LEADING], k);
    sequence_prefetch(&source->chains[TRAILING], k);
    sequence_prefetch(&source->chains[direction == DOWN ? LOWER_PRODUCTS : UPPER_PRODUCTS], k);
    __builtin_prefetch(element_address(s->b, i, s->single));
    if (second) {
        sequence_prefetch(direction == DOWN ? &source->from_upper : &source->from_lower, k);
        __builtin_prefetch(element_address(s->x, i, s->single));
    }
}

/* Whether rows i and i + 1 lie in different segments of a triangle. */
INLINE bool segment_ends(const solver *s, int direction, size_t i)
{
    if (!s->factors)
        return entry_is_zero(s->a, direction == DOWN ? s->a->dl : s->a->du, i);
    const triangle *t = stored_triangle(s, direction);
    return run_at(t, i)->segment != run_at(t, i + 1)->segment;
}

/* A bit for each element of a span at which the sweep enters a segment. */
INLINE uint64_t find_restarts(const solution *s, int direction, size_t start)
{
    uint64_t restarts = 0;
    for (size_t k = 0; k < s->span; k++) {
        const size_t row = (start + k) / PARTS;
        const size_t link = direction == DOWN ? row - 1 : row; /* SIZE_MAX above the first row */
        if (link < s->solver->n - 1)
            restarts |= (uint64_t)segment_ends(s->solver, direction, link) << k;
    }
    return restarts;
}

INLINE sequence sweep_numbers(sweep *w)
{
    return (sequence){w->hi, w->lo, w->exponent, NULL};
}

/* Puts the terms of the span at `start` into the sweep, and the rows' factors into `rows`. */
INLINE void start_span(const solution *s, int direction, size_t start, sweep *w, scaled_lanes *rows)
{
    const sequence terms = sweep_numbers(w);
    size_t k = 0;
    for (; k < s->span && start + k < s->elements; k += LANES) {
        const triangle_factors f = factors_at(s, direction, start + k);
        const scaled_lanes b = scaled_of(load_band(s->b, start + k, s->elements, s->single));
        scaled_lanes term = multiply_by(f.column, b.hi);
        term.exponent += b.exponent;
        sequence_store(&terms, k, term);
        rows[k / LANES] = f.row;
        const bool past_middle = (direction == DOWN) == (2 * start > s->elements);
        prefetch_span(s, direction, direction == DOWN ? start + k + s->span : start + k - s->span,
                      past_middle);
    }
    for (; k < s->span; k += LANES)
        sequence_store(&terms, k, scaled_of(every_lane(0)));
    w->restarts = s->solver->irreducible ? 0 : find_restarts(s, direction, start);
}

/* Multiplies the sums by the rows' factors. If the other sweep has been here, that gives x. */
INLINE void finish_span(solution *s, int direction, size_t start, sweep *w,
                        const scaled_lanes *rows, bool second)
{
    const sequence sums = sweep_numbers(w);
    const sequence own = direction == DOWN ? s->solver->from_lower : s->solver->from_upper;
    const sequence other = direction == DOWN ? s->solver->from_upper : s->solver->from_lower;
    for (size_t k = 0; k < s->span && start + k < s->elements; k += LANES) {
        const size_t i = start + k, count = smaller(LANES, s->elements - i);
        const scaled_lanes share =
            scaled_multiply(rows[k / LANES], normalise(sequence_load(&sums, k)));
        if (!second) {
            sequence_store(&own, i, share);
            continue;
        }
        lanes x = rounded(scaled_add(share, sequence_load(&other, i)));
        if (count < LANES)
            x = choose(lane_numbers() < (int64_t)count, x, every_lane(0));
        s->largest = lanes_max(magnitude(x), s->largest);
        store_some(element_address(s->x, i, s->single), x, count, s->single);
    }
}

static bool solve(const solver *source, const void *b, void *x, bool single)
{
    const size_t elements = PARTS * source->n, vectors = (elements + LANES - 1) / LANES;
    const size_t spans = (elements + SPAN - 1) / SPAN, span = (vectors + spans - 1) / spans * LANES;
    solution s = {source, b, x, HAS_FLOATS && single, elements, span, .largest = every_lane(0)};
    if (!source->factors)
        s.scale = inverse_determinant(source->chains, source->n);

    sweep sweeps[2];
    scaled_lanes rows[2][SPAN / LANES];
    for (int part = 0; part < PARTS; part++)
        sweeps[DOWN].sum[part] = sweeps[UP].sum[part] = (scaled){0, 0, EXPONENT_OF_ZERO};
    for (size_t k = 0; k < spans; k++) {
        const size_t down = k * span, up = (spans - 1 - k) * span;
        start_span(&s, DOWN, down, &sweeps[DOWN], rows[DOWN]);
        start_span(&s, UP, up, &sweeps[UP], rows[UP]);
        source->kernel->add_terms(sweeps, span);
        finish_span(&s, DOWN, down, &sweeps[DOWN], rows[DOWN], down > up);
        finish_span(&s, UP, up, &sweeps[UP], rows[UP], down >= up);
    }
    return !any(overflows(s.largest, s.single));
}

#endif
