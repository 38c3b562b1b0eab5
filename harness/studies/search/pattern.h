/* A point of a search space: columns of a tridiagonal matrix, to be repeated to any order. */
#ifndef HARNESS_STUDIES_SEARCH_PATTERN_H
#define HARNESS_STUDIES_SEARCH_PATTERN_H

#include "common/dense.h"
#include "common/text.h"
#include "common/tridiag.h"

typedef struct {
    size_t period;
    /* The matrix is scaled by the power of two that puts its smallest entry just clear of
     * underflow. No rounding changes, and the inverse has the whole exponent range to decay in. */
    bool lowered;
    double *entries; /* subdiagonal, diagonal, superdiagonal: `period` numbers each */
} pattern;

/* Makes room for any period up to `longest`. False without memory. */
bool pattern_init(pattern *p, size_t longest);
void pattern_free(pattern *p); /* takes a zeroed struct */

/* `to` must have room. */
void pattern_assign(pattern *to, const pattern *from);

/* Initialises `a` as the pattern repeated to order n. False without memory. */
bool pattern_expand(const pattern *p, size_t n, const float_format *working, tridiag *a);

/* Appends a spec of the generator `periodic`: the first `period` columns of A, repeated to order n.
 */
void pattern_put_spec(const tridiag *a, size_t period, size_t n, text *out);

/* Whether the corners of the inverse would underflow at order n, if its entries went on decaying
 * as they do in X, the inverse at a smaller order of two periods or more. */
bool pattern_would_underflow(const pattern *p, const dense *x, size_t n);

#endif
