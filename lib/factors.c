/* From a matrix to its factors: the minors, by the fallback if need be, and then the triangles. */
#include "lib/allocate.h"
#include "lib/fallback.h"
#include "lib/kernel.h"

static bool band_is_finite(const bands *a, const void *band, size_t count)
{
    bool finite = true;
    for (size_t i = 0; i < count; i++)
        finite &= exponent_of(band_entry(a, band, (ptrdiff_t)i)) < DBL_MAX_EXP;
    return finite;
}

static bool is_finite(const bands *a)
{
    return a->n == 0 || (band_is_finite(a, a->dl, a->n - 1) && band_is_finite(a, a->d, a->n) &&
                         band_is_finite(a, a->du, a->n - 1));
}

/* Lays out a triangle with an even number of places, and returns the memory after it. Most of the
 * room for runs is never touched, and costs nothing. */
static void *place_triangle(triangle *t, void *memory, size_t places)
{
    t->columns = memory;
    t->rows = (double *)(t->columns + places);
    t->tails = t->rows + places;
    t->runs = (run *)(t->tails + places);
    t->run_of = (uint32_t *)(t->runs + places);
    return t->run_of + places;
}

static tridinv_factors *allocate(size_t n, const tridinv_options *options)
{
    const size_t place_size = sizeof(wide) + 2 * sizeof(double) + sizeof(run) + sizeof(uint32_t);
    const size_t places = (n + 2) / 2 * 2; /* for the determinant, and the end of the runs */
    tridinv_factors *f = allocate_arrays(sizeof *f + 2 * places * place_size);
    if (f) {
        *f = (tridinv_factors){.n = n,
                               .kernel = tridinv_find_kernel(options->kernel),
                               .stores = options->stores,
                               .threads = options->threads};
        place_triangle(&f->lower, place_triangle(&f->upper, f + 1, places), places);
    }
    return f;
}

static tridinv_status compute_minors(const tridinv_factors *f, const chain *c,
                                     const tridinv_options *options)
{
    return f->kernel->certified_minors(c)
               ? TRIDINV_OK
               : tridinv_fallback_minors(c, options->work_limit, options->effort);
}

static tridinv_status compute_factors(tridinv_factors *f, const bands *a,
                                      const tridinv_options *options)
{
    const chain leading = {*a, a->n, .step = 1, .row = 0, .link = -1, f->lower.columns};
    tridinv_status status = compute_minors(f, &leading, options);
    if (status != TRIDINV_OK)
        return status;
    f->determinant = *chain_minor(&leading, a->n);
    if (f->determinant.hi == 0)
        return TRIDINV_SINGULAR;
    if (a->n == 0)
        return TRIDINV_OK;

    const ptrdiff_t last = (ptrdiff_t)a->n - 1;
    const chain trailing = {*a, a->n - 1, .step = -1, last, last, f->upper.columns + last};
    status = compute_minors(f, &trailing, options);
    if (status == TRIDINV_OK)
        f->kernel->build_triangles(f, a);
    return status;
}

tridinv_status tridinv_factors_create(const bands *a, const tridinv_options *options,
                                      tridinv_factors **factors)
{
    if (!is_finite(a))
        return TRIDINV_NOT_FINITE;
    tridinv_factors *f = allocate(a->n, options);
    tridinv_status status = f ? compute_factors(f, a, options) : TRIDINV_NO_MEMORY;
    if (status == TRIDINV_OK)
        *factors = f;
    else
        free(f);
    return status;
}
