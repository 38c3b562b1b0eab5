/* X - Y with each entry of Y as a double-double product and a separate exponent, and a bound on
 * what that leaves out. docs/theory/oracle.md derives the bound. */
#include <stdlib.h>
#include <string.h>

#include "common/vector_unit.h"
#include "oracle/internal.h"
#include "oracle/tally.h"

_Static_assert(GMP_NUMB_BITS == 64, "factors are split from their two leading limbs");

/* An entry of X - Y is off by at most ROUNDING |y|, plus CLAMPING times the largest entry. */
static const double ROUNDING = 0x1p-100, CLAMPING = 0x1p-290;

enum { BIAS = DBL_MAX_EXP - 1, FRACTION_BITS = DBL_MANT_DIG - 1, DEEPEST_SHIFT = -300 };
static const int64_t EXPONENT_OF_ZERO = INT64_MIN / 4;

static bool split(oracle *o)
{
    size_t count = 4 * o->a.n;
    split_factors s = {.high = malloc(2 * count * sizeof *s.high),
                       .exponent = malloc(count * sizeof *s.exponent)};
    if (!s.high || !s.exponent) {
        free(s.high);
        free(s.exponent);
        return false;
    }
    s.low = s.high + count;
    for (size_t k = 0; k < count; k++) {
        mpfr_srcptr factor = o->y.numbers + k;
        s.high[k] = s.low[k] = 0;
        s.exponent[k] = EXPONENT_OF_ZERO;
        if (mpfr_zero_p(factor))
            continue;
        const mp_limb_t *top = (const mp_limb_t *)mpfr_custom_get_significand(factor) +
                               (o->y.working_bits - 1) / GMP_NUMB_BITS;
        double sign = mpfr_signbit(factor) ? -1 : 1;
        s.high[k] = sign * (double)(top[0] >> 11) * 0x1p-52;
        s.low[k] = sign * (double)(top[0] << 53 | top[-1] >> 11) * 0x1p-116;
        s.exponent[k] = mpfr_get_exp(factor) - 1;
    }
    o->split = s;
    return true;
}

