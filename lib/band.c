/* The three central diagonals of X: from the minors alone, or in doubt from the factors. */
#include "lib/allocate.h"
#include "lib/operations.h"

/* Two sequences with short exponents. */
#define ARRAY_BYTES(n) (LINE + SEQUENCE_PLACES(n) * 2 * (2 * sizeof(double) + sizeof(int32_t)))

/* False if an element overflows. x may be NULL. */
static bool copy_out(void *restrict x, const double *restrict values, size_t count, bool single)
{
    bool fits = true;
    for (size_t k = 0; x && k < count; k++)
        fits &= put_element(x, k, values[k], single);
    return fits;
}

/* Writes nothing if it sets *in_doubt. */
static tridinv_status from_minors(void *arrays, const bands *a, const settings *s, void *xl,
                                  void *xd, void *xu, bool *in_doubt)
{
    sequence chains[UPPER_PRODUCTS];
    void *rest = place_sequence(&chains[LEADING], next_line(arrays), a->n, true);
    place_sequence(&chains[TRAILING], rest, a->n, true);
    survey entries;
    tridinv_status status = tridinv_compute_chains(a, s, chains, false, &entries);
    if (status != TRIDINV_OK)
        return status;

    diagonals found;
    scaled determinant = sequence_get(&chains[LEADING], (ptrdiff_t)a->n);
    *in_doubt = !s->kernel->compute_diagonals(a, chains, determinant, xl || xu, &found);
    if (*in_doubt)
        return TRIDINV_OK;
    bool fits = copy_out(xd, found.xd, a->n, a->single);
    fits &= copy_out(xl, found.xl, a->n - 1, a->single);
    fits &= copy_out(xu, found.xu, a->n - 1, a->single);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}

static tridinv_status from_factors(const bands *a, const settings *s, void *xl, void *xd, void *xu)
{
    tridinv_factors *f;
    *s->effort = (tridinv_effort){0}; /* the same work is done again, and is not to count twice */
    tridinv_status status = tridinv_factors_create(a, s, &f);
    if (status != TRIDINV_OK)
        return status;
    status = tridinv_write_diagonal(f, 0, 0, xd, a->single);
    if (xl && tridinv_write_diagonal(f, 1, 0, xl, a->single) != TRIDINV_OK)
        status = TRIDINV_OVERFLOW;
    if (xu && tridinv_write_diagonal(f, 0, 1, xu, a->single) != TRIDINV_OK)
        status = TRIDINV_OVERFLOW;
    free(f);
    return status;
}

tridinv_status tridinv_write_band(const bands *a, const settings *s, void *xl, void *xd, void *xu)
{
    if (a->n == 0)
        return TRIDINV_OK;
    char small[ARRAY_BYTES((size_t)SMALL_ORDER)];
    void *arrays = a->n <= SMALL_ORDER ? small : allocate_arrays(ARRAY_BYTES(a->n));
    if (!arrays)
        return TRIDINV_NO_MEMORY;
    bool in_doubt = false;
    tridinv_status status = from_minors(arrays, a, s, xl, xd, xu, &in_doubt);
    if (arrays != small)
        free(arrays);
    return in_doubt ? from_factors(a, s, xl, xd, xu) : status;
}
