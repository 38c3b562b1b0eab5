/* Makes a matrix smaller and its entries simpler, as long as it keeps a property. */
#ifndef HARNESS_STUDIES_SEARCH_SHRINK_H
#define HARNESS_STUDIES_SEARCH_SHRINK_H

#include "common/problem.h"
#include "common/tridiag.h"

/* Sets *holds. False only for a fault. */
typedef bool shrink_property(void *context, const tridiag *a, bool *holds, problem *why);

/* Replaces `a`, which has the property, by a matrix that has it too and on which no single step
 * improves: dropping rows, rescaling, or giving an entry fewer digits. The entries are short
 * decimals in binary64; the property is expected to round them to p. */
bool shrink(tridiag *a, const float_format *p, shrink_property *property, void *context,
            problem *why);

#endif
