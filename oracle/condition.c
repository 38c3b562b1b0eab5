/* The norms of A and of Y, and their product. */
#include <stdlib.h>

#include "oracle/internal.h"
#include "oracle/tally.h"

enum { SUM_BITS = 127 };

/* sum += |x|, or x^2. */
static void add_size(mpfr_ptr sum, mpfr_srcptr x, bool squared)
{
    if (squared)
        mpfr_fma(sum, x, x, sum, MPFR_RNDN);
    else if (mpfr_signbit(x))
        mpfr_sub(sum, sum, x, MPFR_RNDN);
    else
        mpfr_add(sum, sum, x, MPFR_RNDN);
}

/* product = sum * |x|, or sum * x^2. */
static void times_size(mpfr_ptr product, mpfr_srcptr sum, mpfr_srcptr x, bool squared)
{
    mpfr_mul(product, sum, x, MPFR_RNDN);
    if (squared)
        mpfr_mul(product, product, x, MPFR_RNDN);
    mpfr_abs(product, product, MPFR_RNDN);
}

typedef struct {
    mpfr_t value;
    mp_limb_t limbs[(SUM_BITS + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS];
} line_sum;

/* Line k of Y, a column or a row, is tail[k] times heads of the triangle `before` up to the
 * diagonal, and head[k] times tails of the triangle `after` beyond it. So two running sums give
 * the sums of all lines. */
static void sum_lines(const triangle *before, const triangle *after, size_t n, bool squared,
                      line_sum *lines)
{
    MPFR_DECL_INIT(running, SUM_BITS);
    MPFR_DECL_INIT(part, SUM_BITS);
    for (size_t k = 0; k < n; k++) {
        (mpfr_custom_init_set)(lines[k].value, MPFR_ZERO_KIND, 0, SUM_BITS, lines[k].limbs);
        if (before->first[k] == k)
            mpfr_set_zero(running, 1);
        add_size(running, before->head + k, squared);
        times_size(lines[k].value, running, before->tail + k, squared);
    }
    for (size_t k = n; k-- > 0;) {
        if (after->last[k] == k) {
            mpfr_set_zero(running, 1);
            continue;
        }
        add_size(running, after->tail + k + 1, squared);
        times_size(part, running, after->head + k, squared);
        mpfr_add(lines[k].value, lines[k].value, part, MPFR_RNDN);
    }
}

bool oracle_inverse_norm(const oracle *o, norm p, mpfr_t result)
{
    line_sum *lines = malloc(o->a.n * sizeof *lines);
    if (!lines)
        return false;
    if (p == NORM_INF)
        sum_lines(&o->y.lower, &o->y.upper, o->a.n, false, lines);
    else
        sum_lines(&o->y.upper, &o->y.lower, o->a.n, p == NORM_FRO, lines);

    MPFR_DECL_INIT(total, SUM_BITS);
    mpfr_set_zero(total, 1);
    for (size_t k = 0; k < o->a.n; k++)
        (p == NORM_FRO ? mpfr_add : mpfr_max)(total, total, lines[k].value, MPFR_RNDN);
    if (p == NORM_FRO)
        mpfr_sqrt(total, total, MPFR_RNDN);
    mpfr_set(result, total, MPFR_RNDN);
    free(lines);
    return true;
}

int condition_exponent_of_a(const oracle *o)
{
    double largest = 0;
    for (size_t k = 0; k < 3 * o->a.n; k++) /* our copy is one block, with zeros in its corners */
        largest = fabs(o->a.dl[k]) > largest ? fabs(o->a.dl[k]) : largest;
    return (int)scaled_of(largest, 0).exponent;
}

/* The 1, infinity or Frobenius norm of A. */
static scaled_double band_norm(const oracle *o, norm p)
{
    const double *before = p == NORM_INF ? o->a.dl : o->a.du;
    const double *after = p == NORM_INF ? o->a.du : o->a.dl;
    int scale = condition_exponent_of_a(o);
    double total = 0;
    for (size_t k = 0; k < o->a.n; k++) {
        double b = k > 0 ? ldexp(fabs(before[k - 1]), -scale) : 0;
        double d = ldexp(fabs(o->a.d[k]), -scale), a = ldexp(fabs(after[k]), -scale);
        total = p == NORM_FRO ? total + (b * b + d * d + a * a) : fmax(total, b + d + a);
    }
    return scaled_of(p == NORM_FRO ? sqrt(total) : total, scale);
}

/* The 2-norm of A or of Y. Rounding the entries to 53 bits moves it by at most sqrt(n) 2^-53. */
static bool spectral_norm(const oracle *o, bool of_inverse, scaled_double *result)
{
    MPFR_DECL_INIT(y, DBL_MANT_DIG);
    size_t n = o->a.n;
    tally t;
    scaled_double *column = malloc(n * sizeof *column), norms[NORM_COUNT] = {{0}};
    bool ok = tally_init(&t, n, NORM_BIT(NORM_2), 0) && column;
    for (size_t j = 0; ok && j < n; j++) {
        for (size_t i = 0; i < n; i++) {
            if (of_inverse)
                oracle_entry(o, i, j, y);
            column[i] = of_inverse ? scaled_of_mpfr(y) : scaled_of(tridiag_entry(&o->a, i, j), 0);
        }
        tally_add_scaled(&t, column);
    }
    ok = ok && tally_finish(&t, norms);
    *result = norms[NORM_2];
    tally_free(&t);
    free(column);
    return ok;
}

static bool measure_one(oracle *o, norm p)
{
    scaled_double norm_of_a;
    if (p == NORM_2) {
        if (!spectral_norm(o, false, &norm_of_a) || !spectral_norm(o, true, &o->inverse_norm[p]))
            return false;
    } else {
        MPFR_DECL_INIT(norm_of_y, DBL_MANT_DIG);
        if (!oracle_inverse_norm(o, p, norm_of_y))
            return false;
        o->inverse_norm[p] = scaled_of_mpfr(norm_of_y);
        norm_of_a = band_norm(o, p);
    }
    o->cond[p] = scaled_times(norm_of_a, o->inverse_norm[p]);
    o->measured |= NORM_BIT(p);
    return true;
}

bool oracle_cond(oracle *o, norm p, figure *cond)
{
    *cond = (figure){.kind = FIGURE_INFINITE};
    if (o->y.singular)
        return true;
    if (!(o->measured & NORM_BIT(p)) && !measure_one(o, p))
        return false;
    *cond = figure_of_scaled(o->cond[p]);
    return true;
}
