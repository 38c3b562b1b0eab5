/* A method of your own, for `tridinv COMMAND --plugin FILE.c`. It takes the file's name, and runs
 * in every format and rounding mode. The file includes this header and defines
 *
 *     static tridinv_outcome invert(task *m)
 *
 *   m->n              the order, an index_t
 *   real              the working type. Keep every number in it, and write constants as integers
 *   A(i, j), X(i, j)  entries, from 1; A is zero outside the band and outside the matrix
 *   new_vector(m)     a zeroed vector with indices 0 to n+1, freed for you; up to eight
 *   sqrt, fabs, copysign, fmin, fmax, isfinite, isinf, isnan      all that `real` has of math.h
 *   scale, combine, clear                    operations on columns: see algorithms/kernels.h
 *   ASSUMES(flags);   outside a function, states assumptions: see tridinv_method.h
 *
 * The file is compiled as C for binary64 and binary32, and as C++ for the simulated numbers, so it
 * keeps to what both languages accept. The headers in the folders beside this one are private. */
#ifndef TRIDINV_SOURCE_METHOD_H
#define TRIDINV_SOURCE_METHOD_H

#define REAL_ROUNDS_CONSTANTS
#include "algorithms/kernels.h"

#define TRIDINV_EXPORTED __attribute__((visibility("default")))

static tridinv_outcome invert(task *m);

static tridinv_outcome tridinv_run_invert(size_t n, const real *dl, const real *d, const real *du,
                                          real *x, size_t ldx)
{
    return task_run(invert, n, dl, d, du, x, ldx);
}

#ifdef __cplusplus

extern "C" {
#include "harness/runtime/answer.h"
}

#define ASSUMES(flags) static_assert(true, "the copy for binary64 states them")

static inline real sqrt(const operand &a)
{
    return square_root(a);
}

/* A double with the sign and the class of the number. */
static inline double tridinv_significand(real a)
{
    return a.number.value.significand;
}

static inline real fabs(const operand &a)
{
    const traced number = value_of(a.term);
    return expression(signbit(number.value.significand) ? negate(number, a.place) : number,
                      a.place);
}

static inline bool isfinite(real a)
{
    return isfinite(tridinv_significand(a));
}

static inline bool isinf(real a)
{
    return isinf(tridinv_significand(a));
}

static inline bool isnan(real a)
{
    return isnan(tridinv_significand(a));
}

static inline real copysign(const operand &a, const operand &b)
{
    const real size = fabs(a);
    const bool is_negative = signbit(value_of(b.term).value.significand);
    return expression(is_negative ? negate(size.number, a.place) : size.number, a.place);
}

static inline real fmin(const operand &a, const operand &b)
{
    const real left = a.term, right = b.term;
    return right < left || isnan(left) ? right : left;
}

static inline real fmax(const operand &a, const operand &b)
{
    const real left = a.term, right = b.term;
    return right > left || isnan(left) ? right : left;
}

static tridinv_outcome tridinv_run_traced(size_t n, const void *dl, const void *d, const void *du,
                                          void *x, size_t ldx)
{
    return tridinv_run_invert(n, (const real *)dl, (const real *)d, (const real *)du, (real *)x,
                              ldx);
}

extern "C" TRIDINV_EXPORTED bool tridinv_plugin_answer(const simulation_request *request)
{
    return answer_simulation(tridinv_run_traced, request);
}

#else

#define ASSUMES(flags) TRIDINV_EXPORTED const unsigned tridinv_plugin_assumes = (flags)

#ifdef REAL_IS_BINARY32
#define sqrt sqrtf
#define fabs fabsf
#define copysign copysignf
#define fmin fminf
#define fmax fmaxf
const tridinv_method tridinv_plugin = {TRIDINV_METHOD_VERSION, .binary32 = tridinv_run_invert};
#else
const tridinv_method tridinv_plugin = {TRIDINV_METHOD_VERSION, .binary64 = tridinv_run_invert};
#endif

#endif

/* So that a copy of a built-in method needs no other change than its #include. */
#undef METHOD
#define METHOD(id, name, reference, assumes, cost) ASSUMES(assumes)

#endif
