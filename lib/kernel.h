/* The code that is compiled once for each instruction set. All kernels give the same bits. */
#ifndef LIB_KERNEL_H
#define LIB_KERNEL_H

#include "lib/chains.h"
#include "lib/factors.h"

/* The largest orders of an inverse that needs no malloc, and of a batch that goes in groups. */
enum { SMALL_ORDER = 128, GROUP_ORDER = 32 };

/* Whether the running bound vouches for the minors from each end. */
typedef struct {
    bool leading, trailing;
} certificate;

typedef struct {
    double *xl, *xd, *xu;
} diagonals;

/* These take n >= 1. `chains` has a sequence for each chain, with zeros after its last number, or
 * ones after the last product. */
typedef struct kernel {
    size_t lanes;

    /* survey.h */
    survey (*survey_entries)(const bands *a);
    void (*measure_norms)(const bands *a, scaled *norm_1, scaled *norm_inf);

    /* walk.h: computes the minors, and the products if they are asked for. */
    certificate (*walk_chains)(const bands *a, bool moderate, const sequence *chains,
                               bool products);

    /* triangles.h: the rows are left tight, and not yet in runs. */
    void (*build_triangles)(const sequence *chains, const tridinv_factors *f);

    /* columns.h: writes a block that has rows. */
    void (*write_columns)(const tridinv_factors *f, const block *b, bool stream);

    /* plain.h: writes the whole inverse of a small irreducible matrix. After false, the general
     * path has to. */
    bool (*write_plain)(const sequence *chains, const block *whole);

    /* group.h: takes up to `lanes` matrices. Bit k is set if it has inverted matrix k. */
    unsigned (*invert_group)(const bands *first, size_t count, void *x);

    /* diagonals.h: puts the band of X in the place of the minors, and points x at it. False if it
     * may not have the bits that the factors give. */
    bool (*compute_diagonals)(const bands *a, const sequence *chains, scaled determinant,
                              bool off_diagonals, diagonals *x);
} kernel;

extern const kernel tridinv_portable_kernel, tridinv_avx2_kernel, tridinv_avx512_kernel;

/* There are only four chains, so wider kernels use this too. */
certificate tridinv_avx2_walk_chains(const bands *a, bool moderate, const sequence *chains,
                                     bool products);

/* NULL if it is not available. */
const kernel *tridinv_find_kernel(tridinv_kernel which);

#endif
