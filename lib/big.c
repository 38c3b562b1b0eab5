#include "lib/big.h"

dyadic tridinv_dyadic_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    const uint64_t hidden_bit = UINT64_C(1) << 52;
    int64_t exponent = exponent_of(x);
    uint64_t integer = (bits & (hidden_bit - 1)) | (exponent >= -1022 ? hidden_bit : 0);
    int zeros = integer ? __builtin_ctzll(integer) : 0;
    return (dyadic){integer >> zeros, larger_int(exponent, -1022) - 52 + zeros, x < 0};
}

static void drop_leading_zeros(big *x)
{
    while (x->size > 0 && x->limbs[x->size - 1] == 0)
        x->size--;
}

void tridinv_big_multiply(big *product, const big *x, dyadic factor)
{
    mp_size_t size = factor.odd ? x->size : 0;
    product->limbs[size] = size ? mpn_mul_1(product->limbs, x->limbs, size, factor.odd) : 0;
    product->size = size + (product->limbs[size] != 0);
    product->exponent = x->exponent + factor.exponent;
    product->negative = x->negative != factor.negative;
}

mp_limb_t tridinv_big_cancel(big *x, dyadic *factor, size_t parts)
{
    mp_limb_t divisor = factor[0].odd;
    if (parts == 2 && factor[1].odd)
        divisor = divisor ? mpn_gcd_1(&factor[1].odd, 1, divisor) : factor[1].odd;
    for (size_t k = 0; k < parts; k++)
        if (divisor > 1 && x[k].size)
            divisor = mpn_gcd_1(x[k].limbs, x[k].size, divisor);
    for (size_t k = 0; k < parts && divisor > 1; k++) {
        if (x[k].size)
            mpn_divexact_1(x[k].limbs, x[k].limbs, x[k].size, divisor);
        drop_leading_zeros(&x[k]);
        factor[k].odd /= divisor;
    }
    return divisor;
}

/* |x| lies in [2^(top - 64), 2^top). */
static int64_t top_of(const big *x)
{
    return x->exponent + 64 * (int64_t)x->size;
}

/* copy = x, written with an exponent that is no higher than its own. */
static void copy_lowered(big *copy, const big *x, int64_t exponent)
{
    mp_size_t whole = (mp_size_t)((x->exponent - exponent) / 64);
    unsigned bits = (unsigned)((x->exponent - exponent) % 64);
    mp_limb_t *to = copy->limbs + whole;
    for (mp_size_t k = 0; k < whole; k++)
        copy->limbs[k] = 0;
    to[x->size] = 0;
    if (bits)
        to[x->size] = mpn_lshift(to, x->limbs, x->size, bits);
    else if (x->size)
        mpn_copyi(to, x->limbs, x->size);
    *copy = (big){copy->limbs, whole + x->size + 1, exponent, x->negative};
    drop_leading_zeros(copy);
}

/* sum += term, exactly, for two non-zero numbers with one exponent. */
static void accumulate(big *sum, const big *term)
{
    bool term_larger = term->size != sum->size ? term->size > sum->size
                                               : mpn_cmp(term->limbs, sum->limbs, sum->size) > 0;
    const big large = term_larger ? *term : *sum, small = term_larger ? *sum : *term;
    if (large.negative == small.negative)
        sum->limbs[large.size] =
            mpn_add(sum->limbs, large.limbs, large.size, small.limbs, small.size);
    else
        sum->limbs[large.size] =
            mpn_sub(sum->limbs, large.limbs, large.size, small.limbs, small.size);
    sum->size = large.size + 1;
    sum->negative = large.negative;
    drop_leading_zeros(sum);
}

/* Drops the trailing zero bits, and then all but `length` limbs. True if that loses nothing. */
static bool shorten(big *x, mp_size_t length)
{
    if (x->size == 0)
        return true;
    mp_bitcnt_t zeros = mpn_scan1(x->limbs, 0);
    if (zeros % 64) {
        mpn_rshift(x->limbs, x->limbs, x->size, zeros % 64);
        x->exponent += (int64_t)(zeros % 64);
        drop_leading_zeros(x);
    }
    mp_size_t empty = (mp_size_t)(zeros / 64), excess = x->size - length;
    mp_size_t dropped = excess > empty ? excess : empty;
    if (dropped) {
        x->size -= dropped;
        x->exponent += 64 * (int64_t)dropped;
        mpn_copyi(x->limbs, x->limbs + dropped, x->size);
    }
    return dropped == empty;
}

/* Whether x is zero, or below 2^(-64 length) |other|. */
static bool is_negligible(const big *x, const big *other, mp_size_t length)
{
    return x->size == 0 || (other->size && top_of(other) - top_of(x) > 64 * ((int64_t)length + 1));
}

bool tridinv_big_subtract(big *difference, const big *a, const big *b, mp_size_t length)
{
    const big minus_b = {b->limbs, b->size, b->exponent, !b->negative};
    bool keeps_a = is_negligible(b, a, length);
    if (keeps_a || is_negligible(a, b, length)) {
        const big *kept = keeps_a ? a : &minus_b;
        copy_lowered(difference, kept, kept->exponent);
        bool lost_a_term = a->size > 0 && b->size > 0;
        return shorten(difference, length) && !lost_a_term;
    }
    const big *coarse = a->exponent > b->exponent ? a : &minus_b;
    const big *fine = coarse == a ? &minus_b : a;
    copy_lowered(difference, coarse, fine->exponent);
    accumulate(difference, fine);
    return shorten(difference, length);
}

/* The 64 bits of x that start `shift` bits below the top of limb k. */
static uint64_t window(const big *x, mp_size_t k, int shift)
{
    uint64_t high = k >= 0 ? x->limbs[k] : 0, low = k >= 1 ? x->limbs[k - 1] : 0;
    return shift ? high << shift | low >> (64 - shift) : high;
}

scaled tridinv_big_round(const big *x)
{
    if (x->size == 0)
        return scaled_of(0);
    int shift = __builtin_clzll(x->limbs[x->size - 1]);
    uint64_t first = window(x, x->size - 1, shift), second = window(x, x->size - 2, shift);
    double unit = x->negative ? -0x1p-53 : 0x1p-53;
    double hi = (double)(int64_t)(first >> 11) * unit; /* 53 bits, and the 53 after them */
    double lo = (double)(int64_t)((first & 0x7ff) << 42 | second >> 22) * unit * 0x1p-53;
    return normalise(ordered_sum(hi, lo, top_of(x) - shift));
}
