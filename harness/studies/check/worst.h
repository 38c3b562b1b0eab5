/* The entries of X that are furthest from the exact inverse Y. */
#ifndef HARNESS_STUDIES_CHECK_WORST_H
#define HARNESS_STUDIES_CHECK_WORST_H

#include "harness/studies/check/digits.h"
#include "oracle/oracle.h"

typedef struct {
    size_t i, j; /* from 0 */
    double value;
    char exact[48];  /* Y(i,j), whose exponent may be beyond that of a double */
    bool is_nearest; /* the value is Y(i,j) rounded to the format's digits */
    figure error;    /* as in the column entry_error */
} worst_entry;

/* Of several that are equally bad, the first by columns is named. */
typedef struct {
    worst_entry relative, absolute;
} worst_entries;

worst_entries worst_find(const oracle *o, const dense *x);

/* Whether every entry is as near to Y's as printing with `digits` allows, given a further error of
 * `slack` times the largest entry of X. */
bool worst_is_rounding(const oracle *o, const dense *x, const digit_count *digits, double slack);

#endif
