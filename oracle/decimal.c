/* An entry is enclosed between two numbers, and both are rounded. Where they round differently, the
 * entry is on a tie or all but on one, and rational arithmetic decides. */
#include "oracle/decimal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/minors.h"

/* The factors' relative error is below 2^-bits. The enclosure is ORACLE_BITS narrower than the last
 * digit, so it holds at most one tie. */
static mpfr_prec_t bits_for(size_t digits)
{
    return (mpfr_prec_t)ceil((double)digits * M_LN10 / M_LN2) + ORACLE_BITS;
}

bool decimal_init(decimal_inverse *x, const tridiag *a, size_t digits)
{
    enum { SPARE = 7 }; /* mpfr_get_str may use this much beyond the digits */
    *x = (decimal_inverse){a, digits, .below = malloc(digits + SPARE),
                           .above = malloc(digits + SPARE)};
    return x->below && x->above && factors_init(&x->y, a, bits_for(digits));
}

void decimal_free(decimal_inverse *x)
{
    factors_free(&x->y);
    free(x->below);
    free(x->above);
}

/* The number 0.DIGITS * 10^exponent. */
typedef struct {
    const char *digits;
    mpfr_exp_t exponent;
} decimal;

/* Halfway from a decimal to the next one of as many digits: 0.DIGITS5 * 10^exponent. */
static void set_tie_above(mpq_t tie, decimal below)
{
    const long exponent = below.exponent - (long)strlen(below.digits) - 1;
    mpz_ptr numerator = mpq_numref(tie), denominator = mpq_denref(tie);
    mpz_set_str(numerator, below.digits, 10);
    mpz_mul_ui(numerator, numerator, 10);
    mpz_add_ui(numerator, numerator, 5);
    mpz_ui_pow_ui(denominator, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    mpq_canonicalize(tie);
}

/* Whether |Y(i,j)| rounds to `below`, and not to the next decimal. */
static bool rounds_down(const decimal_inverse *x, size_t i, size_t j, decimal below)
{
    mpq_t y, tie;
    mpq_inits(y, tie, NULL);
    minors_exact_entry(x->a, i, j, y);
    mpq_abs(y, y);
    set_tie_above(tie, below);
    const int side = mpq_cmp(y, tie);
    mpq_clears(y, tie, NULL);
    const bool is_even = (below.digits[x->digits - 1] - '0') % 2 == 0;
    return side < 0 || (side == 0 && is_even);
}

/* |Y(i,j)|, from an approximation y that is not zero. */
static decimal round_magnitude(decimal_inverse *x, size_t i, size_t j, mpfr_srcptr y)
{
    decimal below = {x->below, 0}, above = {x->above, 0};
    mpfr_t magnitude, radius, end;
    mpfr_inits2(mpfr_get_prec(y), magnitude, radius, end, (mpfr_ptr)NULL);
    mpfr_abs(magnitude, y, MPFR_RNDN);
    mpfr_mul_2si(radius, magnitude, 2 - bits_for(x->digits), MPFR_RNDN);
    mpfr_sub(end, magnitude, radius, MPFR_RNDD);
    mpfr_get_str(x->below, &below.exponent, 10, x->digits, end, MPFR_RNDN);
    mpfr_add(end, magnitude, radius, MPFR_RNDU);
    mpfr_get_str(x->above, &above.exponent, 10, x->digits, end, MPFR_RNDN);
    mpfr_clears(magnitude, radius, end, (mpfr_ptr)NULL);

    if (strcmp(below.digits, above.digits) == 0)
        return below;
    return rounds_down(x, i, j, below) ? below : above;
}

void decimal_put_entry(decimal_inverse *x, size_t i, size_t j, FILE *out)
{
    mpfr_t y;
    mpfr_init2(y, x->y.working_bits);
    factors_entry(&x->y, i, j, y);
    if (mpfr_zero_p(y)) {
        fputc('0', out);
    } else {
        const decimal rounded = round_magnitude(x, i, j, y);
        fprintf(out, "%s%c%s%se%+03ld", mpfr_signbit(y) ? "-" : "", rounded.digits[0],
                x->digits > 1 ? "." : "", rounded.digits + 1, (long)rounded.exponent - 1);
    }
    mpfr_clear(y);
}
