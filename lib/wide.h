/* Double-double numbers with a separate exponent. u is 2^-53; docs/error-analysis.md derives the
 * bounds. Everything is inlined, so that each kernel gets it in its own instruction set. */
#ifndef LIB_WIDE_H
#define LIB_WIDE_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "error-free transformations need each operation rounded once, to its own type"
#endif

#define INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* (hi + lo) 2^exponent, where hi is the sum rounded. It is *settled* if hi is zero or
 * 2^-128 <= |hi| < 2^128: then a product of three neither overflows nor underflows. */
typedef struct {
    double hi, lo;
    int64_t exponent;
} wide;

enum { WIDE_WINDOW = 128, WIDE_STEP = 2 * WIDE_WINDOW };

/* The exponent that wide_tight gives to zero: below all others, and safe to add. */
#define EXPONENT_OF_ZERO (INT64_MIN / 8)

/* 2^k for -1022 <= k <= 1023. */
INLINE double power_of_two(int64_t k)
{
    uint64_t bits = (uint64_t)(k + 1023) << 52;
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* floor(log2 |x|) for a normal x; -1023 for a smaller one. */
INLINE int64_t exponent_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (int64_t)(bits >> 52 & 0x7ff) - 1023;
}

INLINE int64_t larger_exponent(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* a + b, exactly. */
INLINE wide two_sum(double a, double b, int64_t exponent)
{
    double sum = a + b, b_part = sum - a;
    return (wide){sum, (a - (sum - b_part)) + (b - b_part), exponent};
}

/* a + b, exactly, for |a| >= |b|. */
INLINE wide ordered_sum(double a, double b, int64_t exponent)
{
    double sum = a + b;
    return (wide){sum, b - (sum - a), exponent};
}

/* a b, exactly. */
INLINE wide two_product(double a, double b, int64_t exponent)
{
    double product = a * b;
    return (wide){product, fma(a, b, -product), exponent};
}

/* The same number, settled. Exponents move in whole steps, so that neighbours mostly share one. */
INLINE wide wide_settle(wide x)
{
    int64_t place = exponent_of(x.hi) + WIDE_WINDOW;
    if (UNLIKELY((uint64_t)place >= WIDE_STEP) && x.hi != 0) {
        int64_t shift = place & -WIDE_STEP;
        double half = power_of_two(-shift / 2);
        return (wide){x.hi * half * half, x.lo * half * half, x.exponent + shift};
    }
    return x;
}

/* The same number with 1 <= |hi| < 2, for 2^-1022 <= |x.hi| < 2^1023 or zero. */
INLINE wide wide_tight(wide x)
{
    int64_t shift = exponent_of(x.hi);
    double scale = power_of_two(-shift);
    return (wide){x.hi * scale, x.lo * scale, x.hi != 0 ? x.exponent + shift : EXPONENT_OF_ZERO};
}

INLINE wide wide_of(double x)
{
    return wide_settle((wide){x, 0, 0});
}

INLINE wide wide_abs(wide x)
{
    return (wide){fabs(x.hi), x.hi < 0 ? -x.lo : x.lo, x.exponent};
}

/* The operands below are settled, and so are the results. */

/* Relative error below 8 u^2. */
INLINE wide wide_multiply(wide a, wide b)
{
    wide p = two_product(a.hi, b.hi, a.exponent + b.exponent);
    return wide_settle(ordered_sum(p.hi, fma(a.lo, b.hi, fma(a.hi, b.lo, p.lo)), p.exponent));
}

/* Relative error below 16 u^2. */
INLINE wide wide_divide(wide a, wide b)
{
    double quotient = a.hi / b.hi;
    double remainder = fma(-quotient, b.lo, fma(-quotient, b.hi, a.hi) + a.lo);
    return wide_settle(ordered_sum(quotient, remainder / b.hi, a.exponent - b.exponent));
}

/* Beyond this gap between exponents, the smaller number is below 2^-512 of the larger. */
enum { WIDE_GAP = 3 * WIDE_STEP };

/* x with an exponent that is no lower than its own. From WIDE_GAP on, the result is only a
 * negligible stand-in. */
INLINE wide wide_raise(wide x, int64_t exponent)
{
    double scale = power_of_two(larger_exponent(x.exponent - exponent, -WIDE_GAP));
    return (wide){x.hi * scale, x.lo * scale, exponent};
}

/* Gives both the exponent of the larger. False if that took a stand-in. */
INLINE bool wide_align(wide *a, wide *b)
{
    if (a->hi == 0)
        a->exponent = b->exponent;
    if (b->hi == 0)
        b->exponent = a->exponent;
    int64_t gap = a->exponent - b->exponent, exponent = gap > 0 ? a->exponent : b->exponent;
    *a = wide_raise(*a, exponent);
    *b = wide_raise(*b, exponent);
    return gap > -WIDE_GAP && gap < WIDE_GAP;
}

/* For a, b >= 0. Relative error below 4 u^2. */
INLINE wide wide_add(wide a, wide b)
{
    if (a.exponent != b.exponent)
        wide_align(&a, &b);
    wide sum = two_sum(a.hi, b.hi, a.exponent);
    return wide_settle(ordered_sum(sum.hi, sum.lo + (a.lo + b.lo), sum.exponent));
}

INLINE bool wide_less(wide a, wide b)
{
    if (a.exponent != b.exponent)
        wide_align(&a, &b);
    return a.hi < b.hi || (a.hi == b.hi && a.lo < b.lo);
}

#endif
