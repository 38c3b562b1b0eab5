#include "harness/studies/check/worst.h"

#include <math.h>

#include "oracle/score.h"

/* Enough to rank the errors of a correctly rounded X. */
enum { ENTRY_BITS = 127, ERROR_BITS = 53 };

static void describe(const oracle *o, const dense *x, worst_entry *entry)
{
    MPFR_DECL_INIT(y, ENTRY_BITS);
    oracle_entry(o, entry->i, entry->j, y);
    mpfr_snprintf(entry->exact, sizeof entry->exact, "%.*Rg", format_decimal_digits(x->precision),
                  y);
    entry->value = dense_entry(x, entry->i, entry->j);
    mpfr_t nearest;
    mpfr_init2(nearest, x->precision->digits);
    oracle_entry(o, entry->i, entry->j, nearest);
    entry->is_nearest = mpfr_cmp_d(nearest, entry->value) == 0;
    mpfr_clear(nearest);
    entry->error = oracle_entry_error(o, entry->i, entry->j, entry->value, x->precision);
}

static void keep_if_larger(mpfr_t largest, const mpfr_t error, worst_entry *entry, size_t i,
                           size_t j)
{
    if (mpfr_cmpabs(error, largest) > 0) {
        mpfr_set(largest, error, MPFR_RNDN);
        entry->i = i;
        entry->j = j;
    }
}

worst_entries worst_find(const oracle *o, const dense *x)
{
    MPFR_DECL_INIT(y, ENTRY_BITS);
    MPFR_DECL_INIT(error, ERROR_BITS);
    MPFR_DECL_INIT(tiny, ERROR_BITS);
    MPFR_DECL_INIT(absolute, ERROR_BITS);
    MPFR_DECL_INIT(relative, ERROR_BITS);
    mpfr_set_d(tiny, format_smallest_normal(x->precision), MPFR_RNDN);
    mpfr_set_zero(absolute, 1);
    mpfr_set_zero(relative, 1);
    worst_entries worst = {0};
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++) {
            oracle_entry(o, i, j, y);
            mpfr_sub_d(error, y, dense_entry(x, i, j), MPFR_RNDN);
            keep_if_larger(absolute, error, &worst.absolute, i, j);
            mpfr_div(error, error, mpfr_cmpabs(y, tiny) > 0 ? y : tiny, MPFR_RNDN);
            keep_if_larger(relative, error, &worst.relative, i, j);
        }
    describe(o, x, &worst.relative);
    describe(o, x, &worst.absolute);
    return worst;
}

bool worst_is_rounding(const oracle *o, const dense *x, const digit_count *digits, double slack)
{
    double largest = 0;
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++)
            largest = fmax(largest, fabs(dense_entry(x, i, j)));
    MPFR_DECL_INIT(error, ENTRY_BITS);
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++) {
            double value = dense_entry(x, i, j);
            oracle_entry(o, i, j, error);
            mpfr_sub_d(error, error, value, MPFR_RNDN);
            double excess = fabs(mpfr_get_d(error, MPFR_RNDN)) - slack * largest;
            if (excess > 0 && excess > digits_rounding(digits, value))
                return false;
        }
    return true;
}
