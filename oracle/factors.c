#include "oracle/factors.h"

#include <stdlib.h>

#include "oracle/minors.h"

/* A product of two factors has been through at most 2n+6 roundings, and n < 2^27. */
enum { GUARD_BITS = 32 };

/* `count` numbers in one allocation, which free releases. */
static mpfr_ptr allocate_numbers(size_t count, mpfr_prec_t bits)
{
    size_t size = mpfr_custom_get_size(bits);
    mpfr_ptr numbers = malloc(count * (sizeof *numbers + size));
    for (size_t k = 0; numbers && k < count; k++) {
        void *significand = (char *)(numbers + count) + k * size;
        mpfr_custom_init(significand, bits);
        (mpfr_custom_init_set)(numbers + k, MPFR_ZERO_KIND, 0, bits, significand);
    }
    return numbers;
}

static void find_segments(triangle *t, size_t n, const double *off)
{
    for (size_t k = 0; k < n; k++)
        t->first[k] = k > 0 && off[k - 1] != 0 ? t->first[k - 1] : k;
    for (size_t k = n; k-- > 0;)
        t->last[k] = k + 1 < n && off[k] != 0 ? t->last[k + 1] : k;
}

/* With p_k the product of -off[m] from the start of k's segment up to m = k-1, Cramer's rule gives
 *
 *     head[k] = leading[k] / p_k,        tail[k] = p_k trailing[n-1-k] / det A. */
static void factor_triangle(triangle *t, size_t n, const double *off, mpfr_srcptr leading,
                            mpfr_srcptr trailing)
{
    MPFR_DECL_INIT(entry, DBL_MANT_DIG);
    find_segments(t, n, off);
    for (size_t k = 0; k < n; k++) {
        if (t->first[k] == k) {
            mpfr_set_ui(t->head + k, 1, MPFR_RNDN);
            mpfr_ui_div(t->tail + k, 1, leading + n, MPFR_RNDN);
        } else {
            mpfr_set_d(entry, -off[k - 1], MPFR_RNDN);
            mpfr_div(t->head + k, t->head + k - 1, entry, MPFR_RNDN);
            mpfr_mul(t->tail + k, t->tail + k - 1, entry, MPFR_RNDN);
        }
    }
    for (size_t k = 0; k < n; k++) {
        mpfr_mul(t->head + k, t->head + k, leading + k, MPFR_RNDN);
        mpfr_mul(t->tail + k, t->tail + k, trailing + (n - 1 - k), MPFR_RNDN);
    }
}

bool factors_init(factors *f, const tridiag *a, mpfr_prec_t bits)
{
    /* A minor's exponent can pass MPFR's default range, which belongs to each thread. */
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());

    size_t n = a->n;
    *f = (factors){.working_bits = bits + GUARD_BITS};
    f->numbers = allocate_numbers(4 * n, f->working_bits);
    f->indices = malloc(4 * n * sizeof *f->indices);
    mpfr_ptr leading = allocate_numbers(2 * (n + 1), f->working_bits);
    if (!f->numbers || !f->indices || !leading) {
        free(leading);
        factors_free(f);
        return false;
    }
    mpfr_ptr trailing = leading + n + 1;
    minors_round(a, leading, trailing);
    f->singular = mpfr_zero_p(leading + n);
    if (!f->singular) {
        mpfr_ptr x = f->numbers;
        size_t *k = f->indices;
        f->upper = (triangle){x, x + n, k, k + n};
        f->lower = (triangle){x + 2 * n, x + 3 * n, k + 2 * n, k + 3 * n};
        factor_triangle(&f->upper, n, a->du, leading, trailing);
        factor_triangle(&f->lower, n, a->dl, leading, trailing);
    }
    free(leading);
    return true;
}

void factors_free(factors *f)
{
    free(f->numbers);
    free(f->indices);
    *f = (factors){0};
}

bool factors_find(const factors *f, size_t i, size_t j, mpfr_srcptr *head, mpfr_srcptr *tail)
{
    const triangle *t = i <= j ? &f->upper : &f->lower;
    size_t low = i <= j ? i : j, high = i <= j ? j : i;
    *head = t->head + low;
    *tail = t->tail + high;
    return t->first[high] <= low;
}

void factors_entry(const factors *f, size_t i, size_t j, mpfr_ptr y)
{
    mpfr_srcptr head, tail;
    if (factors_find(f, i, j, &head, &tail) && !mpfr_zero_p(head) && !mpfr_zero_p(tail))
        mpfr_mul(y, head, tail, MPFR_RNDN);
    else
        mpfr_set_zero(y, 1);
}
