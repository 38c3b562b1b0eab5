/* Solutions in O(n): within a segment, a row of a triangle times b is the row's factor times a
 * running sum of the columns' factors times b. */
#include "lib/scalar.h"

#include "lib/allocate.h"
#include "lib/operations.h"
#include "lib/templates/products.h"

typedef struct {
    const triangle *t;
    uint32_t segment;
    scaled sum; /* of column_j b_j, so far in the segment */
} running_sum;

INLINE void move_to_row(running_sum *s, size_t i)
{
    if (run_at(s->t, i)->segment != s->segment)
        s->sum = scaled_of(0);
    s->segment = run_at(s->t, i)->segment;
}

INLINE void add_column(running_sum *s, size_t j, double b)
{
    s->sum = scaled_add(s->sum, multiply(column_factor(s->t, j), scaled_of(b)));
}

INLINE scaled times_row(const running_sum *s, size_t i)
{
    return scaled_multiply(row_factor(s->t, i), s->sum);
}

/* x[i] is written after b[i] is last read. False if a component overflows. */
INLINE bool solve(const tridinv_factors *f, const void *b, void *x, bool single, scaled *from_lower)
{
    running_sum lower = {.t = &f->lower}, upper = {.t = &f->upper};
    for (size_t i = 0; i < f->n; i++) {
        move_to_row(&lower, i);
        from_lower[i] = times_row(&lower, i);
        add_column(&lower, i, get_element(b, i, single));
    }
    bool fits = true;
    for (size_t i = f->n; i-- > 0;) {
        move_to_row(&upper, i);
        add_column(&upper, i, get_element(b, i, single));
        scaled component = scaled_add(from_lower[i], times_row(&upper, i));
        fits &= put_element(x, i, rounded_product(component, scaled_of(1)), single);
    }
    return fits;
}

#ifdef X86_KERNELS
/* Without the instruction, fma is a call. */
__attribute__((target("avx2,fma"))) static bool
solve_with_fma(const tridinv_factors *f, const void *b, void *x, bool single, scaled *from_lower)
{
    return solve(f, b, x, single, from_lower);
}
#endif

static bool solve_column(const tridinv_factors *f, const block *b, const block *x, size_t k,
                         scaled *from_lower)
{
    const void *side = element_address(b->x, k * b->ld, b->single);
    void *solution = element_address(x->x, k * x->ld, x->single);
#ifdef X86_KERNELS
    if (f->kernel != &tridinv_portable_kernel)
        return solve_with_fma(f, side, solution, x->single, from_lower);
#endif
    return solve(f, side, solution, x->single, from_lower);
}

tridinv_status tridinv_write_solutions(const tridinv_factors *f, const block *b, const block *x)
{
    if (f->n == 0 || b->columns == 0)
        return TRIDINV_OK;
    if (!block_is_finite(b))
        return TRIDINV_NOT_FINITE;
    scaled small[SMALL_ORDER];
    scaled *from_lower = f->n <= SMALL_ORDER ? small : allocate_arrays(f->n * sizeof(scaled));
    if (!from_lower)
        return TRIDINV_NO_MEMORY;
    bool fits = true;
    for (size_t k = 0; k < b->columns; k++)
        fits &= solve_column(f, b, x, k, from_lower);
    if (from_lower != small)
        free(from_lower);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}
