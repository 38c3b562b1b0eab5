/* The reference scoring: every entry of the residuals and of the error in MPFR. */
#include <stdlib.h>

#include "oracle/internal.h"
#include "oracle/score.h"
#include "oracle/tally.h"

/* An error is trusted when it stands this many bits above the oracle's own. */
enum { CLEARANCE_BITS = 96 };

/* Entry (i,j) of AX - I or of XA - I: exact products, and their sum rounded once. */
static scaled_double residual_entry(const tridiag *a, const dense *x, bool left, size_t i, size_t j)
{
    MPFR_DECL_INIT(p0, 2 * (mpfr_prec_t)DBL_MANT_DIG);
    MPFR_DECL_INIT(p1, 2 * (mpfr_prec_t)DBL_MANT_DIG);
    MPFR_DECL_INIT(p2, 2 * (mpfr_prec_t)DBL_MANT_DIG);
    MPFR_DECL_INIT(p3, 2 * (mpfr_prec_t)DBL_MANT_DIG);
    MPFR_DECL_INIT(sum, DBL_MANT_DIG);
    mpfr_ptr terms[] = {p0, p1, p2, p3};
    unsigned long count = 0;

    size_t middle = left ? j : i;
    for (size_t k = middle > 0 ? middle - 1 : 0; k <= middle + 1 && k < a->n; k++) {
        double of_a = left ? tridiag_entry(a, k, j) : tridiag_entry(a, i, k);
        double of_x = left ? dense_entry(x, i, k) : dense_entry(x, k, j);
        if (of_a == 0 || of_x == 0)
            continue;
        mpfr_set_d(terms[count], of_a, MPFR_RNDN);
        mpfr_mul_d(terms[count], terms[count], of_x, MPFR_RNDN);
        count++;
    }
    if (i == j)
        mpfr_set_si(terms[count++], -1, MPFR_RNDN);
    mpfr_sum(sum, terms, count, MPFR_RNDN);
    return scaled_of_mpfr(sum);
}

figure oracle_largest_residual(const oracle *o, const dense *x, bool left, size_t *row,
                               size_t *column)
{
    scaled_double largest = {0};
    *row = *column = 0;
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++) {
            const scaled_double larger = scaled_max(residual_entry(&o->a, x, left, i, j), largest);
            if (larger.mantissa != largest.mantissa || larger.exponent != largest.exponent) {
                largest = larger;
                *row = i;
                *column = j;
            }
        }
    return figure_of_scaled(largest);
}

static bool one_residual(const tridiag *a, const dense *x, bool left, norm_set norms, estimate *r)
{
    tally t;
    scaled_double *column = malloc(a->n * sizeof *column);
    bool ok = tally_init(&t, a->n, norms, 0) && column;
    for (size_t j = 0; ok && j < a->n; j++) {
        for (size_t i = 0; i < a->n; i++)
            column[i] = residual_entry(a, x, left, i, j);
        tally_add_scaled(&t, column);
    }
    *r = (estimate){0};
    ok = ok && tally_finish(&t, r->value);
    tally_free(&t);
    free(column);
    return ok;
}

bool reference_residuals(const oracle *o, const dense *x, norm_set norms, residuals *r)
{
    return one_residual(&o->a, x, false, norms, &r->right) &&
           one_residual(&o->a, x, true, norms, &r->left);
}

/* Sets *difference = y - x and returns its size relative to max(|y|, smallest normal number). */
static scaled_double compare_entry(mpfr_srcptr y, double x, const float_format *p,
                                   scaled_double *difference)
{
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    mpfr_sub_d(rounded, y, x, MPFR_RNDN);
    *difference = scaled_of_mpfr(rounded);
    return scaled_over(*difference,
                       scaled_max(scaled_of_mpfr(y), scaled_of(format_smallest_normal(p), 0)));
}

scaled_double oracle_compare_entry(const oracle *o, size_t i, size_t j, double x,
                                   const float_format *p, scaled_double *difference)
{
    enum { DIGIT_BITS = 26 };
    MPFR_DECL_INIT(y, ORACLE_BITS);
    oracle_entry(o, i, j, y);
    scaled_double relative = compare_entry(y, x, p, difference);
    if (!mpfr_zero_p(y) && difference->exponent < mpfr_get_exp(y) - ORACLE_BITS + DIGIT_BITS)
        relative = *difference = (scaled_double){0};
    return relative;
}

figure oracle_entry_error(const oracle *o, size_t i, size_t j, double x, const float_format *p)
{
    scaled_double difference;
    return figure_of_scaled(oracle_compare_entry(o, i, j, x, p, &difference));
}

static bool errors_against(const oracle *o, const factors *f, const dense *x, norm_set norms,
                           errors *e)
{
    mpfr_t y;
    mpfr_init2(y, f->working_bits);
    tally t;
    scaled_double *column = malloc(x->n * sizeof *column), worst = {0};
    bool ok = tally_init(&t, x->n, norms, 0) && column;
    for (size_t j = 0; ok && j < x->n; j++) {
        for (size_t i = 0; i < x->n; i++) {
            factors_entry(f, i, j, y);
            worst =
                scaled_max(worst, compare_entry(y, dense_entry(x, i, j), x->precision, column + i));
        }
        tally_add_scaled(&t, column);
    }
    *e = (errors){0};
    ok = ok && tally_finish(&t, e->relative.value);
    for (norm p = 0; ok && p < (norm)NORM_COUNT; p++)
        if (norms & NORM_BIT(p)) {
            e->relative.value[p] = scaled_over(e->relative.value[p], o->inverse_norm[p]);
            e->entry.value[p] = worst;
        }
    tally_free(&t);
    free(column);
    mpfr_clear(y);
    return ok;
}

static bool stands_clear(const estimate *e, norm_set norms, mpfr_prec_t bits)
{
    for (norm p = 0; p < (norm)NORM_COUNT; p++)
        if (norms & NORM_BIT(p) &&
            (e->value[p].mantissa == 0 || e->value[p].exponent < CLEARANCE_BITS - bits))
            return false;
    return true;
}

bool reference_errors(const oracle *o, const dense *x, norm_set norms, errors *e)
{
    mpfr_prec_t bits = ORACLE_BITS;
    bool ok = errors_against(o, &o->y, x, norms, e);
    while (ok &&
           !(stands_clear(&e->relative, norms, bits) && stands_clear(&e->entry, norms, bits))) {
        factors finer;
        bits *= 4;
        ok = factors_init(&finer, &o->a, bits) && errors_against(o, &finer, x, norms, e);
        factors_free(&finer);
    }
    return ok;
}
