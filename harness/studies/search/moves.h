/* Random points of a search space, and random steps from a point. They know floating-point
 * arithmetic, and nothing of the method under test. */
#ifndef HARNESS_STUDIES_SEARCH_MOVES_H
#define HARNESS_STUDIES_SEARCH_MOVES_H

#include "common/rng.h"
#include "harness/studies/search/pattern.h"

typedef enum {
    SPACE_ENTRIES,   /* every entry is free, and of moderate size */
    SPACE_PERIODIC,  /* a short pattern of such entries, repeated */
    SPACE_EXPONENTS, /* every entry is free, from the subnormal numbers to the largest */
    SPACE_GRADED /* as the first, but draws have zeros and small entries, and steps are longer */
} search_space;
enum { SPACE_COUNT = 4 };

/* Indexed by search_space; NULL ends the list. */
extern const char *const search_space_names[];

typedef struct {
    search_space space;
    const float_format *precision;
    size_t longest; /* the longest period; outside the periodic space, the order */
    bool may_lower; /* see pattern.lowered */
} move_rules;

/* Both leave finite numbers of the precision in the pattern. */
void moves_draw(const move_rules *rules, rng *r, pattern *p);
void moves_step(const move_rules *rules, rng *r, pattern *p);

/* The A(k,k) that makes pivot k zero in elimination from the top (`down`) or from the bottom, in
 * precision p. It need not be finite. */
double moves_cancelling_entry(const tridiag *a, size_t k, bool down, const float_format *p);

#endif
