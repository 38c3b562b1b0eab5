/* Where the error of a result began and how it travelled, in a few lines. Each function appends to
 * `out`, and is false only without memory. */
#ifndef HARNESS_STUDIES_EXPLAIN_STORY_H
#define HARNESS_STUDIES_EXPLAIN_STORY_H

#include "common/text.h"
#include "harness/studies/explain/blame.h"

/* For a number of the method, finite or not. `name` is what to call it, such as "x(2,2)". */
bool story_of_node(const shadow *s, const shadow_node *node, const char *name, text *out);

/* For a weighted sum of finite ones. */
bool story_of_sum(const shadow *s, const blame_term *terms, size_t count, const char *name,
                  text *out);

#endif
