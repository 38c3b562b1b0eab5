/* What the files of the oracle share. */
#ifndef ORACLE_INTERNAL_H
#define ORACLE_INTERNAL_H

#include "oracle/factors.h"
#include "oracle/scaled_double.h"

/* Factors as (high + low) * 2^exponent with 1 <= |high| < 2, to a relative error of 2^-105. */
typedef struct {
    double *high, *low;
    int64_t *exponent;
} split_factors;

struct oracle {
    tridiag a;
    factors y;
    split_factors split; /* y.numbers in the same order; made when fast scoring first needs it */
    norm_set measured;   /* the norms that the next two arrays hold */
    scaled_double inverse_norm[NORM_COUNT], cond[NORM_COUNT];
};

/* The least e with |A(i,j)| < 2^e for all entries. */
int condition_exponent_of_a(const oracle *o);

/* A quantity in each norm. `doubt` bounds the relative distance from what the MPFR path finds. */
typedef struct {
    scaled_double value[NORM_COUNT];
    double doubt[NORM_COUNT];
} estimate;

typedef struct {
    estimate right, left; /* of AX - I and XA - I */
} residuals;

typedef struct {
    estimate relative; /* the norm of X - Y over that of Y */
    estimate entry;    /* the largest relative error of an entry, repeated for each norm */
} errors;

/* All are false without memory. The exponent of X is the least e with |X(i,j)| < 2^e. */
int fast_exponent(const dense *x);
bool fast_residuals(const oracle *o, const dense *x, int x_exponent, norm_set norms, residuals *r);
bool fast_errors(oracle *o, const dense *x, int x_exponent, norm_set norms, errors *e);
bool reference_residuals(const oracle *o, const dense *x, norm_set norms, residuals *r);

/* X must differ from Y: the precision rises until the difference shows. */
bool reference_errors(const oracle *o, const dense *x, norm_set norms, errors *e);

#endif
