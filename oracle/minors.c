#include "oracle/minors.h"

#include <math.h>

_Static_assert(sizeof(long) >= 8, "a long must hold the significand of a double");

/* integer * 2^exponent */
typedef struct {
    mpz_t integer;
    long exponent;
} dyadic;

/* product = x * factor, exactly. The integer grows only by the bits that the factor needs. */
static void multiply(dyadic *product, const dyadic *x, double factor)
{
    int exponent;
    long integer = (long)(frexp(factor, &exponent) * 0x1p53);
    int zeros = integer ? __builtin_ctzl((unsigned long)integer) : 0;
    mpz_mul_si(product->integer, x->integer, integer / (1L << zeros));
    product->exponent = x->exponent + exponent - 53 + zeros;
}

static void lower_exponent(dyadic *x, long exponent)
{
    if (x->exponent > exponent)
        mpz_mul_2exp(x->integer, x->integer, (mp_bitcnt_t)(x->exponent - exponent));
    x->exponent = exponent;
}

/* sum += term, exactly; the term is rescaled on the way. */
static void add(dyadic *sum, dyadic *term)
{
    if (mpz_sgn(term->integer) == 0)
        return;
    if (mpz_sgn(sum->integer) == 0 || term->exponent < sum->exponent)
        lower_exponent(sum, term->exponent);
    lower_exponent(term, sum->exponent);
    mpz_add(sum->integer, sum->integer, term->integer);
}

static void to_rational(mpq_t rational, const dyadic *x)
{
    mpq_set_z(rational, x->integer);
    if (x->exponent >= 0)
        mpq_mul_2exp(rational, rational, (mp_bitcnt_t)x->exponent);
    else
        mpq_div_2exp(rational, rational, (mp_bitcnt_t)-x->exponent);
}

/* m_k = d_k m_(k-1) - l_(k-1) u_(k-1) m_(k-2) from m_0 = 1, with only two minors kept exactly.
 * `rounded` gets m_0 to m_order, and `last` gets m_order. Either may be NULL. */
static void recur(const tridiag *a, bool from_the_end, size_t order, mpfr_ptr rounded, mpq_ptr last)
{
    dyadic minor[2] = {0}, term = {0};
    mp_bitcnt_t usual_size = 64 * (a->n + 4);
    mpz_init2(minor[0].integer, usual_size);
    mpz_init2(minor[1].integer, usual_size);
    mpz_init2(term.integer, usual_size);
    mpz_set_ui(minor[0].integer, 1);
    if (rounded)
        mpfr_set_ui(rounded, 1, MPFR_RNDN);

    for (size_t k = 1; k <= order; k++) {
        dyadic *next = &minor[k % 2]; /* holds m_(k-2) */
        size_t row = from_the_end ? a->n - k : k - 1;
        if (k > 1) {
            size_t link = from_the_end ? row : row - 1;
            multiply(next, next, -a->dl[link]);
            multiply(next, next, a->du[link]);
        }
        multiply(&term, &minor[(k - 1) % 2], a->d[row]);
        add(next, &term);
        if (rounded)
            mpfr_set_z_2exp(rounded + k, next->integer, next->exponent, MPFR_RNDN);
    }
    if (last)
        to_rational(last, &minor[order % 2]);
    mpz_clears(minor[0].integer, minor[1].integer, term.integer, NULL);
}

void minors_round(const tridiag *a, mpfr_ptr leading, mpfr_ptr trailing)
{
    recur(a, false, a->n, leading, NULL);
    recur(a, true, a->n, trailing, NULL);
}

/* The product of -off[k] for first <= k < end. */
static void multiply_off_diagonal(const double *off, size_t first, size_t end, mpq_t result)
{
    dyadic product = {0};
    mpz_init_set_ui(product.integer, 1);
    for (size_t k = first; k < end; k++)
        multiply(&product, &product, -off[k]);
    to_rational(result, &product);
    mpz_clear(product.integer);
}

void minors_exact_entry(const tridiag *a, size_t i, size_t j, mpq_t y)
{
    const size_t low = i <= j ? i : j, high = i <= j ? j : i;
    mpq_t minor;
    mpq_init(minor);
    multiply_off_diagonal(i <= j ? a->du : a->dl, low, high, y);
    recur(a, false, low, NULL, minor);
    mpq_mul(y, y, minor);
    recur(a, true, a->n - 1 - high, NULL, minor);
    mpq_mul(y, y, minor);
    recur(a, false, a->n, NULL, minor);
    mpq_div(y, y, minor);
    mpq_clear(minor);
}
