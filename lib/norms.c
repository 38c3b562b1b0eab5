/* The condition number in O(n): within a segment, the sum of |X| along a line of a triangle is one
 * factor times a running sum of the others. */
#include "lib/allocate.h"
#include "lib/factors.h"

static wide larger(wide a, wide b)
{
    return wide_less(a, b) ? b : a;
}

static wide magnitude(const bands *a, const void *band, size_t i)
{
    return wide_of(fabs(band_entry(a, band, (ptrdiff_t)i)));
}

/* The largest |before[k-1]| + |d[k]| + |after[k]|. */
static wide largest_line(const bands *a, const void *before, const void *after)
{
    wide largest = wide_of(0);
    for (size_t k = 0; k < a->n; k++) {
        wide sum = magnitude(a, a->d, k);
        if (k > 0)
            sum = wide_add(sum, magnitude(a, before, k - 1));
        if (k + 1 < a->n)
            sum = wide_add(sum, magnitude(a, after, k));
        largest = larger(largest, sum);
    }
    return largest;
}

void tridinv_set_norms(tridinv_factors *f, const bands *a)
{
    f->norm_1 = largest_line(a, a->du, a->dl);
    f->norm_inf = largest_line(a, a->dl, a->du);
}

/* Walks along the diagonal of a triangle, towards the corner where its lines are longest. */
typedef struct {
    const triangle *t;
    bool by_columns, with_diagonal;
    uint32_t segment;
    wide sum; /* of the factors across the lines, so far in the segment */
} line_walk;

/* The sum of |X| over the triangle's part of line k. */
static wide next_line(line_walk *w, size_t k)
{
    wide row = wide_abs(row_factor(w->t, k)), column = wide_abs(w->t->columns[k]);
    wide off_diagonal = run_at(w->t, k)->segment == w->segment ? w->sum : wide_of(0);
    w->segment = run_at(w->t, k)->segment;
    w->sum = wide_add(off_diagonal, w->by_columns ? row : column);
    return wide_multiply(w->with_diagonal ? w->sum : off_diagonal, w->by_columns ? column : row);
}

static bool inverse_norm(const tridinv_factors *f, bool by_columns, wide *norm)
{
    line_walk upper = {.t = &f->upper, .by_columns = by_columns, .with_diagonal = true};
    line_walk lower = {.t = &f->lower, .by_columns = by_columns};
    wide *sums = allocate_arrays(f->n * sizeof *sums);
    if (!sums)
        return false;
    for (size_t k = 0; k < f->n; k++)
        sums[k] = next_line(by_columns ? &upper : &lower, k);
    *norm = wide_of(0);
    for (size_t k = f->n; k-- > 0;)
        *norm = larger(*norm, wide_add(sums[k], next_line(by_columns ? &lower : &upper, k)));
    free(sums);
    return true;
}

double tridinv_wide_log(const wide *x)
{
    const double ln2_hi = 0x1.62e42fefa39efp-1, ln2_lo = 0x1.abc9e3b39803fp-56;
    wide tight = wide_tight(wide_abs(*x));
    if (tight.hi > 1.5) /* so that nothing cancels near 1 */
        tight = wide_raise(tight, tight.exponent + 1);
    double exponent = (double)tight.exponent;
    return fma(exponent, ln2_hi, log(tight.hi) + fma(exponent, ln2_lo, tight.lo / tight.hi));
}

tridinv_status tridinv_compute_cond(const tridinv_factors *f, tridinv_norm norm, double *cond,
                                    double *log_cond)
{
    wide product = wide_of(1);
    if (f->n > 0) {
        if (!inverse_norm(f, norm == TRIDINV_NORM_1, &product))
            return TRIDINV_NO_MEMORY;
        product = wide_multiply(product, norm == TRIDINV_NORM_1 ? f->norm_1 : f->norm_inf);
    }
    product = wide_tight(product);
    bool fits = product.exponent < DBL_MAX_EXP;
    if (log_cond)
        *log_cond = tridinv_wide_log(&product);
    if (cond)
        *cond = fits ? product.hi * power_of_two(product.exponent) : INFINITY;
    return fits || !cond ? TRIDINV_OK : TRIDINV_OVERFLOW;
}
