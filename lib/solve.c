/* Solutions in O(n): within a segment, a row of a triangle times b is the row's factor times a
 * running sum of the columns' factors times b. */
#include "lib/allocate.h"
#include "lib/kernel.h"

static double element(const void *array, size_t i, bool single)
{
    return single ? ((const float *)array)[i] : ((const double *)array)[i];
}

static wide add_term(wide sum, const triangle *t, size_t j, double b)
{
    return t->columns[j].hi == 0 ? sum : wide_add(sum, wide_multiply(t->columns[j], wide_of(b)));
}

static wide times_row(const triangle *t, size_t i, wide sum)
{
    return t->rows[i] == 0 ? wide_of(0) : wide_multiply(row_factor(t, i), sum);
}

static bool solve(const tridinv_factors *f, const void *b, void *x, bool single, wide *below)
{
    wide sum = wide_of(0);
    for (size_t i = 0; i < f->n; i++) {
        if (i > 0 && run_at(&f->lower, i)->segment != run_at(&f->lower, i - 1)->segment)
            sum = wide_of(0);
        below[i] = times_row(&f->lower, i, sum);
        sum = add_term(sum, &f->lower, i, element(b, i, single));
    }
    bool fits = true;
    for (size_t i = f->n; i-- > 0;) {
        if (i + 1 == f->n || run_at(&f->upper, i)->segment != run_at(&f->upper, i + 1)->segment)
            sum = wide_of(0);
        sum = add_term(sum, &f->upper, i, element(b, i, single));
        wide y = wide_add(below[i], times_row(&f->upper, i, sum));
        double value = ldexp(y.hi, (int)fmax(-4000, fmin(4000, (double)y.exponent)));
        scale_elements((char *)x + i * element_size(single), &value, 1, 1, single);
        fits &= !isinf(element(x, i, single));
    }
    return fits;
}

tridinv_status tridinv_write_solutions(const tridinv_factors *f, const void *b, size_t ldb,
                                       const block *x)
{
    if (f->n == 0 || x->columns == 0)
        return TRIDINV_OK;
    for (size_t k = 0; k < x->columns; k++)
        for (size_t i = 0; i < f->n; i++)
            if (!isfinite(element(b, i + k * ldb, x->single)))
                return TRIDINV_NOT_FINITE;
    wide *below = allocate_arrays(f->n * sizeof *below);
    if (!below)
        return TRIDINV_NO_MEMORY;
    const size_t size = element_size(x->single);
    bool fits = true;
    for (size_t k = 0; k < x->columns; k++)
        fits &= solve(f, (const char *)b + k * ldb * size, (char *)x->x + k * x->ld * size,
                      x->single, below);
    free(below);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}
