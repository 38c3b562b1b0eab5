/* Which rounding does the most harm to a result, and by which way.
 *
 * One pass from the result backwards, with the multiples of multiples.h, splits the result's error
 * exactly into one term for each rounding. */
#ifndef HARNESS_STUDIES_EXPLAIN_BLAME_H
#define HARNESS_STUDIES_EXPLAIN_BLAME_H

#include "harness/studies/explain/shadow.h"

/* The result is a sum of such terms, each of them finite. */
typedef struct {
    const shadow_node *node;
    double weight;
} blame_term;

typedef struct {
    /* From the rounding with the largest term to the result, each node an operand of the next,
     * along the way that carries most of it. The length is 0 if nothing was rounded. An operation
     * with an operand that is not finite answers for its whole error, so the path may start at one.
     */
    const shadow_node **path;
    size_t length;
    size_t roundings; /* whose term is not zero */
    double share;     /* of the largest term in the sum of all their magnitudes */
} blame;

/* False without memory. The caller frees b->path. */
bool blame_find(const shadow *s, const blame_term *terms, size_t count, blame *b);

#endif
