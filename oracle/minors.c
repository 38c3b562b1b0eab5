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

/* m_k = d_k m_(k-1) - l_(k-1) u_(k-1) m_(k-2) from m_0 = 1, with only two minors kept exactly. */
static void recur(const tridiag *a, bool from_the_end, mpfr_ptr rounded)
{
    dyadic minor[2] = {0}, term = {0};
    mp_bitcnt_t usual_size = 64 * (a->n + 4);
    mpz_init2(minor[0].integer, usual_size);
    mpz_init2(minor[1].integer, usual_size);
    mpz_init2(term.integer, usual_size);
    mpz_set_ui(minor[0].integer, 1);
    mpfr_set_ui(rounded, 1, MPFR_RNDN);

    for (size_t k = 1; k <= a->n; k++) {
        dyadic *next = &minor[k % 2]; /* holds m_(k-2) */
        size_t row = from_the_end ? a->n - k : k - 1;
        if (k > 1) {
            size_t link = from_the_end ? row : row - 1;
            multiply(next, next, -a->dl[link]);
            multiply(next, next, a->du[link]);
        }
        multiply(&term, &minor[(k - 1) % 2], a->d[row]);
        add(next, &term);
        mpfr_set_z_2exp(rounded + k, next->integer, next->exponent, MPFR_RNDN);
    }
    mpz_clears(minor[0].integer, minor[1].integer, term.integer, NULL);
}

void minors_round(const tridiag *a, mpfr_ptr leading, mpfr_ptr trailing)
{
    recur(a, false, leading);
    recur(a, true, trailing);
}
