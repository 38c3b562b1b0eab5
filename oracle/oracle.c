#include "oracle/oracle.h"

#include <stdlib.h>

#include "oracle/internal.h"

oracle *oracle_create(const tridiag *a)
{
    oracle *o = calloc(1, sizeof *o);
    if (o && tridiag_copy(&o->a, a, BINARY64) && factors_init(&o->y, a, ORACLE_BITS))
        return o;
    oracle_destroy(o);
    return NULL;
}

void oracle_destroy(oracle *o)
{
    if (!o)
        return;
    tridiag_free(&o->a);
    factors_free(&o->y);
    free(o->split.high);
    free(o->split.exponent);
    free(o);
}

bool oracle_is_singular(const oracle *o)
{
    return o->y.singular;
}

bool oracle_entry_is_zero(const oracle *o, size_t i, size_t j)
{
    mpfr_srcptr head, tail;
    return !factors_find(&o->y, i, j, &head, &tail) || mpfr_zero_p(head) || mpfr_zero_p(tail);
}

bool oracle_lower_has_zero(const oracle *o)
{
    /* Every factor of the lower triangle appears in its first column or its last row. */
    for (size_t k = 0; k < o->a.n; k++)
        if (oracle_entry_is_zero(o, k, 0) || oracle_entry_is_zero(o, o->a.n - 1, k))
            return true;
    return false;
}

bool oracle_upper_has_zero(const oracle *o)
{
    for (size_t k = 0; k < o->a.n; k++)
        if (oracle_entry_is_zero(o, 0, k) || oracle_entry_is_zero(o, k, o->a.n - 1))
            return true;
    return false;
}

bool oracle_inverse_overflows(oracle *o, const float_format *f, bool *overflows)
{
    /* Any norm bounds every entry, so the entries are looked at only near the edge. */
    figure cond;
    if (!o->measured && !oracle_cond(o, NORM_1, &cond))
        return false;
    *overflows = false;
    if (o->inverse_norm[__builtin_ctz(o->measured)].exponent <= f->max_exponent)
        return true;
    mpfr_t y;
    mpfr_init2(y, f->digits);
    for (size_t j = 0; j < o->a.n && !*overflows; j++)
        for (size_t i = 0; i < o->a.n && !*overflows; i++) {
            oracle_entry(o, i, j, y);
            *overflows = !mpfr_zero_p(y) && mpfr_get_exp(y) > f->max_exponent + 1;
        }
    mpfr_clear(y);
    return true;
}

void oracle_entry(const oracle *o, size_t i, size_t j, mpfr_t y)
{
    factors_entry(&o->y, i, j, y);
}
