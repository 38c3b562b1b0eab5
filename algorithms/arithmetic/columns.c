/* A piece of a column is computed as if every product were usual. If one was not, the piece is done
 * again: allowing for subnormal numbers, and if that is not enough, an entry at a time. */
#include "algorithms/arithmetic/columns.h"

#include "common/vector_unit.h"

enum { PIECE = 64 };

/* A piece returns the exceptions of its entries, joined by |, and perhaps this. */
enum { SOME_UNUSUAL = 1 << 8 };

HOT_INLINE uint64_t round_product(double c, double u, rounding_rule rule, size_t i, double *product)
{
    unrounded r;
    r.high = c * u;
    r.low = fma(c, u, -r.high);
    rule.stream += i * STREAM_STEP;
    return round_by_rule(r, rule, product) ? SIGNAL_INEXACT : 0;
}

HOT_INLINE uint64_t bounded_piece(size_t count, double c, const double *u, double *y,
                                  rounding_rule rule)
{
    const double least = simulated.least, most = simulated.most;
    uint64_t seen = 0;
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(c * u[i]);
        const bool usual = ((size > least) | (u[i] == 0)) & (size < most);
        seen |= usual ? 0 : SOME_UNUSUAL;
        seen |= round_product(c, u[i], rule, i, &y[i]);
    }
    return seen;
}

/* The products are lifted by 2^LIFT, so that binary64's own subnormal numbers stay out of it. */
HOT_INLINE uint64_t subnormal_piece(size_t count, double c, const double *u, double *y,
                                    rounding_rule rule)
{
    enum { LIFT = 300 };
    const float_format *f = simulated.format;
    const double lift = power_of_two_in_range(LIFT), drop = power_of_two_in_range(-LIFT);
    const double normal = power_of_two_in_range(f->min_exponent + LIFT);
    const double spacing = normal * power_of_two_in_range(1 - f->digits), per_spacing = 1 / spacing;
    const double most = fmin(simulated.most * lift, 0x1p900);
    uint64_t seen = 0;
    for (size_t i = 0; i < count; i++) {
        unrounded r;
        r.high = c * (u[i] * lift);
        r.low = fma(c, u[i] * lift, -r.high);
        const bool usual = ((fabs(r.high) > 0x1p-900) | (u[i] == 0)) & (fabs(r.high) < most);
        seen |= usual ? 0 : SOME_UNUSUAL;

        double full, places;
        const unrounded in_places = {r.high * per_spacing, r.low * per_spacing};
        const uint64_t if_normal = round_by_rule(r, rule, &full) ? SIGNAL_INEXACT : 0;
        const uint64_t if_lost =
            fabs(full) < normal ? SIGNAL_INEXACT | SIGNAL_UNDERFLOW : SIGNAL_INEXACT;
        const uint64_t if_subnormal = round_to_integer(in_places, rule, &places) ? if_lost : 0;
        seen |= fabs(r.high) > normal ? if_normal : if_subnormal;
        y[i] = (fabs(r.high) > normal ? full : places * spacing) * drop;
        rule.stream += STREAM_STEP;
    }
    return seen;
}

/* An unbounded number as two words of one type, which compilers load and store in vectors. */
typedef uint64_t __attribute__((may_alias)) word;

HOT_INLINE unbounded_number load(const unbounded_number *u, size_t i)
{
    const word *words = (const word *)u;
    return (unbounded_number){double_of_bits(words[2 * i]), (int64_t)words[2 * i + 1]};
}

HOT_INLINE void store(unbounded_number *y, size_t i, double significand, int64_t exponent)
{
    word *words = (word *)y;
    words[2 * i] = bits_of_double(significand);
    words[2 * i + 1] = (uint64_t)exponent;
}

HOT_INLINE uint64_t unbounded_piece(size_t count, unbounded_number c, const unbounded_number *u,
                                    unbounded_number *y, rounding_rule rule)
{
    uint64_t seen = 0;
    for (size_t i = 0; i < count; i++) {
        const unbounded_number factor = load(u, i);
        double product;
        seen |= round_product(c.significand, factor.significand, rule, i, &product);
        const double size = fabs(c.significand * factor.significand);
        seen |= ((size > 0) & (size < INFINITY)) ? 0 : SOME_UNUSUAL;

        int64_t shift = fabs(product) >= 0x1p128 ? EXPONENT_STEP : 0;
        shift = fabs(product) < 0x1p-128 ? -EXPONENT_STEP : shift;
        store(y, i, product * power_of_two_in_range(-shift), c.exponent + factor.exponent + shift);
    }
    return seen;
}

