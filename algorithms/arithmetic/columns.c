/* A piece of a column is computed as if every product were usual. If one was not, the piece is done
 * again, an entry at a time. */
#include "algorithms/arithmetic/columns.h"

#include "common/vector_unit.h"

enum { PIECE = 64 };

/* What the entries of a piece have shown, joined by |. */
enum { SOME_INEXACT = 1, SOME_UNUSUAL = 2 };

HOT_INLINE uint64_t round_product(double c, double u, rounding_rule rule, size_t i, double *product)
{
    unrounded r;
    r.high = c * u;
    r.low = fma(c, u, -r.high);
    rule.stream += i * STREAM_STEP;
    return round_by_rule(r, rule, product) ? SOME_INEXACT : 0;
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

HOT_INLINE uint64_t unbounded_piece(size_t count, unbounded_number c, const unbounded_number *u,
                                    unbounded_number *y, rounding_rule rule)
{
    uint64_t seen = 0;
    for (size_t i = 0; i < count; i++) {
        double product;
        seen |= round_product(c.significand, u[i].significand, rule, i, &product);
        const double size = fabs(c.significand * u[i].significand);
        seen |= (size > 0) & (size < INFINITY) ? 0 : SOME_UNUSUAL;

        const int64_t steps =
            (int64_t)(fabs(product) >= 0x1p128) - (int64_t)(fabs(product) < 0x1p-128);
        y[i].significand = product * power_of_two_in_range(-steps * EXPONENT_STEP);
        y[i].exponent = c.exponent + u[i].exponent + steps * EXPONENT_STEP;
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
    simulated.signals |= seen & SOME_INEXACT ? SIGNAL_INEXACT : 0;
    simulated.rule.stream += count * STREAM_STEP;
    return true;
}

VECTOR_BODY void scale_bounded_piece_body(size_t count, double c, const double *u, double *y)
{
    const rounding_rule rule = simulated.rule;
    double kept[PIECE];
    if (y == u)
        u = memcpy(kept, u, count * sizeof *u);
    if (accept(IN_THIS_MODE(bounded_piece, count, c, u, y), count))
        return;
    for (size_t i = 0; i < count; i++) {
        y[i] = bounded_operation(OP_MULTIPLY, c, u[i]);
        rounding_advance();
    }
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
    for (size_t i = 0; i < count; i++) {
        y[i] = unbounded_operation(OP_MULTIPLY, c, u[i]);
        rounding_advance();
    }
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
        const unbounded_number number = {u[i].significand, u[i].exponent};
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
