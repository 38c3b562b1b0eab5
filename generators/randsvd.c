#include "generators/randsvd.h"

#include <stdlib.h>

#include "common/lapack.h"
#include "generators/generator.h"

#ifdef HAVE_TMGLIB
bool randsvd_check_available(problem *why)
{
    (void)why;
    return true;
}

bool randsvd_fill(tridiag *a, rng *r, randsvd_shape shape)
{
    const int rows = 3; /* of the band */
    const double largest = 1;
    int n = (int)a->n, width = shape.diagonal || n == 1 ? 0 : 1, seed[4];
    for (size_t k = 0; k < 4; k++)
        seed[k] = (int)rng_below(r, 4096) | (k == 3); /* the last must be odd */

    double *band = calloc(a->n, (rows + 4) * sizeof *band);
    if (!band)
        return false;
    double *values = band + rows * a->n, *work = values + a->n;
    int info;
    /* LAPACKE declares the Fortran routine, but has a wrapper for it only in some builds. */
    LAPACK_dlatms(&n, &n, "U", seed, shape.symmetric ? "S" : "N", values, &shape.mode, &shape.cond,
                  &largest, &width, &width, "Z", band, &rows, work, &info);
    for (size_t j = 0; j < a->n; j++) {
        const double *diagonal = band + rows * j + width;
        a->d[j] = diagonal[0];
        if (width && j + 1 < a->n) {
            a->dl[j] = diagonal[1];
            a->du[j] = diagonal[rows - 1];
        }
    }
    free(band);
    return info == 0;
}
#else
bool randsvd_check_available(problem *why)
{
    return fail_input(why, "it needs LAPACK's tmglib, and this tridinv was built without");
}

bool randsvd_fill(tridiag *a, rng *r, randsvd_shape shape)
{
    (void)a, (void)r, (void)shape;
    return false;
}
#endif

static bool check(const spec *s, problem *why)
{
    (void)s;
    return randsvd_check_available(why);
}

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    return randsvd_fill(a, &r,
                        (randsvd_shape){.mode = (int)spec_count(s, "mode"),
                                        .cond = spec_real(s, "cond"),
                                        .symmetric = spec_count(s, "symmetric")});
}

const generator generator_randsvd = {
    .name = "randsvd",
    .summary = "singular values from 1 down to 1/cond, by LAPACK's dlatms",
    .parameters =
        {
            PARAMETER_ORDER("10", RANDSVD_MAX_ORDER),
            PARAMETER_SEED,
            PARAMETER_COND,
            {"mode", PARAMETER_COUNT, "3",
             "1 one large, 2 one small, 3 geometric, 4 arithmetic, 5 random", 1, 5, NULL},
            PARAMETER_FLAG("symmetric", "symmetric"),
            PARAMETER_SCALE,
        },
    .check = check,
    .make = make,
};
