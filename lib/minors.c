/* The chains of a matrix: in double-double, and by the fallback where the bound asks for it. */
#include "lib/fallback.h"
#include "lib/operations.h"

/* Kernels read whole vectors, and find harmless numbers beyond the end. */
static void pad(const sequence *s, size_t n, double value)
{
    for (size_t k = 0; k < MOST_LANES; k++)
        s->hi[n + k] = value;
    memset(s->lo + n, 0, MOST_LANES * sizeof *s->lo);
    if (s->exponent)
        memset(s->exponent + n, 0, MOST_LANES * sizeof *s->exponent);
    else
        memset(s->short_exponent + n, 0, MOST_LANES * sizeof *s->short_exponent);
}

tridinv_status tridinv_compute_chains(const bands *a, const settings *s, const sequence *chains,
                                      bool products, survey *entries)
{
    *entries = s->kernel->survey_entries(a);
    if (!entries->finite)
        return TRIDINV_NOT_FINITE;
    for (chain c = LEADING; c < (products ? CHAINS : UPPER_PRODUCTS); c++)
        pad(&chains[c], a->parts * a->n, c >= UPPER_PRODUCTS);
    const certificate certified = s->kernel->walk_chains(a, entries->moderate, chains, products);

    tridinv_status status = TRIDINV_OK;
    if (!certified.leading)
        status = tridinv_fallback_minors(a, LEADING, &chains[LEADING], s->work_limit, s->effort);
    if (status != TRIDINV_OK)
        return status;
    const double *determinant = chains[LEADING].hi + a->parts * a->n;
    if (determinant[0] == 0 && determinant[a->parts - 1] == 0)
        return TRIDINV_SINGULAR;
    if (!certified.trailing)
        status = tridinv_fallback_minors(a, TRAILING, &chains[TRAILING], s->work_limit, s->effort);
    return status;
}
