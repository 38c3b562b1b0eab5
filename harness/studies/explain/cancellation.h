/* The sums that magnify a relative error on its way to a result. */
#ifndef HARNESS_STUDIES_EXPLAIN_CANCELLATION_H
#define HARNESS_STUDIES_EXPLAIN_CANCELLATION_H

#include "harness/studies/explain/blame.h"

/* A sum may cancel and do no harm, if its result is later added to something larger. Only the bits
 * that are never won back count as lost. */
typedef struct {
    size_t count;              /* of the sums that lose bits */
    size_t first, last, worst; /* places on the path */
    double lost;               /* bits, by all of them; infinite if the exact result is zero */
    double lost_by_worst;
    size_t below, above; /* how many of them are entries of X on each side of the diagonal */
} cancellations;

cancellations cancellations_along(const blame *b);

/* The bits by which operation k > 0 of the path magnifies the relative error that reaches it. */
double cancellation_bits(const blame *b, size_t k);

#endif
