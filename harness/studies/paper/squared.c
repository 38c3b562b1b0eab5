/* Claims that a method's residual can reach eps*cond^2, each settled by a search. */
#include <math.h>

#include "harness/studies/paper/hunt.h"

typedef struct {
    const char *place, *quantity, *method, *witness;
    bool split;    /* the claim is about a zero subdiagonal entry */
    bool one_side; /* the claim is also that AX-I stays small */
} claim;

#define METHOD_NAMED(name) .method = (name), .witness = WITNESS("squared-" name)

static const claim claims[] = {
    {"Section 1", "residual of gepp, one side only", METHOD_NAMED("gepp"), .one_side = true},
    {"Section 2.2", "residual of two-way", METHOD_NAMED("two-way")},
    {"Section 2.3", "residual of lewis-block, (2.17)", METHOD_NAMED("lewis-block"), .split = true},
    {"Section 3.1", "residual of kw-independent", METHOD_NAMED("kw-independent")},
    {"Section 3.1", "residual of twisted, for Jain's diagonal", METHOD_NAMED("twisted")},
};

static bool judge(study *s, const claim *c, subject *matrix, problem *why)
{
    reading r, control;
    if (!study_read(s, matrix, c->method, NORM_1, &r, why) ||
        !study_read(s, matrix, "kw-extended", NORM_1, &control, why))
        return false;
    double unit = DBL_EPSILON * r.cond;
    double stable = fmax(control.ratio, c->one_side ? r.right / unit : 0);
    finding row = {.place = c->place,
                   .quantity = c->quantity,
                   .printed = "eps*cond^2",
                   .verdict = verdict_squared(r.ratio, stable, matrix->a.n, r.cond),
                   .rule = RULE_SQUARED,
                   .witness = c->witness};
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
