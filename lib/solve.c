/* Solutions, from stored factors or straight from the chains of a matrix. */
#include "lib/allocate.h"
#include "lib/operations.h"

/* A sequence for the shares of a solution. */
#define SHARE_BYTES(elements) (LINE + SEQUENCE_PLACES(elements) * sizeof(scaled))

static void place_shares(solver *s, void *memory)
{
    place_sequence(&s->from_lower, next_line(memory), s->kernel->parts * s->n, false);
    s->from_upper = s->from_lower;
}

static tridinv_status solve_columns(const solver *s, const block *b, const block *x)
{
    const kernel *k = s->kernel;
    if (!block_is_finite(b, k))
        return TRIDINV_NOT_FINITE;
    bool fits = true;
    for (size_t c = 0; c < b->columns; c++)
        fits &= k->solve(s, block_column(b, c, k->parts), block_column(x, c, k->parts), x->single);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}

static bool is_one_segment(const triangle *t, size_t n)
{
    return run_at(t, 0)->segment == run_at(t, n - 1)->segment;
}

tridinv_status tridinv_write_solutions(const tridinv_factors *f, const block *b, const block *x)
{
    if (f->n == 0 || b->columns == 0)
        return TRIDINV_OK;
    char small[SHARE_BYTES((size_t)SMALL_ORDER)];
    void *memory = f->n <= SMALL_ORDER ? small : allocate_arrays(SHARE_BYTES(f->n));
    if (!memory)
        return TRIDINV_NO_MEMORY;
    solver s = {.n = f->n, .kernel = f->kernel, .factors = f};
    s.irreducible = is_one_segment(&f->lower, f->n) && is_one_segment(&f->upper, f->n);
    place_shares(&s, memory);
    const tridinv_status status = solve_columns(&s, b, x);
    if (memory != small)
        free(memory);
    return status;
}

static tridinv_status solve_in(void *memory, const bands *a, const settings *options,
                               const block *b, const block *x)
{
    sequence chains[CHAINS];
    void *rest = place_chains(chains, memory, a);
    survey entries;
    const tridinv_status status = tridinv_compute_chains(a, options, chains, true, &entries);
    if (status != TRIDINV_OK || b->columns == 0)
        return status;
    solver s = {a->n, entries.irreducible, options->kernel, .a = a, .chains = chains};
    if (b->columns > 1) {
        place_shares(&s, rest);
    } else { /* a sweep is the only reader of its products, and its share can replace them */
        s.from_lower = chains[LOWER_PRODUCTS];
        s.from_upper = chains[UPPER_PRODUCTS];
    }
    return solve_columns(&s, b, x);
}

tridinv_status tridinv_factor_and_solve(const bands *a, const settings *s, const block *b,
                                        const block *x)
{
    char small[CHAIN_BYTES((size_t)SMALL_ORDER) + SHARE_BYTES((size_t)SMALL_ORDER)];
    const size_t elements = a->parts * a->n;
    const size_t bytes = CHAIN_BYTES(elements) + (b->columns > 1 ? SHARE_BYTES(elements) : 0);
    void *memory = bytes <= sizeof small ? small : allocate_arrays(bytes);
    if (!memory)
        return TRIDINV_NO_MEMORY;
    const tridinv_status status = solve_in(memory, a, s, b, x);
    if (memory != small)
        free(memory);
    return status;
}
