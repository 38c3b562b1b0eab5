/* Correctly rounded arithmetic in any format of up to 53 bits, on top of binary64. An operation is
 * done in binary64 together with its rounding error, and the pair is rounded once. The usual case
 * is inline; rounding.c has the edges of the exponent range. This header is C and C++.
 *
 * The tests hold results and exceptions to MPFR's, on every pair of numbers of p4e4 and on hard
 * cases up to 53 bits; and p53e11 and p24e8 to the processor, on every method. */
#ifndef ALGORITHMS_ARITHMETIC_ROUNDING_H
#define ALGORITHMS_ARITHMETIC_ROUNDING_H

#include <math.h>
#include <string.h>

#include "common/arithmetic.h"
#include "common/rng.h"

#define HOT_INLINE __attribute__((always_inline)) static inline

typedef enum { OP_ADD, OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE, OP_SQUARE_ROOT } arithmetic_op;

/* The exceptions of IEEE 754. Tininess is detected after rounding, as on x86-64. */
enum {
    SIGNAL_INEXACT = 1,
    SIGNAL_UNDERFLOW = 2,
    SIGNAL_OVERFLOW = 4,
    SIGNAL_DIVISION_BY_ZERO = 8,
    SIGNAL_INVALID = 16
};

/* All that decides how a significand is rounded. */
typedef struct {
    rounding_mode mode;
    double eps;
    uint64_t last_place;   /* the format's last bit, among the bits of a double */
    uint64_t outward_sign; /* the sign bit of the numbers that a directed mode rounds outward */
    uint64_t stream;       /* of stochastic rounding; each operation moves it one STREAM_STEP */
} rounding_rule;

/* Like the processor's, the floating-point environment belongs to a thread. */
typedef struct {
    const float_format *format;
    rounding_rule rule;
    unsigned signals;   /* raised since rounding_begin */
    bool products_fit;  /* a double holds the product of two significands */
    double least, most; /* a result strictly between these is far from every edge */
} rounding_environment;

extern __thread rounding_environment simulated;

/* Sets this thread's environment. how.seed starts the random numbers. */
void rounding_begin(arithmetic how);

/* ---- One operation ---- */

/* A result as its nearest double and the rest. The rest of a quotient or a root is itself rounded,
 * but it has the right sign, and is zero only if `high` is exact. */
typedef struct {
    double high, low;
} unrounded;

/* `low` is right if no operand or result is within 2^120 of the ends of binary64's range. */
HOT_INLINE unrounded unrounded_operation(arithmetic_op op, double a, double b)
{
    unrounded r;
    if (op == OP_MULTIPLY) {
        r.high = a * b;
        r.low = simulated.products_fit ? 0 : fma(a, b, -r.high);
    } else if (op == OP_DIVIDE) {
        r.high = a / b;
        r.low = fma(-r.high, b, a) / b;
    } else if (op == OP_SQUARE_ROOT) {
        r.high = sqrt(a);
        r.low = fma(-r.high, r.high, a) / (2 * r.high);
    } else { /* Knuth's two-sum */
        double addend = op == OP_SUBTRACT ? -b : b;
        r.high = a + addend;
        double taken = r.high - a;
        r.low = (a - (r.high - taken)) + (addend - taken);
    }
    return r;
}

