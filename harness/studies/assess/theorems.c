#include "harness/studies/assess/theorems.h"

#include <stdio.h>
#include <string.h>

#include "harness/engine/plugins/loaded.h"

/* The error is no larger than either residual. */
enum {
    ERROR = 1 << PROPERTY_ERROR,
    RIGHT = 1 << PROPERTY_RIGHT_RESIDUAL | ERROR,
    LEFT = 1 << PROPERTY_LEFT_RESIDUAL | ERROR,
    BOTH = RIGHT | LEFT,
    BREAKDOWN = 1 << PROPERTY_BREAKDOWN,
    RANGE = 1 << PROPERTY_RANGE
};

/* Some proofs need the theorems' eps to be no larger than this. */
#define SMALL_EPS 0x1p-9

/* Each holds on all the matrices that are judged, and the first that fits is named. The bounds are
 * those for rounding to nearest. */
static const struct {
    const char *methods; /* with a space before and after each */
    unsigned properties;
    bool needs_small_eps;
    theorem theorem;
} theorems[] = {
    {" kw-basic ", ERROR, false, {"Theorem 1", "proof.md", 4, 3, .in_coq = false}},
    {" kw-basic ", LEFT, false, {"Theorem 1", "proof.md", 4, 3, .in_coq = true}},
    {" kw-basic ", RIGHT, false, {"Theorem 1", "proof.md", 5, 3, .in_coq = true}},
    {" kw-extended kw-mixed ",
     BOTH | BREAKDOWN,
     false,
     {"Theorem 4", "proof-extended.md", 7, 0, .in_coq = true}},
    {" lewis lewis-symmetry kw-sweep kw-diagonals ",
     BOTH,
     false,
     {"Theorem 5", "proof-general.md", 7, 0, .in_coq = true}},
    {" kw-rows ", BOTH, false, {"Theorem 5", "proof-general.md", 9, 0, .in_coq = true}},
    {" usmani ", BOTH, false, {"Theorem 5", "proof-general.md", 4, 0, .in_coq = true}},
    {" scaled-minors ",
     BOTH | BREAKDOWN | RANGE,
     false,
     {"the bound on each entry", "error-analysis.md", 0.7, 0.7, .in_coq = false}},
    {" gepp lapack-gtsv lapack-gttrs ",
     RIGHT,
     false,
     {"Proposition 3", "one-sided.md", 7, 0, .in_coq = false}},
    {" lapack-getri ", LEFT, false, {"Proposition 4", "one-sided.md", 8, 0, .in_coq = false}},
    {" givens ", RIGHT, true, {"Proposition 5", "one-sided.md", 10, 0, .in_coq = false}},
    {" diagonal-pivoting ", RIGHT, true, {"Proposition 6", "one-sided.md", 8, 0, .in_coq = false}},
    {" twisted ", LEFT, false, {"Proposition 7", "one-sided.md", 7, 0, .in_coq = false}},
    {" two-way two-way-fast ",
     ERROR,
     false,
     {"Proposition 8", "one-sided.md", 10, 0, .in_coq = false}},
    {" usmani lewis lewis-symmetry lewis-block naive-miller two-way two-way-fast gepp "
     "lapack-gtsv lapack-gttrs lapack-getri ",
     BREAKDOWN,
     false,
     {"Proposition 9", "one-sided.md", 0, 0, .in_coq = false}},
    {" givens ", BREAKDOWN, true, {"Proposition 9", "one-sided.md", 0, 0, .in_coq = false}},
};

/* A plug-in may bear the name of a built-in method, and nothing is proved of it. */
static bool is_among(const tridinv_method *method, const char *names)
{
    if (plugins_of_method(method))
        return false;
    char word[64];
    snprintf(word, sizeof word, " %s ", method->name);
    return strstr(names, word) != NULL;
}

bool theorem_find(const assessment_terms *terms, property p, theorem *found)
{
    const arithmetic how = terms->setup.arithmetic;
    for (size_t k = 0; k < sizeof theorems / sizeof *theorems; k++) {
        if (!is_among(terms->setup.method, theorems[k].methods))
            continue;
        if (!(theorems[k].properties & 1U << p))
            continue;
        if (theorems[k].needs_small_eps && hypotheses_eps(how) > SMALL_EPS)
            continue;
        const double scale = hypotheses_eps(how) / format_eps(how.format);
        *found = theorems[k].theorem;
        found->needs_ordinary_lapack = strncmp(terms->setup.method->name, "lapack-", 7) == 0;
        found->slope *= scale;
        found->offset *= scale;
        return true;
    }
    return false;
}
