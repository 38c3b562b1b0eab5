/* The caller's arrays, and the library's own. */
#ifndef LIB_ARRAYS_H
#define LIB_ARRAYS_H

#include "lib/target.h"

/* The caller's *elements* are floats if `single`, and else doubles. A real number is one element,
 * and a complex number is two, its *parts*. */
INLINE size_t element_size(bool single)
{
    return single ? sizeof(float) : sizeof(double);
}

INLINE void *element_address(const void *array, size_t i, bool single)
{
    return (char *)array + i * element_size(single);
}

INLINE double get_element(const void *array, size_t i, bool single)
{
    return single ? ((const float *)array)[i] : ((const double *)array)[i];
}

/* Adding zero turns a result that underflows to -0 into +0. False if the element is infinite. */
INLINE bool put_element(void *array, size_t i, double x, bool single)
{
    if (single)
        ((float *)array)[i] = (float)x + 0.0F;
    else
        ((double *)array)[i] = x;
    return !isinf(get_element(array, i, single));
}

/* The matrix A. */
typedef struct {
    size_t n;
    const void *dl, *d, *du;
    bool single;
    size_t parts;
} bands;

/* A part of entry i of one of A's bands. */
INLINE double get_part(const bands *a, const void *band, size_t i, size_t part)
{
    return get_element(band, a->parts * i + part, a->single);
}

INLINE bool entry_is_zero(const bands *a, const void *band, size_t i)
{
    return get_part(a, band, i, 0) == 0 && get_part(a, band, i, a->parts - 1) == 0;
}

/* A part of X, and where it goes: X(i,j) is number (i - top) + (j - left) ld of x. */
typedef struct {
    size_t top, left, rows, columns;
    void *x;
    size_t ld;
    bool single;
} block;

INLINE void *block_column(const block *b, size_t c, size_t parts)
{
    return element_address(b->x, parts * c * b->ld, b->single);
}

/* Matrices that lie back to back, and what is wanted of each. */
typedef struct {
    enum { INVERSES, CENTRAL_BANDS, SOLUTIONS } wanted;
    size_t count;
    bands a;       /* the first matrix */
    void *x;       /* the inverses, their diagonals, or the solutions */
    void *xl, *xu; /* the other diagonals of the bands; may be NULL */
    const void *b; /* the right-hand sides, nrhs for each matrix */
    size_t nrhs;
} batch;

/* How many columns of n numbers each matrix has in x. */
INLINE size_t result_columns(const batch *all)
{
    if (all->wanted == CENTRAL_BANDS)
        return 1;
    return all->wanted == INVERSES ? all->a.n : all->nrhs;
}

INLINE size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* A double-double with a separate exponent: (hi + lo) 2^exponent, where hi is the sum rounded. */
typedef struct {
    double hi, lo;
    int64_t exponent;
} scaled;

/* An array of these, with an array for each field. It has either long exponents or short ones,
 * which save memory and stop at +-INT32_MAX. A complex number takes two elements, with equal
 * exponents. */
typedef struct {
    double *hi, *lo;
    int64_t *exponent;
    int32_t *short_exponent;
} sequence;

INLINE scaled sequence_get(const sequence *s, ptrdiff_t k)
{
    return (scaled){s->hi[k], s->lo[k], s->exponent ? s->exponent[k] : s->short_exponent[k]};
}

INLINE void fill_exponents(const sequence *s, ptrdiff_t first, size_t count, int64_t exponent)
{
    if (s->exponent) {
        for (size_t k = 0; k < count; k++)
            (s->exponent + first)[k] = exponent;
        return;
    }
    if (UNLIKELY(exponent != (int32_t)exponent))
        exponent = exponent > 0 ? INT32_MAX : -INT32_MAX;
    for (size_t k = 0; k < count; k++)
        (s->short_exponent + first)[k] = (int32_t)exponent;
}

INLINE void sequence_put(const sequence *s, ptrdiff_t k, scaled x)
{
    s->hi[k] = x.hi;
    s->lo[k] = x.lo;
    fill_exponents(s, k, 1, x.exponent);
}

/* Asks for the cache lines of an element, which must lie in the sequence's memory. */
INLINE void sequence_prefetch(const sequence *s, ptrdiff_t k)
{
    __builtin_prefetch(s->hi + k);
    __builtin_prefetch(s->lo + k);
    if (s->exponent)
        __builtin_prefetch(s->exponent + k);
    else
        __builtin_prefetch(s->short_exponent + k);
}

/* From so many elements on, the chains of a matrix do not stay in the nearer caches. There are too
 * many arrays for a processor to follow, so the loops over them prefetch. */
enum { PREFETCH_FROM = 8192 };

/* The bytes of a cache line, and the lanes of the widest kernel. */
enum { LINE = 64, MOST_LANES = 8 };

/* The room that a sequence of n elements takes. It has a spare vector before element 0 and from
 * element n on, and is an odd number of lines long, so that sequences do not evict each other. */
#define SEQUENCE_PLACES(n) (((((n) + MOST_LANES - 1) / MOST_LANES + 2) | 1) * MOST_LANES)

INLINE char *next_line(void *memory)
{
    return (char *)memory + -(uintptr_t)memory % LINE;
}

/* Lays out a sequence, and returns the memory after it. */
INLINE void *place_sequence(sequence *s, void *memory, size_t n, bool short_exponents)
{
    const size_t places = SEQUENCE_PLACES(n);
    double *hi = memory, *lo = hi + places;
    void *exponents = lo + places;
    s->hi = hi + MOST_LANES;
    s->lo = lo + MOST_LANES;
    s->exponent = short_exponents ? NULL : (int64_t *)exponents + MOST_LANES;
    s->short_exponent = short_exponents ? (int32_t *)exponents + MOST_LANES : NULL;
    return (char *)exponents + places * (short_exponents ? sizeof(int32_t) : sizeof(int64_t));
}

#endif
