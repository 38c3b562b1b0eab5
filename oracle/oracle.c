#include "oracle/oracle.h"

#include <stdlib.h>

#include "oracle/internal.h"

oracle *oracle_create(const tridiag *a)
{
    /* A minor's exponent can pass MPFR's default range, which belongs to each thread. */
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());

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

void oracle_entry(const oracle *o, size_t i, size_t j, mpfr_t y)
{
    factors_entry(&o->y, i, j, y);
}