static inline int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t bits_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline double of_bits(uint64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* For an exponent of a normal number. */
static inline double power_of_two(int64_t exponent)
{
    return of_bits((uint64_t)(exponent + BIAS) << FRACTION_BITS);
}

static inline double shrinking_by(int64_t exponent)
{
    return power_of_two(larger(exponent, DEEPEST_SHIFT));
}

typedef struct {
    split_factors factors;
    int64_t least_exponent; /* of a normal number in the working precision */
    int64_t scale;          /* of the differences */
    double *column;         /* holds a column of X, and then that of (X - Y) / 2^scale */
    /* The largest relative error of an entry, as the bits of a double whose sign bit is a twelfth
     * bit of exponent. Such numbers are ordered as integers. */
    uint64_t worst;
} comparison;

/* Rows from..to-1 of a column of Y are the factors from index `vector` on, times factor `scalar`;
 * or they are zeros. */
VECTOR_BODY void compare_rows_body(comparison *c, size_t from, size_t to, size_t vector,
                                   size_t scalar, bool zeros)
{
    const double *high = c->factors.high + vector, *low = c->factors.low + vector;
    const int64_t *exponent = c->factors.exponent + vector;
    double s_high = zeros ? 0 : c->factors.high[scalar], s_low = zeros ? 0 : c->factors.low[scalar];
    int64_t s_exponent = zeros ? EXPONENT_OF_ZERO : c->factors.exponent[scalar];
    int64_t least = c->least_exponent, scale = c->scale;
    double *column = c->column;
    uint64_t worst = c->worst;

#pragma omp simd reduction(max : worst)
    for (size_t i = from; i < to; i++) {
        /* y = (p + q) 2^y_exponent */
        double p = high[i] * s_high;
        double q = fma(high[i], s_high, -p) + (high[i] * s_low + low[i] * s_high);
        int64_t y_exponent = exponent[i] + s_exponent;

        /* x - y = difference 2^e, where 2^e is near the larger of the two. */
        int64_t x_exponent = (int64_t)(bits_of(column[i]) << 1 >> (FRACTION_BITS + 1)) - BIAS;
        int64_t unit = larger(y_exponent, least), e = larger(unit, x_exponent);
        double down = shrinking_by(y_exponent - e);
        double difference = (column[i] * power_of_two(1 - e) * 0.5 - p * down) - q * down;
        column[i] = difference * shrinking_by(e - scale);

        /* max(|y|, smallest normal) = size 2^unit */
        int64_t size_bits = (int64_t)bits_of(fabs(p) * shrinking_by(y_exponent - unit));
        double size = of_bits((uint64_t)larger(size_bits, (int64_t)bits_of(1)));
        uint64_t error = bits_of(fabs(difference) / size) + ((uint64_t)(e - unit) << FRACTION_BITS);
        worst = error > worst ? error : worst;
    }
    c->worst = worst;
}
VECTORISED(compare_rows,
           (comparison * c, size_t from, size_t to, size_t vector, size_t scalar, bool zeros),
           (c, from, to, vector, scalar, zeros))

static void compare_column(comparison *c, const factors *y, const dense *x, size_t j)
{
    size_t n = x->n, top = y->upper.first[j], bottom = y->lower.last[j] + 1;
    dense_column(x, j, c->column);
    compare_rows(c, 0, top, 0, 0, true);
    compare_rows(c, top, j + 1, (size_t)(y->upper.head - y->numbers),
                 (size_t)(y->upper.tail - y->numbers) + j, false);
    compare_rows(c, j + 1, bottom, (size_t)(y->lower.tail - y->numbers),
                 (size_t)(y->lower.head - y->numbers) + j, false);
    compare_rows(c, bottom, n, 0, 0, true);
}

static double doubt_of(scaled_double value, double noise, size_t n)
{
    double size = scaled_value(value);
    return size > noise ? noise / (size - noise) + tally_rounding(n) : INFINITY;
}

static void conclude(const oracle *o, const comparison *c, norm p, errors *e)
{
    size_t n = o->a.n;
    double rounding = ROUNDING * (p == NORM_2 ? sqrt((double)n) : 1);
    e->relative.value[p] = scaled_over(e->relative.value[p], o->inverse_norm[p]);
    scaled_double clamping =
        scaled_over(scaled_of(CLAMPING * (double)n, c->scale), o->inverse_norm[p]);
    if (clamping.exponent < 0)
        e->relative.doubt[p] = doubt_of(e->relative.value[p], rounding + scaled_value(clamping), n);
    else /* X dwarfs Y: compare without leaving the range of double */
        e->relative.doubt[p] = doubt_of(scaled_over(e->relative.value[p], clamping), 2, n);

    uint64_t fraction = c->worst & (((uint64_t)1 << FRACTION_BITS) - 1);
    e->entry.value[p] =
        scaled_of(of_bits(bits_of(1) | fraction), (int64_t)(c->worst >> FRACTION_BITS) - BIAS);
    e->entry.doubt[p] = doubt_of(e->entry.value[p], ROUNDING, 0);
}

bool fast_errors(oracle *o, const dense *x, int x_exponent, norm_set norms, errors *e)
{
    int64_t least = ilogb(format_smallest_normal(x->precision));
    int64_t y_exponent = o->inverse_norm[__builtin_ctz(norms)].exponent; /* bounds every entry */
    if (y_exponent > BIAS) {
        for (norm p = 0; p < (norm)NORM_COUNT; p++)
            e->relative.doubt[p] = e->entry.doubt[p] = INFINITY;
        return true;
    }
    if (!o->split.high && !split(o))
        return false;

    tally t;
    int64_t scale = larger(larger(x_exponent, y_exponent), least);
    bool ok = tally_init(&t, x->n, norms, scale);
    comparison c = {o->split, least, scale, t.column, 0};
    for (size_t j = 0; ok && j < x->n; j++) {
        compare_column(&c, &o->y, x, j);
        tally_add(&t);
    }
    ok = ok && tally_finish(&t, e->relative.value);
    for (norm p = 0; ok && p < (norm)NORM_COUNT; p++)
        if (norms & NORM_BIT(p))
            conclude(o, &c, p, e);
    tally_free(&t);
    return ok;
}
