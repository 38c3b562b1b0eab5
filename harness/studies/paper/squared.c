/* Claims about methods that fail on nearly singular matrices, each settled by a search. */
#include "harness/studies/paper/near_singular.h"

typedef struct {
    const char *place, *quantity, *method, *witness;
    bool split;    /* the claim is about a zero subdiagonal entry */
    bool one_side; /* the claim is also that AX-I stays small */
    bool unstable; /* the paper says no more than this, and prints no eps*cond^2 */
    note note;
} statement;

#define METHOD_NAMED(name) .method = (name), .witness = WITNESS("squared-" name)

static const statement statements[] = {
    {"Section 1", "residual of gepp, one side only", METHOD_NAMED("gepp"), .one_side = true},
    {"Section 2.2", "residual of two-way", METHOD_NAMED("two-way")},
    {"Section 2.3", "residual of lewis-block, (2.17)", METHOD_NAMED("lewis-block"), .split = true},
    {"Section 3.1", "residual of kw-independent", METHOD_NAMED("kw-independent")},
    {"Section 3.1", "residual of twisted, for Jain's diagonal", METHOD_NAMED("twisted"),
     .unstable = true, .note = NOTE_RECONSTRUCTION},
};

static bool judge(study *s, const statement *c, subject *matrix, problem *why)
{
    measurement m, control;
    if (!study_measure(s, matrix, c->method, NORM_1, &m, why))
        return false;
    if (!study_measure(s, matrix, "kw-extended", NORM_1, &control, why))
        return false;
    claim row = {
        .place = c->place, .quantity = c->quantity, .note = c->note, .witness = c->witness};
    double unit = DBL_EPSILON * m.cond;
    snprintf(
        row.detail, sizeof row.detail,
        "the worst of %d matrices of order %d has cond %s; the ratio is %s for AX-I and %s for "
        "XA-I; kw-extended has ratio %s",
        NEAR_SINGULAR_STARTS * NEAR_SINGULAR_STEPS, NEAR_SINGULAR_ORDER,
        short_number_of(m.cond, 2).text, short_number_of(m.right / unit, 2).text,
        short_number_of(m.left / unit, 2).text, short_number_of(control.ratio, 2).text);
    if (c->unstable) {
        row.printed = "unstable";
        row.rule = RULE_FAILS;
        row.verdict = verdict_fails(&m, &control, matrix->a.n, BY_ROUNDING);
        study_add(s, row, "ratio %s", short_number_of(m.ratio, 2).text);
        return true;
    }
    row.printed = "eps*cond^2";
    row.rule = RULE_SQUARED;
    row.verdict = verdict_squared(&m, &control, matrix->a.n, c->one_side);
    study_add(s, row, "%s%s eps*cond^2", row.verdict == VERDICT_DIFFERS ? "no example found: " : "",
              short_number_of(m.ratio / m.cond, 2).text);
    return true;
}

bool study_squared_residuals(study *s, problem *why)
{
    bool ok = true;
    for (size_t k = 0; ok && k < sizeof statements / sizeof *statements; k++) {
        const statement *c = &statements[k];
        subject matrix = {0};
        ok = near_singular_search(s, c->method, c->split, &matrix, why);
        ok = ok && study_keep(s, c->witness, NULL, &matrix, why);
        ok = ok && judge(s, c, &matrix, why);
        subject_free(&matrix);
    }
    return ok;
}