HOT_INLINE uint64_t bits_of_double(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

HOT_INLINE double double_of_bits(uint64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The exponent must be that of a normal double. */
HOT_INLINE double power_of_two_in_range(int64_t exponent)
{
    return double_of_bits((uint64_t)(exponent + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1));
}

#define SIGN_BIT ((uint64_t)1 << 63)
#define EXPONENT_BITS ((uint64_t)0x7ff << 52)
#define STREAM_STEP ((uint64_t)0x9e3779b97f4a7c15)

/* Uniform on [0, 1). */
HOT_INLINE double rounding_draw(uint64_t stream)
{
    rng draws = {stream};
    return double_of_bits(bits_of_double(1) | rng_next(&draws) >> 12) - 1;
}

/* Rounds to the format's digits, whatever the exponent, and says whether that was inexact. r.high
 * must be a normal double, or zero. */
HOT_INLINE bool round_by_rule(unrounded r, rounding_rule rule, double *rounded)
{
    const uint64_t unit = rule.last_place;
    const uint64_t sign = bits_of_double(r.high) & SIGN_BIT;
    const uint64_t size = bits_of_double(r.high) ^ sign;
    const double outward = double_of_bits(bits_of_double(r.low) ^ sign);

    /* Doubles are ordered as their bits. One more bit marks a value between two of them. */
    const uint64_t marked = 2 * size + (uint64_t)(outward > 0) - (uint64_t)(outward < 0);
    const uint64_t below = marked / 2 & ~(unit - 1), above = below + unit;
    const uint64_t rest = marked - 2 * below; /* `unit` is half way to the next number */

    uint64_t chosen;
    if (rule.mode == ROUND_NEAREST) {
        const uint64_t odd = (below & unit) != 0;
        chosen = rest + odd > unit ? above : below;
        chosen = unit == 1 ? size : chosen; /* at 53 bits the mark is too coarse, and needless */
    } else if (rule.mode == ROUND_STOCHASTIC) {
        const double gap = double_of_bits(below & EXPONENT_BITS) * rule.eps;
        const double excess = (double_of_bits(size) - double_of_bits(below)) + outward;
        chosen = rounding_draw(rule.stream) * gap < excess ? above : below;
    } else {
        chosen = ((rest != 0) & (sign == rule.outward_sign)) ? above : below;
    }
    *rounded = double_of_bits(sign | chosen);
    return rest != 0;
}

/* The same, to a whole number of magnitude at most 2^52: for subnormals, which are evenly spaced.
 */
HOT_INLINE bool round_to_integer(unrounded r, rounding_rule rule, double *rounded)
{
    const uint64_t sign = bits_of_double(r.high) & SIGN_BIT;
    const double size = fabs(r.high), outward = double_of_bits(bits_of_double(r.low) ^ sign);
    const double below = floor(size) - (((floor(size) == size) & (outward < 0)) ? 1 : 0);
    const double fraction = size - below;
    const bool inexact = (fraction != 0) | (outward != 0);

    double chosen;
    if (rule.mode == ROUND_NEAREST) {
        const double beyond_tie = (fraction - 0.5) + outward;
        chosen = beyond_tie > 0 ? below + 1 : below;
        chosen = beyond_tie == 0 ? 2 * floor((below + 1) / 2) : chosen;
    } else if (rule.mode == ROUND_STOCHASTIC) {
        chosen = rounding_draw(rule.stream) < fraction + outward ? below + 1 : below;
    } else {
        chosen = (inexact & (sign == rule.outward_sign)) ? below + 1 : below;
    }
    *rounded = double_of_bits(sign | bits_of_double(chosen));
    return inexact;
}

HOT_INLINE double round_to_digits(unrounded r)
{
    double rounded;
    simulated.signals |= round_by_rule(r, simulated.rule, &rounded) ? SIGNAL_INEXACT : 0;
    return rounded;
}

/* ---- Formats with an unbounded exponent ---- */

/* significand * 2^exponent. The significand lies in [2^-128, 2^128) and the exponent is a multiple
 * of 256, so most operands share an exponent. Zeros, infinities and NaN have the exponent 0. */
typedef struct {
    double significand;
    int64_t exponent;
} unbounded_number;
enum { EXPONENT_STEP = 256 };

unbounded_number unbounded_scaled(double value, int64_t exponent); /* a multiple of 256 */

/* The nearest double; the arithmetic's exceptions are left alone. */
HOT_INLINE double unbounded_to_double(unbounded_number a)
{
    const int64_t far = 6 * (int64_t)EXPONENT_STEP; /* beyond the range with any significand */
    int64_t exponent = a.exponent < far ? a.exponent : far;
    exponent = exponent > -far ? exponent : -far;
    const double half = power_of_two_in_range(exponent / 2);
    return a.significand * half * half; /* the first product is exact */
}

/* Gives both the same exponent. A number that is negligible beside the other may grow, but stays
 * negligible, so that sums and comparisons come out the same. */
void unbounded_align(unbounded_number *a, unbounded_number *b);

unbounded_number unbounded_operation_in_full(arithmetic_op op, unbounded_number a,
                                             unbounded_number b);

HOT_INLINE unbounded_number unbounded_result(arithmetic_op op, unbounded_number a,
                                             unbounded_number b)
{
    const bool is_sum = op == OP_ADD || op == OP_SUBTRACT;
    if (op == OP_SQUARE_ROOT || (is_sum && a.exponent != b.exponent))
        return unbounded_operation_in_full(op, a, b);
    unrounded r = unrounded_operation(op, a.significand, b.significand);
    if (!(fabs(r.high) > 0x1p-128 && fabs(r.high) < 0x1p127))
        return unbounded_operation_in_full(op, a, b);
    unbounded_number result = {round_to_digits(r), a.exponent};
    if (op == OP_MULTIPLY)
        result.exponent += b.exponent;
    if (op == OP_DIVIDE)
        result.exponent -= b.exponent;
    return result;
}

/* ---- Formats with subnormal numbers and overflow: a double holds each of their numbers ---- */

double bounded_operation_in_full(arithmetic_op op, double a, double b);

HOT_INLINE double bounded_result(arithmetic_op op, double a, double b)
{
    const unrounded r = unrounded_operation(op, a, b);
    const bool has_remainder = op == OP_DIVIDE || op == OP_SQUARE_ROOT;
    const bool is_usual = fabs(r.high) > simulated.least && fabs(r.high) < simulated.most;
    if (is_usual && (!has_remainder || fabs(a) > 0x1p-900))
        return round_to_digits(r);
    if (op == OP_MULTIPLY && r.high == 0 && (a == 0 || b == 0))
        return r.high; /* most of a decaying inverse, in a short format */
    return bounded_operation_in_full(op, a, b);
}

/* ---- What a method calls ---- */

/* Every operation uses up one random number, even if it is exact. So the draws of a run are
 * independent, and a run with an unbounded exponent gets the same ones. */

HOT_INLINE double bounded_operation(arithmetic_op op, double a, double b)
{
    const double result = bounded_result(op, a, b);
    simulated.rule.stream += STREAM_STEP;
    return result;
}

HOT_INLINE unbounded_number unbounded_operation(arithmetic_op op, unbounded_number a,
                                                unbounded_number b)
{
    const unbounded_number result = unbounded_result(op, a, b);
    simulated.rule.stream += STREAM_STEP;
    return result;
}

#endif
