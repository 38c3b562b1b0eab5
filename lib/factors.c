/* From a matrix to its factors, and to its dense inverse. */
#include "lib/allocate.h"
#include "lib/operations.h"

/* Four sequences, and two lists of runs. Most of the room for runs is never touched. */
#define ARRAY_BYTES(n, parts) (CHAIN_BYTES((parts) * (n)) + 2 * ((n) + 1) * sizeof(run))

typedef struct {
    sequence chains[CHAINS];
    run *runs;
    survey entries;
} workings;

INLINE tridinv_status start_workings(workings *w, void *arrays, const bands *a, const settings *s)
{
    w->runs = place_chains(w->chains, arrays, a);
    return tridinv_compute_chains(a, s, w->chains, true, &w->entries);
}

/* Each factor takes the place of a chain. */
static void finish_factors(tridinv_factors *f, const workings *w, const bands *a, const settings *s)
{
    *f = (tridinv_factors){
        .n = a->n,
        .determinant = sequence_get(&w->chains[LEADING], (ptrdiff_t)a->n),
        .kernel = s->kernel,
        .stores = s->stores,
        .threads = s->threads,
    };
    f->kernel->build_triangles(w->chains, a->n);
    tridinv_find_runs(f, a, w->chains, w->runs);
}

tridinv_status tridinv_factors_create(const bands *a, const settings *s, tridinv_factors **factors)
{
    tridinv_factors *f = allocate_arrays(sizeof *f + ARRAY_BYTES(a->n, a->parts));
    if (!f)
        return TRIDINV_NO_MEMORY;
    *f = (tridinv_factors){.determinant.hi = 1};
    if (a->n > 0) {
        workings w;
        tridinv_status status = start_workings(&w, f + 1, a, s);
        if (status != TRIDINV_OK) {
            free(f);
            return status;
        }
        finish_factors(f, &w, a, s);
    }
    *factors = f;
    return TRIDINV_OK;
}

static tridinv_status invert_in(void *arrays, const bands *a, const settings *s, const block *whole)
{
    workings w;
    tridinv_status status = start_workings(&w, arrays, a, s);
    if (status != TRIDINV_OK)
        return status;
    const bool may_be_plain = a->parts == 1 && a->n <= SMALL_ORDER && w.entries.irreducible;
    if (may_be_plain && s->kernel->write_plain(w.chains, whole))
        return TRIDINV_OK;
    tridinv_factors f;
    finish_factors(&f, &w, a, s);
    return tridinv_write_block(&f, whole);
}

tridinv_status tridinv_write_inverse(const bands *a, const settings *s, const block *whole)
{
    if (a->n == 0)
        return TRIDINV_OK;
    if (a->parts * a->n <= SMALL_ORDER) {
        char arrays[ARRAY_BYTES((size_t)SMALL_ORDER, 1)];
        return invert_in(arrays, a, s, whole);
    }
    void *arrays = allocate_arrays(ARRAY_BYTES(a->n, a->parts));
    if (!arrays)
        return TRIDINV_NO_MEMORY;
    tridinv_status status = invert_in(arrays, a, s, whole);
    free(arrays);
    return status;
}
