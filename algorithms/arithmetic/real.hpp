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
    return {unbounded_scaled(value, 0), 0};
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

struct real {
    representation number;

    real() = default;
    real(const real &) = default;
    real(double value) : number(constant(value))
    {
    }
    real(representation value, source_line) : number(value)
    {
    }
    real &operator=(real other)
    {
        rounding_advance();
        number = other.number;
        return *this;
    }
};

/* A default argument is evaluated where the call stands, so an operand knows its line. */
struct operand {
    representation number;
    source_line place;

    operand(real a, const char *file = __builtin_FILE(), int line = __builtin_LINE())
        : number(a.number), place{file, line}
    {
    }
    operand(double a, const char *file = __builtin_FILE(), int line = __builtin_LINE())
        : number(constant(a)), place{file, line}
    {
    }
};

} // namespace NUMBERS

#define ARITHMETIC_OPERATOR(symbol, op)                                                            \
    HOT_INLINE real operator symbol(operand a, operand b)                                          \
    {                                                                                              \
        return real(operate(op, a.number, b.number, b.place), b.place);                            \
    }                                                                                              \
    HOT_INLINE real &operator symbol##=(real &a, operand b)                                        \
    {                                                                                              \
        return a = a symbol b;                                                                     \
    }

ARITHMETIC_OPERATOR(+, OP_ADD)
ARITHMETIC_OPERATOR(-, OP_SUBTRACT)
ARITHMETIC_OPERATOR(*, OP_MULTIPLY)
ARITHMETIC_OPERATOR(/, OP_DIVIDE)

HOT_INLINE real operator-(operand a)
{
    return real(negate(a.number, a.place), a.place);
}

HOT_INLINE real square_root(operand a)
{
    return real(operate(OP_SQUARE_ROOT, a.number, a.number, a.place), a.place);
}

#define ORDER_OPERATOR(symbol)                                                                     \
    HOT_INLINE bool operator symbol(operand a, operand b)                                          \
    {                                                                                              \
        const comparable pair = comparable_of(a.number, b.number);                                 \
        return pair.left symbol pair.right;                                                        \
    }

ORDER_OPERATOR(<)
ORDER_OPERATOR(>)
ORDER_OPERATOR(<=)
ORDER_OPERATOR(>=)

HOT_INLINE bool operator==(operand a, operand b)
{
    const comparable pair = comparable_of(a.number, b.number);
#ifdef REAL_IS_TRACED
    if (pair.left == pair.right)
        tape_equality(a.number, a.place);
#endif
    return pair.left == pair.right;
}

HOT_INLINE bool operator!=(operand a, operand b)
{
    return !(a == b);
}

#endif
