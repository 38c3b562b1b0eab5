/* Binary floating-point numbers of any length, in memory that the caller owns. They use only those
 * mpn functions of GMP that never allocate, since GMP aborts when its allocation fails. */
#ifndef LIB_BIG_H
#define LIB_BIG_H

#include <gmp.h>

#include "lib/scalar.h"

_Static_assert(GMP_NUMB_BITS == 64, "a limb must hold the significand of a double");

/* +-limbs 2^exponent. The top limb is not zero, and zero has no limbs. */
typedef struct {
    mp_limb_t *limbs;
    mp_size_t size;
    int64_t exponent;
    bool negative;
} big;

/* A double as +-odd 2^exponent; odd is 0 for zero. */
typedef struct {
    mp_limb_t odd;
    int64_t exponent;
    bool negative;
} dyadic;

/* The limbs that every number needs room for, when differences are rounded to `length` limbs. */
static inline size_t big_room(mp_size_t length)
{
    return 2 * (size_t)length + 8;
}

dyadic tridinv_dyadic_of(double x);

/* product = x factor, exactly. The product may be x. */
void tridinv_big_multiply(big *product, const big *x, dyadic factor);

/* Divides all parts of x and of the factor by their greatest common odd divisor, and returns it. */
mp_limb_t tridinv_big_cancel(big *x, dyadic *factor, size_t parts);

/* difference = a - b in at most `length` limbs, for a and b of at most length + 2. True if it is
 * exact; otherwise the error is below 2^(65 - 64 length) times the result. */
bool tridinv_big_subtract(big *difference, const big *a, const big *b, mp_size_t length);

/* x, normalised, with a relative error below 4 u^2. */
scaled tridinv_big_round(const big *x);

#endif
