/* Where the error of a result began and how it travelled, in a few lines. Each function appends to
 * the story, and is false only without memory. */
#ifndef HARNESS_STUDIES_EXPLAIN_STORY_H
#define HARNESS_STUDIES_EXPLAIN_STORY_H

#include "common/text.h"
#include "harness/studies/explain/blame.h"

typedef struct {
    const shadow *shadow;
    text *words;
    /* The operation most at fault: an underflow or overflow at the beginning; else the sum that
     * cancels most; else the most harmful rounding. NULL while none has been named. */
    const tape_step *culprit;
    bool blames_formula; /* exact arithmetic is wrong too, and the culprit is only its last step */
} story;

/* For a number of the method, finite or not. `name` is what to call it, such as "x(2,2)". */
bool story_of_node(story *s, const shadow_node *node, const char *name);

/* For a weighted sum of finite ones. */
bool story_of_sum(story *s, const blame_term *terms, size_t count, const char *name);

#endif
