/* The code that is compiled for each instruction set, once for real and once for complex matrices.
 * All instruction sets give the same bits. */
#ifndef LIB_KERNEL_H
#define LIB_KERNEL_H

#include "lib/chains.h"
#include "lib/factors.h"

enum {
    TINY_ORDER = 16,         /* up to here one real inverse is tried without the general set-up */
    SMALL_ORDER = 128,       /* up to here a real matrix needs no malloc */
    GROUP_ORDER = 64,        /* up to here a batch of real bands or solves goes in groups */
    GROUP_INVERSE_ORDER = 32 /* and up to here a batch of real inverses */
};

/* Whether the running bound vouches for the minors from each end. */
typedef struct {
    bool leading, trailing;
} certificate;

typedef struct {
    double *xl, *xd, *xu;
} diagonals;

/* What a solve reads, and where it keeps half of each triangle's share of the solution. */
typedef struct {
    size_t n;
    bool irreducible;
    const struct kernel *kernel;
    const tridinv_factors *factors; /* if NULL, they are computed on the way from these two: */
    const bands *a;
    const sequence *chains;
    sequence from_lower; /* only the upper half is used */
    sequence from_upper; /* only the lower half is used, so the two may be one */
} solver;

/* A triangle's running sum, on its way through a *span* of at most SPAN elements. */
enum { SPAN = 64 };
enum { DOWN, UP }; /* the lower triangle's sum goes down the rows, and the upper one's goes up */
typedef struct {
    _Alignas(LINE) double hi[SPAN], lo[SPAN]; /* the terms, which the sums then replace */
    int64_t exponent[SPAN];
    uint64_t restarts; /* bit k: the sum starts from zero at element k */
    scaled sum[2];     /* its parts, carried from span to span */
} sweep;

/* The factors of a group of matrices, as the kernel lays them out. */
typedef struct {
    _Alignas(LINE) char bytes[(10 * GROUP_ORDER + 3) * LINE];
} group_memory;

/* A right-hand side and its solution for each of `count` lanes, `stride` elements apart. */
typedef struct {
    const void *b;
    void *x;
    size_t stride, count;
    bool single;
} group_sides;

/* These take n >= 1. `chains` has a sequence for each chain, with zeros after its last number, or
 * ones after the last product. */
typedef struct kernel {
    size_t lanes, parts;

    /* survey.h */
    survey (*survey_entries)(const bands *a);
    bool (*all_finite)(const void *array, size_t elements, bool single);

    /* walk.h: computes the minors, and the products if they are asked for. */
    certificate (*walk_chains)(const bands *a, bool moderate, const sequence *chains,
                               bool products);

    /* triangles.h: turns the chains into normalised factors, not yet in runs. */
    void (*build_triangles)(const sequence *chains, size_t n);

    /* columns.h: writes a block that has rows. */
    void (*write_columns)(const tridinv_factors *f, const block *b, bool stream);

    /* diagonals.h: puts the band of X in the place of the minors, and points x at it. False if it
     * may not have the bits that the factors give. */
    bool (*compute_diagonals)(const bands *a, const sequence *chains, bool off_diagonals,
                              diagonals *x);

    /* solutions.h: solves for one finite side. x may be b. False if a component overflows. */
    bool (*solve)(const solver *s, const void *b, void *x, bool single);

    /* sums.h: takes both sums through a span. Going down, a row gets the sum of the terms before
     * it. Going up, it gets the sum with its own term. */
    void (*add_terms)(sweep sweeps[2], size_t elements);

    /* ---- For real matrices only ---- */

    /* line_sums.h */
    void (*measure_norms)(const bands *a, scaled *norm_1, scaled *norm_inf);

    /* plain.h: writes the whole inverse of a small irreducible matrix. After false, the general
     * path has to. */
    bool (*write_plain)(const sequence *chains, const block *whole);

    /* tiny.h: the same straight from a matrix up to TINY_ORDER. It calls nothing in the C library.
     * NULL in the portable kernel. */
    bool (*invert_tiny)(const bands *a, const block *whole);

    /* group.h and group_results.h: each takes up to `lanes` matrices, and returns a bit for each
     * lane that it has done. The others are left to the general path. */
    unsigned (*invert_group)(const batch *matrices);
    unsigned (*invert_group_bands)(const batch *matrices);
    unsigned (*factor_group)(group_memory *factors, const bands *first, size_t count);
    unsigned (*solve_group)(const group_memory *factors, const group_sides *sides, unsigned wanted);
} kernel;

extern const kernel tridinv_real_portable_kernel, tridinv_complex_portable_kernel;
extern const kernel tridinv_real_avx2_kernel, tridinv_complex_avx2_kernel;
extern const kernel tridinv_real_avx512_kernel, tridinv_complex_avx512_kernel;

/* The kernel for numbers of so many parts, or NULL if it is not available. */
const kernel *tridinv_find_kernel(tridinv_kernel which, size_t parts);

INLINE bool block_is_finite(const block *b, const kernel *k)
{
    if (b->ld == b->rows)
        return k->all_finite(b->x, k->parts * b->rows * b->columns, b->single);
    for (size_t c = 0; c < b->columns; c++)
        if (!k->all_finite(block_column(b, c, k->parts), k->parts * b->rows, b->single))
            return false;
    return true;
}

#endif
