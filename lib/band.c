/* The three central diagonals of X: from the minors alone, or in doubt from the factors. */
#include "lib/allocate.h"
#include "lib/operations.h"

/* Two sequences. Real ones have short exponents, since the factors can take over if one is cut. */
#define ARRAY_BYTES(n, parts)                                                                      \
    (LINE + SEQUENCE_PLACES((parts) * (n)) * 2 * (2 * sizeof(double) + (parts) * sizeof(int32_t)))

/* False if an element overflows. x may be NULL. Each piece is checked while it is in the cache. */
static bool copy_out(const kernel *k, void *restrict x, const double *restrict values, size_t count,
                     bool single)
{
    enum { PIECE = 1024 };
    bool fits = true;
    for (size_t first = 0; x && first < count; first += PIECE) {
        const size_t length = smaller(PIECE, count - first);
        void *piece = element_address(x, first, single);
        if (single) {
            for (size_t i = 0; i < length; i++)
                put_element(piece, i, values[first + i], true);
        } else {
            memcpy(piece, values + first, length * sizeof *values);
        }
        fits &= k->all_finite(piece, length, single);
    }
    return fits;
}

/* Writes nothing if it sets *in_doubt. */
static tridinv_status from_minors(void *arrays, const bands *a, const settings *s, void *xl,
                                  void *xd, void *xu, bool *in_doubt)
{
    sequence chains[UPPER_PRODUCTS];
    const size_t elements = a->parts * a->n, links = elements - a->parts;
    void *rest = place_sequence(&chains[LEADING], next_line(arrays), elements, a->parts == 1);
    place_sequence(&chains[TRAILING], rest, elements, a->parts == 1);
    survey entries;
    tridinv_status status = tridinv_compute_chains(a, s, chains, false, &entries);
    if (status != TRIDINV_OK)
        return status;

    diagonals found;
    *in_doubt = !s->kernel->compute_diagonals(a, chains, xl || xu, &found);
    if (*in_doubt)
        return TRIDINV_OK;
    bool fits = copy_out(s->kernel, xd, found.xd, elements, a->single);
    fits &= copy_out(s->kernel, xl, found.xl, links, a->single);
    fits &= copy_out(s->kernel, xu, found.xu, links, a->single);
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
    char small[ARRAY_BYTES((size_t)SMALL_ORDER, 1)];
    const size_t bytes = ARRAY_BYTES(a->n, a->parts);
    void *arrays = bytes <= sizeof small ? small : allocate_arrays(bytes);
    if (!arrays)
        return TRIDINV_NO_MEMORY;
    bool in_doubt = false;
    tridinv_status status = from_minors(arrays, a, s, xl, xd, xu, &in_doubt);
    if (arrays != small)
        free(arrays);
    return in_doubt ? from_factors(a, s, xl, xd, xu) : status;
}
