/* How far a computed inverse X is from the exact one, Y. docs/results.md defines the figures. */
#ifndef ORACLE_SCORE_H
#define ORACLE_SCORE_H

#include "oracle/scaled_double.h"

/* The measured columns of a row, in order. */
typedef enum {
    MEASURE_COND,
    MEASURE_ERROR,
    MEASURE_RIGHT_RESIDUAL,
    MEASURE_LEFT_RESIDUAL,
    MEASURE_RESIDUAL_RATIO,
    MEASURE_ENTRY_ERROR
} measure;
enum { MEASURE_COUNT = 6 };

/* Indexed by measure: the columns' names. NULL ends the list. */
extern const char *const measure_names[];

/* Both paths print the same digits. */
typedef enum {
    SCORING_FAST, /* vector code with an error bound; MPFR where that leaves a digit in doubt */
    SCORING_MPFR  /* every entry in MPFR: the reference */
} scoring_path;

typedef struct {
    figure figures[NORM_COUNT][MEASURE_COUNT]; /* absent for norms not asked for */
    bool used_mpfr;
} score;

/* Scores a finite X against a non-singular A, in O(n) memory unless the 2-norm is asked for.
 * The precision of X sets eps and the smallest normal number. False without memory. */
bool oracle_score(oracle *o, const dense *x, norm_set norms, scoring_path path, score *result);

/* The largest magnitude of an entry of XA - I, or of AX - I, and where it is. */
figure oracle_largest_residual(const oracle *o, const dense *x, bool left, size_t *row,
                               size_t *column);

/* |x - y| / max(|y|, smallest normal number of p) for y = Y(i,j). A difference below
 * 2^-230 |y| is beneath the oracle's own error, and is given as zero. */
figure oracle_entry_error(const oracle *o, size_t i, size_t j, double x, const float_format *p);

/* The same before it is rounded, and signed; *difference becomes y - x. */
scaled_double oracle_compare_entry(const oracle *o, size_t i, size_t j, double x,
                                   const float_format *p, scaled_double *difference);

#endif
