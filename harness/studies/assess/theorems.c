#include "harness/studies/assess/theorems.h"

#include <string.h>

enum {
    RIGHT = 1 << PROPERTY_RIGHT_RESIDUAL,
    LEFT = 1 << PROPERTY_LEFT_RESIDUAL,
    ERROR = 1 << PROPERTY_ERROR, /* which is no larger than either residual */
    BOUNDS = RIGHT | LEFT | ERROR,
    EVERYTHING = BOUNDS | 1 << PROPERTY_BREAKDOWN | 1 << PROPERTY_RANGE
};

/* Each holds on all the matrices that are judged. The bounds are those for rounding to nearest. */
static const struct {
    const char *method;
    unsigned properties;
    theorem theorem;
} theorems[] = {
    {"kw-basic", BOUNDS, {"Theorem 1", "proof.md", 5, 3, true}},
    {"kw-extended", BOUNDS, {"Theorem 4", "proof-extended.md", 7, 0, true}},
};

bool theorem_find(const assessment_terms *terms, property p, theorem *found)
{
    const arithmetic how = terms->setup.arithmetic;
    for (size_t k = 0; k < sizeof theorems / sizeof *theorems; k++) {
        if (strcmp(theorems[k].method, terms->setup.method->name) != 0)
            continue;
        if (!(theorems[k].properties & 1U << p))
            continue;
        const double scale = hypotheses_eps(how) / format_eps(how.format);
        *found = theorems[k].theorem;
        found->slope *= scale;
        found->offset *= scale;
        return true;
    }
    return false;
}
