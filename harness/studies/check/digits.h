/* How many digits the entries of X have. They are counted from the values, so the count holds in
 * any file format, and after X has been converted from one to another. */
#ifndef HARNESS_STUDIES_CHECK_DIGITS_H
#define HARNESS_STUDIES_CHECK_DIGITS_H

#include "common/dense.h"

typedef struct {
    bool few;        /* fewer than the working precision can hold; otherwise the next two are 0 */
    int significant; /* the most that any entry has */
    int decimals;    /* the most places after the point */
    const float_format *shorter; /* the shortest usual format that holds every entry, if it is
                                    shorter than the working one; or NULL */
} digit_count;

/* For a finite X as it was read, before any rounding to the working precision p. */
digit_count digits_count(const dense *x, const float_format *p);

/* The most that printing with those digits can have moved an entry that is now `value`. */
double digits_rounding(const digit_count *digits, double value);

#endif
