/* Small matrices that each break a known method; docs/generators.md says how. */
#include "generators/draw.h"
#include "generators/generator.h"
#include "generators/pattern.h"

typedef struct {
    size_t n;
    size_t period; /* of all three lists; 0 for gauss-tail */
    double sub[3], diagonal[3], super[3];
} hard_case;

static const char *const names[] = {"one",
                                    "two",
                                    "tiny-pivot",
                                    "zero-pivot",
                                    "hidden-singular",
                                    "hidden-singular-3",
                                    "cancelling",
                                    "minors-overflow",
                                    "minors-underflow",
                                    "underflow-2",
                                    "underflow-4",
                                    "gauss-tail",
                                    "drift",
                                    NULL};

/* In the order of the names. */
static const hard_case cases[] = {
    {1, 1, {0}, {2}, {0}},
    {2, 1, {1}, {2}, {1}},
    {2, 2, {1, 1}, {1e-17, 1}, {1, 1}},
    {3, 3, {0, 1}, {1, 0, 0}, {0, 1}},
    {2, 2, {15}, {22, 15}, {22}},
    {3, 3, {1, 1}, {3, 2, 3}, {2, 4}},
    {9, 1, {0.9}, {0.9}, {0.9}},
    {100, 1, {1}, {2016}, {1}},
    {200, 1, {0.001}, {0.004}, {0.001}},
    {2, 2, {1e-20, 1e-20}, {1e150, 3e150}, {1e-20, 1e-20}},
    {4, 1, {1}, {1e-200}, {1}},
    {30, 0, {0}, {0}, {0}},
    {1000, 2, {0.04, 0.12}, {1.6, 1.99}, {0.16, 0.01}},
};
_Static_assert(sizeof cases / sizeof *cases + 1 == sizeof names / sizeof *names, "a case a name");

static size_t order(const spec *s)
{
    return spec_count(s, "n") ? spec_count(s, "n") : cases[spec_count(s, "name")].n;
}

static bool make(const spec *s, tridiag *a)
{
    const hard_case *c = &cases[spec_count(s, "name")];
    if (c->period > 0) {
        pattern_repeat(a->dl, a->n, c->sub, c->period);
        pattern_repeat(a->d, a->n, c->diagonal, c->period);
        pattern_repeat(a->du, a->n, c->super, c->period);
        return true;
    }
    for (size_t k = 1; k <= a->n; k++) {
        a->d[k - 1] = (double)k;
        a->dl[k - 1] = a->du[k - 1] = k < 30 ? portable_exp(-(double)(k * k)) : 0;
    }
    return true;
}

const generator generator_hard_case = {
    .name = "hard-case",
    .summary = "matrices that each break a known method",
    .parameters =
        {
            {"name", PARAMETER_CHOICE, "drift", "the case", .choices = names},
            {"n", PARAMETER_COUNT, "0", "the order; 0 is the case's own", 0, TRIDIAG_MAX_ORDER,
             NULL},
        },
    .order = order,
    .make = make,
};
