/* The simulated operations against MPFR. */
#include <stdio.h>

#include <mpfr.h>

#include "algorithms/arithmetic/columns.h"
#include "tests/support/numbers.h"
#include "tests/support/testing.h"

enum { OP_COUNT = 5, DETERMINISTIC_MODES = 4 };
static const mpfr_rnd_t mpfr_modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD};

static int mpfr_operation(mpfr_ptr r, arithmetic_op op, mpfr_ptr a, mpfr_ptr b, mpfr_rnd_t mode)
{
    if (op == OP_SQUARE_ROOT)
        return mpfr_sqrt(r, a, mode);
    return (op == OP_ADD        ? mpfr_add
            : op == OP_SUBTRACT ? mpfr_sub
            : op == OP_MULTIPLY ? mpfr_mul
                                : mpfr_div)(r, a, b, mode);
}

/* IEEE 754 by MPFR: round with an unbounded exponent, then bring the result into the range. */
static double expected(arithmetic how, arithmetic_op op, double x, double y, unsigned *signals)
{
    const float_format *f = how.format;
    const mpfr_rnd_t mode = mpfr_modes[how.rounding];
    MPFR_DECL_INIT(a, DBL_MANT_DIG);
    MPFR_DECL_INIT(b, DBL_MANT_DIG);
    mpfr_t r;
    mpfr_init2(r, f->digits);
    mpfr_set_d(a, x, MPFR_RNDN);
    mpfr_set_d(b, y, MPFR_RNDN);
    mpfr_clear_flags();
    int inexact = mpfr_operation(r, op, a, b, mode);
    const bool tiny = mpfr_regular_p(r) && mpfr_get_exp(r) <= f->min_exponent;

    const mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
    mpfr_set_emin(f->min_exponent - f->digits + 2);
    mpfr_set_emax(f->max_exponent + 1);
    inexact = mpfr_subnormalize(r, mpfr_check_range(r, inexact, mode), mode);
    mpfr_set_emin(emin);
    mpfr_set_emax(emax);

    *signals = (inexact ? SIGNAL_INEXACT : 0) | (inexact && tiny ? SIGNAL_UNDERFLOW : 0) |
               (mpfr_overflow_p() ? SIGNAL_OVERFLOW : 0) |
               (mpfr_divby0_p() ? SIGNAL_DIVISION_BY_ZERO : 0) |
               (mpfr_nan_p(r) && !isnan(x) && !isnan(y) ? SIGNAL_INVALID : 0);
    const double result = mpfr_get_d(r, MPFR_RNDN);
    mpfr_clear(r);
    return result;
}

static void check(arithmetic how, arithmetic_op op, double a, double b)
{
    if (op == OP_SQUARE_ROOT)
        b = a;
    unsigned signals;
    const double right = expected(how, op, a, b, &signals);
    simulated.signals = 0;
    const double ours = bounded_operation(op, a, b);
    if (!same_number(ours, right) || simulated.signals != signals)
        fail_msg("%s %s: op %d of %a and %a gives %a, flags %u; MPFR has %a, flags %u",
                 how.format->name, rounding_names[how.rounding], op, a, b, ours, simulated.signals,
                 right, signals);
}

/* The number with these eight bits: a sign, 8 - digits of exponent, and a fraction. */
static double decode(const float_format *f, unsigned code)
{
    const unsigned hidden = 1U << (f->digits - 1), fraction = code % hidden;
    const int biased = (int)(code % 128 / hidden), scale = f->min_exponent + 1 - f->digits;
    double size =
        biased == 0 ? ldexp(fraction, scale) : ldexp(hidden + fraction, scale + biased - 1);
    if (biased == 2 * f->max_exponent + 1)
        size = fraction ? NAN : INFINITY;
    return code >= 128 ? -size : size;
}

TEST(every_operation_of_an_8_bit_format)
{
    const float_format *f = format_named("p4e4");
    require(decode(f, 0x77) == 240 && format_largest(f) == 240 && decode(f, 1) == 0x1p-9);
    for (rounding_mode mode = 0; mode < (rounding_mode)DETERMINISTIC_MODES; mode++) {
        const arithmetic how = {.format = f, .rounding = mode};
        rounding_begin(how);
        for (unsigned pair = 0; pair < 256 * 256; pair++)
            for (arithmetic_op op = 0; op < (pair < 256 ? OP_COUNT : OP_SQUARE_ROOT); op++)
                check(how, op, decode(f, pair % 256), decode(f, pair / 256));
    }
}

/* Runs of zeros and of ones make ties, carries and exact results common. */
static double hard_significand(rng *r, int digits)
{
    uint64_t bits = rng_next(r);
    const uint64_t run = (UINT64_MAX >> rng_below(r, 64)) << rng_below(r, 64);
    switch (rng_below(r, 4)) {
    case 0:
        bits = run;
        break;
    case 1:
        bits = ~run;
        break;
    case 2:
        bits = rng_below(r, 4) << (64 - digits);
        break;
    default:
        break;
    }
    bits = (bits | (uint64_t)1 << 63) >> (64 - digits);
    return ldexp(rng_below(r, 2) ? (double)bits : -(double)bits, 1 - digits);
}

