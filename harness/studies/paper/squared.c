/* Claims that a method's residual can reach eps*cond^2, each settled by a search. */
#include "harness/studies/paper/hunt.h"

typedef struct {
    const char *place, *quantity, *method, *witness;
    bool split;
} claim;

#define CLAIM(place, what, method, split)                                                          \
    {                                                                                              \
        place, "residual of " what, method, WITNESS("squared-" method), split                      \
    }

static const claim claims[] = {
    CLAIM("Section 1", "gepp, one side only", "gepp", false),
    CLAIM("Section 2.2", "two-way", "two-way", false),
    CLAIM("Section 2.3", "lewis-block, (2.17)", "lewis-block", true),
    CLAIM("Section 3.1", "kw-independent", "kw-independent", false),
    CLAIM("Section 3.1", "twisted, for Jain's diagonal", "twisted", false),
};

static bool judge(study *s, const claim *c, subject *matrix, problem *why)
{
    reading r, control;
    if (!study_read(s, matrix, c->method, NORM_1, &r, why) ||
        !study_read(s, matrix, "kw-extended", NORM_1, &control, why))
        return false;
    finding row = {.place = c->place,
                   .quantity = c->quantity,
                   .printed = "eps*cond^2",
                   .verdict = verdict_squared(r.ratio, control.ratio, matrix->a.n, r.cond),
                   .rule = RULE_SQUARED,
                   .witness = c->witness};
    double unit = DBL_EPSILON * r.cond;
    snprintf(
        row.detail, sizeof row.detail,
        "the worst of %d matrices of order %d has cond %s; the ratio is %s for AX-I and %s for "
        "XA-I; kw-extended has ratio %s",
        HUNT_STARTS * HUNT_STEPS, HUNT_ORDER, brief_of(r.cond, 2).text,
        brief_of(r.right / unit, 2).text, brief_of(r.left / unit, 2).text,
        brief_of(control.ratio, 2).text);
    study_add(s, row, "%s%s eps*cond^2", row.verdict == VERDICT_DIFFERS ? "no example found: " : "",
              brief_of(r.ratio / r.cond, 2).text);
    return true;
}

bool study_squared_residuals(study *s, problem *why)
{
    bool ok = true;
    for (size_t k = 0; ok && k < sizeof claims / sizeof *claims; k++) {
        const claim *c = &claims[k];
        subject matrix = {0};
        ok = hunt(s, c->method, c->split, &matrix, why) &&
             study_keep(s, c->witness, NULL, &matrix, why) && judge(s, c, &matrix, why);
        subject_free(&matrix);
    }
    return ok;
}