/* Compiles `piece` for each kind of mode, since a choice inside its loop would keep it scalar. */
#define IN_THIS_MODE(piece, ...)                                                                   \
    (rule.mode == ROUND_NEAREST      ? piece(__VA_ARGS__, rule_in_mode(rule, ROUND_NEAREST))       \
     : rule.mode == ROUND_STOCHASTIC ? piece(__VA_ARGS__, rule_in_mode(rule, ROUND_STOCHASTIC))    \
                                     : piece(__VA_ARGS__, rule_in_mode(rule, ROUND_ZERO)))

HOT_INLINE rounding_rule rule_in_mode(rounding_rule rule, rounding_mode mode)
{
    rule.mode = mode;
    return rule;
}

/* True if the piece stands, and then the environment is as the plain loop would leave it. */
static bool accept(uint64_t seen, size_t count)
{
    if (seen & SOME_UNUSUAL)
        return false;
    simulated.signals |= (unsigned)seen;
    simulated.rule.stream += count * STREAM_STEP;
    return true;
}

VECTOR_BODY void scale_bounded_piece_body(size_t count, double c, const double *u, double *y)
{
    const rounding_rule rule = simulated.rule;
    double kept[PIECE];
    if (y == u)
        u = memcpy(kept, u, count * sizeof *u);
    const bool starts_usual = u[0] == 0 || fabs(c * u[0]) > simulated.least;
    if (starts_usual && accept(IN_THIS_MODE(bounded_piece, count, c, u, y), count))
        return;
    if (accept(IN_THIS_MODE(subnormal_piece, count, c, u, y), count))
        return;
    for (size_t i = 0; i < count; i++)
        y[i] = bounded_operation(OP_MULTIPLY, c, u[i]);
}
VECTORISED(scale_bounded_piece, (size_t count, double c, const double *u, double *y),
           (count, c, u, y))

VECTOR_BODY void scale_unbounded_piece_body(size_t count, unbounded_number c,
                                            const unbounded_number *u, unbounded_number *y)
{
    const rounding_rule rule = simulated.rule;
    unbounded_number kept[PIECE];
    if (y == u)
        u = memcpy(kept, u, count * sizeof *u);
    if (accept(IN_THIS_MODE(unbounded_piece, count, c, u, y), count))
        return;
    for (size_t i = 0; i < count; i++)
        y[i] = unbounded_operation(OP_MULTIPLY, c, u[i]);
}
VECTORISED(scale_unbounded_piece,
           (size_t count, unbounded_number c, const unbounded_number *u, unbounded_number *y),
           (count, c, u, y))

static size_t piece_at(size_t start, size_t count)
{
    return count - start < PIECE ? count - start : PIECE;
}

void bounded_scale(size_t count, double c, const double *u, double *y)
{
    for (size_t start = 0; start < count; start += PIECE)
        scale_bounded_piece(piece_at(start, count), c, u + start, y + start);
}

void unbounded_scale(size_t count, unbounded_number c, const unbounded_number *u,
                     unbounded_number *y)
{
    for (size_t start = 0; start < count; start += PIECE)
        scale_unbounded_piece(piece_at(start, count), c, u + start, y + start);
}

VECTOR_BODY void narrow_body(size_t count, const unbounded_number *u, double *y,
                             uint64_t *overflows)
{
    uint64_t seen = 0;
    for (size_t i = 0; i < count; i++) {
        const unbounded_number number = load(u, i);
        y[i] = unbounded_to_double(number);
        seen |= (uint64_t)((fabs(y[i]) == INFINITY) & (number.exponent != 0));
    }
    *overflows = seen;
}
VECTORISED(narrow, (size_t count, const unbounded_number *u, double *y, uint64_t *overflows),
           (count, u, y, overflows))

bool unbounded_to_doubles(size_t count, const unbounded_number *u, double *y)
{
    uint64_t overflows;
    narrow(count, u, y, &overflows);
    return overflows != 0;
}