static int near(rng *r, int centre, int radius)
{
    return centre - radius + (int)rng_below(r, 2 * (uint64_t)radius + 1);
}

/* Operands whose result lies near an edge of the range, or anywhere. */
static void hard_operands(rng *r, const float_format *f, arithmetic_op op, double *a, double *b)
{
    const int edges[] = {f->min_exponent, f->min_exponent - f->digits, f->max_exponent, 0};
    const int radii[] = {2, f->digits, f->max_exponent};
    const int result = near(r, edges[rng_below(r, 4)], radii[rng_below(r, 3)]);
    int first = result, second = result - (int)rng_below(r, 2 * (uint64_t)f->digits + 3);
    if (op == OP_MULTIPLY || op == OP_DIVIDE) {
        first = near(r, result / 2, f->max_exponent / 2 + f->digits);
        second = op == OP_MULTIPLY ? result - first : first - result;
    } else if (rng_below(r, 8) == 0) {
        second = near(r, 0, f->max_exponent);
    }
    *a = format_round(f, ldexp(hard_significand(r, f->digits), first));
    *b = format_round(f, ldexp(hard_significand(r, f->digits), second));
}

static const float_format *any_format(rng *r)
{
    static const int digits[] = {2, 3, 8, 11, 24, 25, 26, 27, 28, 40, 51, 52, 53, 53};
    static const int exponent_bits[] = {2, 3, 5, 8, 10, 11, 11};
    char name[16];
    snprintf(name, sizeof name, "p%de%d", digits[rng_below(r, 14)], exponent_bits[rng_below(r, 7)]);
    return format_named(name);
}

TEST(hard_cases_up_to_53_bits)
{
    rng r = rng_seeded(1, 0);
    for (size_t round = 0; round < test_rounds(2000); round++) {
        const arithmetic how = {.format = any_format(&r), .rounding = round % DETERMINISTIC_MODES};
        rounding_begin(how);
        for (size_t k = 0; k < 500; k++) {
            double a, b;
            hard_operands(&r, how.format, k % OP_COUNT, &a, &b);
            check(how, k % OP_COUNT, a, b);
        }
    }
}

/* Short columns, so that one unusual entry does not send them all to the scalar code. */
TEST(a_column_is_scaled_as_by_the_plain_loop)
{
    enum { LONGEST = 20 };
    rng r = rng_seeded(5, 0);
    for (size_t round = 0; round < test_rounds(100000); round++) {
        const arithmetic how = {any_format(&r), round % ROUNDING_MODE_COUNT, round};
        const size_t count = 1 + rng_below(&r, LONGEST);
        double c, u[LONGEST], plain[LONGEST];
        hard_operands(&r, how.format, OP_MULTIPLY, &c, &u[0]);
        for (size_t i = 1; i < count; i++)
            u[i] = format_round(how.format, u[0] * hard_significand(&r, DBL_MANT_DIG) / 2);
        rounding_begin(how);
        for (size_t i = 0; i < count; i++)
            plain[i] = bounded_operation(OP_MULTIPLY, c, u[i]);
        const rounding_environment after = simulated;
        rounding_begin(how);
        bounded_scale(count, c, u, u);
        for (size_t i = 0; i < count; i++)
            require(same_number(u[i], plain[i]));
        require(simulated.signals == after.signals && simulated.rule.stream == after.rule.stream);
    }
}

static void set_mpfr(mpfr_ptr to, unbounded_number from)
{
    mpfr_set_d(to, from.significand, MPFR_RNDN);
    mpfr_mul_2si(to, to, (long)from.exponent, MPFR_RNDN);
}

static unbounded_number hard_unbounded(rng *r, int digits, int exponent)
{
    const double significand = rng_below(r, 30) ? hard_significand(r, digits) : 0;
    return unbounded_scaled(ldexp(significand, exponent % 256), exponent - exponent % 256);
}

TEST(an_unbounded_exponent_never_underflows_or_overflows)
{
    MPFR_DECL_INIT(x, DBL_MANT_DIG);
    MPFR_DECL_INIT(y, DBL_MANT_DIG);
    MPFR_DECL_INIT(ours, DBL_MANT_DIG);
    mpfr_t right;
    mpfr_init(right);
    rng r = rng_seeded(2, 0);
    for (size_t round = 0; round < test_rounds(400); round++) {
        const float_format *f = format_unbounded(any_format(&r));
        rounding_begin((arithmetic){.format = f, .rounding = round % DETERMINISTIC_MODES});
        mpfr_set_prec(right, f->digits);
        for (size_t k = 0; k < 500; k++) {
            const arithmetic_op op = k % OP_COUNT;
            const int exponent = near(&r, 128 * near(&r, 0, 40), k % 3 ? 3 : 200);
            const int other = near(&r, exponent, k % 7 ? f->digits + 2 : 900);
            const unbounded_number a = hard_unbounded(&r, f->digits, exponent);
            const unbounded_number b =
                op == OP_SQUARE_ROOT ? a : hard_unbounded(&r, f->digits, other);
            set_mpfr(x, a);
            set_mpfr(y, b);
            mpfr_operation(right, op, x, y, mpfr_modes[simulated.rule.mode]);
            set_mpfr(ours, unbounded_operation(op, a, b));
            require(mpfr_nan_p(right) ? mpfr_nan_p(ours) : mpfr_equal_p(ours, right));
            require(mpfr_nan_p(right) || mpfr_signbit(ours) == mpfr_signbit(right));
        }
        assert_false(simulated.signals & (SIGNAL_UNDERFLOW | SIGNAL_OVERFLOW));
    }
    mpfr_clear(right);
}

