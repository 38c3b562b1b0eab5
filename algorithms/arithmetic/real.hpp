/* The type `real` of a method that is compiled as C++: a number whose operators call the simulated
 * arithmetic. Each of its three kinds supplies a representation and four functions on it. */
#ifndef ALGORITHMS_ARITHMETIC_REAL_HPP
#define ALGORITHMS_ARITHMETIC_REAL_HPP

#include <math.h>

extern "C" {
#include "algorithms/arithmetic/columns.h"
#include "algorithms/arithmetic/tape.h"
}

/* Two doubles that compare as two numbers do. */
struct comparable {
    double left, right;
};

HOT_INLINE comparable comparable_of(unbounded_number a, unbounded_number b)
{
    if (a.exponent != b.exponent)
        unbounded_align(&a, &b);
    return {a.significand, b.significand};
}

#if defined(REAL_IS_BOUNDED)

#define TYPED(name) name##_bounded
#define SIMULATED_SCALE bounded_scale
typedef double representation;

HOT_INLINE double constant(double value)
{
    return value;
}

HOT_INLINE double operate(arithmetic_op op, double a, double b, source_line)
{
    return bounded_operation(op, a, b);
}

HOT_INLINE double negate(double a, source_line)
{
    return -a;
}

HOT_INLINE comparable comparable_of(double a, double b)
{
    return {a, b};
}

#elif defined(REAL_IS_UNBOUNDED)

#define TYPED(name) name##_unbounded
#define SIMULATED_SCALE unbounded_scale
typedef unbounded_number representation;

HOT_INLINE unbounded_number constant(double value)
{
    return value == 0 ? unbounded_number{value, 0} : unbounded_scaled(value, 0);
}

HOT_INLINE unbounded_number operate(arithmetic_op op, unbounded_number a, unbounded_number b,
                                    source_line)
{
    return unbounded_operation(op, a, b);
}

HOT_INLINE unbounded_number negate(unbounded_number a, source_line)
{
    return {-a.significand, a.exponent};
}

#else

#define TYPED(name) name##_traced
typedef traced representation;

HOT_INLINE traced constant(double value)
{
#ifdef REAL_ROUNDS_CONSTANTS /* a user may write 0.1, which no built-in method does */
    return tape_constant(value);
#else
    return {unbounded_scaled(value, 0), 0};
#endif
}

HOT_INLINE traced operate(arithmetic_op op, traced a, traced b, source_line place)
{
    return tape_operation(op, a, b, place);
}

HOT_INLINE traced negate(traced a, source_line place)
{
    return tape_negation(a, place);
}

HOT_INLINE comparable comparable_of(traced a, traced b)
{
    return comparable_of(a.value, b.value);
}

#define ON_BEHALF_OF_CALLER(call) (tape_credit({__FILE__, __LINE__}), call, tape_credit({}))

#endif

/* Each copy of the methods has its own type of this name. */
#define NUMBERS TYPED(numbers)
inline namespace NUMBERS
{

struct operand;

/* What an operator returns. Compilers evaluate the two sides of an operator in either order, and in
 * stochastic rounding the order decides which operation gets which random number. So in that mode
 * an operator only notes its operands, which live to the end of the statement, and value_of does
 * the operations from left to right. The order of two calls, or of two arguments of one call, is
 * still the compiler's: the built-in methods never round in both. */
struct expression {
    representation number; /* the result, unless it is pending */
    enum { DONE, PENDING_NEGATION, PENDING_OPERATION } state;
    arithmetic_op op;
    const operand *left, *right; /* a square root has right = left */

    expression(double value) : number(constant(value)), state(DONE)
    {
    }
    expression(representation value, source_line) : number(value), state(DONE)
    {
    }
    explicit expression(const operand *negated) : number(), state(PENDING_NEGATION), left(negated)
    {
    }
    expression(arithmetic_op operation, const operand *a, const operand *b)
        : number(), state(PENDING_OPERATION), op(operation), left(a), right(b)
    {
    }
};

static representation evaluate(const expression &pending);

HOT_INLINE representation value_of(const expression &e)
{
    return e.state == expression::DONE ? e.number : evaluate(e);
}

struct real {
    representation number;

    real() = default;
    real(double value) : number(constant(value))
    {
    }
    real(const expression &e) : number(value_of(e))
    {
    }
};

/* A default argument is evaluated where the call stands, so an operand knows its line. */
struct operand {
    expression term;
    source_line place;

    operand(const expression &a, const char *file = __builtin_FILE(), int line = __builtin_LINE())
        : term(a), place{file, line}
    {
    }
    operand(real a, const char *file = __builtin_FILE(), int line = __builtin_LINE())
        : term(a.number, {}), place{file, line}
    {
    }
    operand(double a, const char *file = __builtin_FILE(), int line = __builtin_LINE())
        : term(a), place{file, line}
    {
    }
};

static representation evaluate(const expression &pending)
{
    const representation a = value_of(pending.left->term);
    if (pending.state == expression::PENDING_NEGATION)
        return negate(a, pending.left->place);
    const representation b = pending.op == OP_SQUARE_ROOT ? a : value_of(pending.right->term);
    return operate(pending.op, a, b, pending.right->place);
}

} // namespace NUMBERS

HOT_INLINE expression operation(arithmetic_op op, const operand &a, const operand &b)
{
    if (simulated.rule.mode == ROUND_STOCHASTIC)
        return expression(op, &a, &b);
    return expression(operate(op, a.term.number, b.term.number, b.place), b.place);
}

#define ARITHMETIC_OPERATOR(symbol, op)                                                            \
    HOT_INLINE expression operator symbol(const operand &a, const operand &b)                      \
    {                                                                                              \
        return operation(op, a, b);                                                                \
    }                                                                                              \
    HOT_INLINE real &operator symbol##=(real &a, const operand &b)                                 \
    {                                                                                              \
        return a = a symbol b;                                                                     \
    }

ARITHMETIC_OPERATOR(+, OP_ADD)
ARITHMETIC_OPERATOR(-, OP_SUBTRACT)
ARITHMETIC_OPERATOR(*, OP_MULTIPLY)
ARITHMETIC_OPERATOR(/, OP_DIVIDE)

HOT_INLINE expression operator-(const operand &a)
{
    if (a.term.state != expression::DONE)
        return expression(&a);
    return expression(negate(a.term.number, a.place), a.place);
}

HOT_INLINE expression square_root(const operand &a)
{
    return operation(OP_SQUARE_ROOT, a, a);
}

#define ORDER_OPERATOR(symbol)                                                                     \
    HOT_INLINE bool operator symbol(const operand &a, const operand &b)                            \
    {                                                                                              \
        const representation left = value_of(a.term);                                              \
        const comparable pair = comparable_of(left, value_of(b.term));                             \
        return pair.left symbol pair.right;                                                        \
    }

ORDER_OPERATOR(<)
ORDER_OPERATOR(>)
ORDER_OPERATOR(<=)
ORDER_OPERATOR(>=)

HOT_INLINE bool operator==(const operand &a, const operand &b)
{
    const representation left = value_of(a.term);
    const comparable pair = comparable_of(left, value_of(b.term));
#ifdef REAL_IS_TRACED
    if (pair.left == pair.right)
        tape_equality(left, a.place);
#endif
    return pair.left == pair.right;
}

HOT_INLINE bool operator!=(const operand &a, const operand &b)
{
    return !(a == b);
}

#endif
