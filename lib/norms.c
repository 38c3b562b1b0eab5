/* The condition number in O(n): within a segment, the sum of |X| along a line of a triangle is one
 * factor times a running sum of the others. */
#include "lib/allocate.h"
#include "lib/operations.h"
#include "lib/scalar.h"

/* Walks along the diagonal of a triangle, towards the corner where its lines are longest. */
typedef struct {
    const triangle *t;
    bool by_columns, with_diagonal;
    uint32_t segment;
    scaled sum; /* of the factors across the lines, so far in the segment */
} line_walk;

/* The sum of |X| over the triangle's part of line k. */
static scaled line_sum(line_walk *w, size_t k)
{
    scaled row = scaled_abs(normalise(row_factor(w->t, k))),
           column = scaled_abs(column_factor(w->t, k));
    scaled off_diagonal = run_at(w->t, k)->segment == w->segment ? w->sum : scaled_of(0);
    w->segment = run_at(w->t, k)->segment;
    w->sum = scaled_add(off_diagonal, w->by_columns ? row : column);
    return scaled_multiply(w->with_diagonal ? w->sum : off_diagonal, w->by_columns ? column : row);
}

static bool inverse_norm(const tridinv_factors *f, bool by_columns, scaled *norm)
{
    line_walk upper = {.t = &f->upper, .by_columns = by_columns, .with_diagonal = true};
    line_walk lower = {.t = &f->lower, .by_columns = by_columns};
    scaled *sums = allocate_arrays(f->n * sizeof *sums);
    if (!sums)
        return false;
    for (size_t k = 0; k < f->n; k++)
        sums[k] = line_sum(by_columns ? &upper : &lower, k);
    *norm = scaled_of(0);
    for (size_t k = f->n; k-- > 0;)
        *norm = scaled_max(*norm, scaled_add(sums[k], line_sum(by_columns ? &lower : &upper, k)));
    free(sums);
    return true;
}

double tridinv_log_abs(const scaled *x)
{
    const double ln2_hi = 0x1.62e42fefa39efp-1, ln2_lo = 0x1.abc9e3b39803fp-56;
    scaled near_one = normalise(scaled_abs(*x));
    if (near_one.hi > 1.5) /* so that nothing cancels near 1 */
        near_one = (scaled){near_one.hi / 2, near_one.lo / 2, near_one.exponent + 1};
    double exponent = (double)near_one.exponent;
    double small_terms = fma(exponent, ln2_lo, near_one.lo / near_one.hi);
    return fma(exponent, ln2_hi, log(near_one.hi) + small_terms);
}

tridinv_status tridinv_compute_cond(const tridinv_factors *f, tridinv_norm norm, double *cond,
                                    double *log_cond)
{
    scaled product = scaled_of(1);
    if (f->n > 0) {
        if (!inverse_norm(f, norm == TRIDINV_NORM_1, &product))
            return TRIDINV_NO_MEMORY;
        product = scaled_multiply(product, norm == TRIDINV_NORM_1 ? f->norm_1 : f->norm_inf);
    }
    bool fits = product.exponent < DBL_MAX_EXP;
    if (log_cond)
        *log_cond = tridinv_log_abs(&product);
    if (cond)
        *cond = fits ? product.hi * power_of_two(product.exponent) : INFINITY;
    return fits || !cond ? TRIDINV_OK : TRIDINV_OVERFLOW;
}