/* The exact result's place between its two neighbours, from 0 to 1. */
static double place_between(arithmetic_op op, double x, double y, double down, double up)
{
    MPFR_DECL_INIT(a, DBL_MANT_DIG);
    MPFR_DECL_INIT(b, DBL_MANT_DIG);
    MPFR_DECL_INIT(r, 200);
    mpfr_set_d(a, x, MPFR_RNDN);
    mpfr_set_d(b, y, MPFR_RNDN);
    mpfr_operation(r, op, a, b, MPFR_RNDN);
    mpfr_sub_d(r, r, down, MPFR_RNDN);
    mpfr_div_d(r, r, up - down, MPFR_RNDN);
    return mpfr_get_d(r, MPFR_RNDN);
}

/* It rounds up with the probability that makes the mean exact: within five standard deviations in
 * each case, and over all cases together, where a bias of 0.3% of a last place would show. */
TEST(stochastic_rounding_is_unbiased)
{
    enum { REPEATS = 1000 };
    rng r = rng_seeded(3, 0);
    double total_excess = 0, total_variance = 0;
    for (size_t round = 0; round < test_rounds(3000); round++) {
        const float_format *f = any_format(&r);
        const arithmetic_op op = round % OP_COUNT;
        double a, b;
        hard_operands(&r, f, op, &a, &b);
        unsigned signals;
        const double down = expected((arithmetic){f, ROUND_DOWN, 0}, op, a, b, &signals);
        const double up = expected((arithmetic){f, ROUND_UP, 0}, op, a, b, &signals);
        if (!isfinite(down) || !isfinite(up))
            continue;
        rounding_begin((arithmetic){f, ROUND_STOCHASTIC, round});
        double ups = 0;
        for (size_t k = 0; k < REPEATS; k++) {
            const double result = bounded_operation(op, a, op == OP_SQUARE_ROOT ? a : b);
            require(result == down || result == up);
            ups += result != down;
        }
        const double p = down == up ? 0 : place_between(op, a, b, down, up);
        const double excess = ups - REPEATS * p, variance = REPEATS * p * (1 - p);
        if (fabs(excess) > 5 * sqrt(variance) + 3)
            fail_msg("%s: op %d of %a and %a went up %g times, for %g", f->name, op, a, b, ups,
                     REPEATS * p);
        total_excess += up > 0 ? excess : -excess;
        total_variance += variance;
    }
    require(total_variance > 1e5 && fabs(total_excess) < 5 * sqrt(total_variance));
}

/* Half way between the largest number and the next power of two, and far beyond both. */
TEST(stochastic_rounding_overflows_to_infinity)
{
    rounding_begin((arithmetic){format_named("binary16"), ROUND_STOCHASTIC, 1});
    size_t infinite = 0;
    for (size_t k = 0; k < 400; k++) {
        require(bounded_operation(OP_MULTIPLY, 300, -300) == -INFINITY);
        simulated.signals = 0;
        const double sum = bounded_operation(OP_ADD, 65504, 16);
        require(sum == (simulated.signals & SIGNAL_OVERFLOW ? INFINITY : 65504));
        infinite += sum == INFINITY;
    }
    assert_in_range(infinite, 150, 250);
}

TEST(a_double_rounds_to_the_nearest_number_of_a_format)
{
    rng r = rng_seeded(4, 0);
    for (size_t round = 0; round < test_rounds(20000); round++) {
        const float_format *f = any_format(&r);
        const int edge = round % 2 ? f->max_exponent : f->min_exponent - f->digits / 2;
        const double value = ldexp(hard_significand(&r, DBL_MANT_DIG), near(&r, edge, f->digits));
        unsigned signals;
        const double right = expected((arithmetic){.format = f}, OP_MULTIPLY, value, 1, &signals);
        require(same_number(format_round(f, value), right));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_of_an_8_bit_format),
        cmocka_unit_test(hard_cases_up_to_53_bits),
        cmocka_unit_test(a_column_is_scaled_as_by_the_plain_loop),
        cmocka_unit_test(an_unbounded_exponent_never_underflows_or_overflows),
        cmocka_unit_test(stochastic_rounding_is_unbiased),
        cmocka_unit_test(stochastic_rounding_overflows_to_infinity),
        cmocka_unit_test(a_double_rounds_to_the_nearest_number_of_a_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
