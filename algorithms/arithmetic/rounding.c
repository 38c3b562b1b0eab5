#include "algorithms/arithmetic/rounding.h"

__thread rounding_environment simulated;

static uint64_t outward_sign_of(rounding_mode mode)
{
    if (mode == ROUND_UP)
        return 0;
    return mode == ROUND_DOWN ? SIGN_BIT : 1; /* no sign bit equals 1 */
}

void rounding_begin(arithmetic how)
{
    const float_format *f = how.format;
    simulated = (rounding_environment){
        .format = f,
        .rule = {.mode = how.rounding,
                 .eps = format_eps(f),
                 .last_place = (uint64_t)1 << (DBL_MANT_DIG - f->digits),
                 .outward_sign = outward_sign_of(how.rounding),
                 .stream = rng_seeded(how.seed, 0).state},
        .products_fit = 2 * f->digits <= DBL_MANT_DIG,
        .least = fmax(format_smallest_normal(f), 0x1p-900),
        .most = fmin(format_largest(f), 0x1p900),
    };
}

static bool is_special(double value)
{
    return value == 0 || !isfinite(value);
}

/* value * 2^exponent, for any exponent. */
static double scaled_by(double value, int64_t exponent)
{
    enum { BIAS = DBL_MAX_EXP - 1, FAR = 4000 };
    if (exponent > -BIAS && exponent <= BIAS)
        return value * power_of_two_in_range(exponent);
    if (exponent < -FAR || exponent > FAR)
        return ldexp(value, exponent < 0 ? -FAR : FAR);
    return ldexp(value, (int)exponent);
}

/* The result and the exceptions when an operand or the exact result is zero, infinite or NaN. */
static double special_operation(arithmetic_op op, double a, double b)
{
    double result = unrounded_operation(op, a, b).high;
    if (result == 0 && simulated.rule.mode == ROUND_DOWN && (op == OP_ADD || op == OP_SUBTRACT))
        result = -unrounded_operation(op, -a, -b).high; /* x - x is -0 in this mode */
    if (isnan(result) && !isnan(a) && !isnan(b))
        simulated.signals |= SIGNAL_INVALID;
    if (op == OP_DIVIDE && b == 0 && !is_special(a))
        simulated.signals |= SIGNAL_DIVISION_BY_ZERO;
    return result;
}

unbounded_number unbounded_scaled(double value, int64_t exponent)
{
    if (is_special(value))
        return (unbounded_number){value, 0};
    for (; fabs(value) >= 0x1p128; exponent += EXPONENT_STEP)
        value *= 0x1p-256;
    for (; fabs(value) < 0x1p-128; exponent -= EXPONENT_STEP)
        value *= 0x1p256;
    return (unbounded_number){value, exponent};
}

void unbounded_align(unbounded_number *a, unbounded_number *b)
{
    if (a->exponent == b->exponent)
        return;
    bool moves_a = a->exponent < b->exponent;
    if (is_special(a->significand) || is_special(b->significand))
        moves_a = is_special(a->significand);
    unbounded_number *moved = moves_a ? a : b;
    const unbounded_number *fixed = moves_a ? b : a;
    moved->significand *= fixed->exponent - moved->exponent == EXPONENT_STEP ? 0x1p-256 : 0x1p-512;
    moved->exponent = fixed->exponent;
}

/* The operation without rounding, as *r times 2^*exponent. A special result is final, and false. */
static bool operate(arithmetic_op op, unbounded_number a, unbounded_number b, unrounded *r,
                    int64_t *exponent)
{
    if (op == OP_ADD || op == OP_SUBTRACT) {
        unbounded_align(&a, &b);
        *exponent = a.exponent;
    } else if (op == OP_MULTIPLY) {
        *exponent = a.exponent + b.exponent;
    } else if (op == OP_DIVIDE) {
        *exponent = a.exponent - b.exponent;
    } else {
        if (a.exponent % (2 * (int64_t)EXPONENT_STEP) != 0) {
            a.significand *= 0x1p256;
            a.exponent -= EXPONENT_STEP;
        }
        *exponent = a.exponent / 2;
    }
    *r = unrounded_operation(op, a.significand, b.significand);
    if (!is_special(r->high))
        return true;
    r->high = special_operation(op, a.significand, b.significand);
    return false;
}

unbounded_number unbounded_operation_in_full(arithmetic_op op, unbounded_number a,
                                             unbounded_number b)
{
    unrounded r;
    int64_t exponent;
    if (!operate(op, a, b, &r, &exponent))
        return (unbounded_number){r.high, 0};
    return unbounded_scaled(round_to_digits(r), exponent);
}

static bool mode_rounds_outward(double value)
{
    return (bits_of_double(value) & SIGN_BIT) == simulated.rule.outward_sign;
}

static double overflow(double value)
{
    simulated.signals |= SIGNAL_OVERFLOW | SIGNAL_INEXACT;
    bool is_directed =
        simulated.rule.mode != ROUND_NEAREST && simulated.rule.mode != ROUND_STOCHASTIC;
    bool saturates = is_directed && !mode_rounds_outward(value);
    return copysign(saturates ? format_largest(simulated.format) : INFINITY, value);
}

/* For a result below the smallest normal number, where the numbers are evenly spaced. */
static double round_subnormal(unrounded r, int64_t exponent)
{
    enum { NEGLIGIBLE = -600 }; /* any significand times 2^this is far below a half */
    const float_format *f = simulated.format;
    const int last_place = f->min_exponent + 1 - f->digits;
    const int64_t shift = exponent - last_place < NEGLIGIBLE ? NEGLIGIBLE : exponent - last_place;
    const unrounded places = {scaled_by(r.high, shift), scaled_by(r.low, shift)};

    /* It is tiny unless the format's full digits would round it up to the smallest normal. */
    const bool tiny = fabs(round_to_digits(places)) < scaled_by(1, f->digits - 1);

    double rounded;
    if (round_to_integer(places, simulated.rule, &rounded))
        simulated.signals |= tiny ? SIGNAL_INEXACT | SIGNAL_UNDERFLOW : SIGNAL_INEXACT;
    return scaled_by(rounded, last_place);
}

double bounded_operation_in_full(arithmetic_op op, double a, double b)
{
    unrounded r;
    int64_t exponent;
    if (!operate(op, unbounded_scaled(a, 0), unbounded_scaled(b, 0), &r, &exponent))
        return r.high;
    const float_format *f = simulated.format;
    if (scaled_by(fabs(r.high), exponent - f->min_exponent) <= 1)
        return round_subnormal(r, exponent);
    const double rounded = round_to_digits(r);
    if (scaled_by(fabs(rounded), exponent - f->max_exponent) >= 2)
        return overflow(rounded);
    return scaled_by(rounded, exponent);
}
