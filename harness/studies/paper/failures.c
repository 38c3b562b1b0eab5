/* Claims that a method fails outright, each on a well-conditioned matrix that another inverts. */
#include <math.h>
#include <string.h>

#include "harness/studies/paper/study.h"

typedef enum { BY_ROUNDING, BY_OVERFLOW, BY_UNDERFLOW } cause;

typedef struct {
    const char *place, *quantity, *printed;
    const char *method, *control;
    cause cause;
    const char *recipe, *witness;
} claim;

#define LONG_2016 "paper-2016:n=100", WITNESS("corner-underflows")
#define TINY_PIVOT "hard-case:name=tiny-pivot", WITNESS("tiny-pivot")

/* Claims that share a matrix are neighbours. */
static const claim claims[] = {
    {"Section 1", "no pivoting: ge", "unstable", "ge", "gepp", BY_ROUNDING, TINY_PIVOT},
    {"Section 1", "no pivoting: du-croz-higham", "unstable", "du-croz-higham", "gepp", BY_ROUNDING,
     TINY_PIVOT},
    {"Corollary 1", "recurrence away from the diagonal", "unstable", "naive-miller", "two-way",
     BY_ROUNDING, "toeplitz:n=20,sub=1,diag=7,super=2", WITNESS("away-from-diagonal")},
    {"Section 2.3", "lewis on a fast-decaying inverse", "overflows", "lewis", "kw-basic",
     BY_OVERFLOW, LONG_2016},
    {"Figure 1", "kw-sweep when x(1,n) underflows", "fails", "kw-sweep", "kw-diagonals",
     BY_UNDERFLOW, LONG_2016},
    {"Figure 1", "kw-spiral when x(1,n) underflows", "fails", "kw-spiral", "kw-basic", BY_UNDERFLOW,
     LONG_2016},
};

/* Whether the method signalled the exception that the paper blames; for rounding, neither. */
static bool has_cause(const attempt *run, cause blamed)
{
    if (blamed == BY_ROUNDING)
        return !run->overflow && !run->underflow;
    return blamed == BY_OVERFLOW ? run->overflow : run->underflow;
}

static bool judge(study *s, const claim *c, subject *matrix, problem *why)
{
    reading r, control;
    if (!study_read(s, matrix, c->method, NORM_1, &r, why) ||
        !study_read(s, matrix, c->control, NORM_1, &control, why))
        return false;
    finding row = {.place = c->place,
                   .quantity = c->quantity,
                   .printed = c->printed,
                   .rule = RULE_FAILS,
                   .witness = c->witness};
    row.verdict = has_cause(&r.attempt, c->cause)
                      ? verdict_fails(r.ratio, control.ratio, matrix->a.n)
                      : VERDICT_DIFFERS;
    snprintf(row.detail, sizeof row.detail, "n = %zu, cond %s; %s signals %s; %s has ratio %s",
             matrix->a.n, brief_of(r.cond, 3).text, c->method,
             r.attempt.overflow    ? "overflow"
             : r.attempt.underflow ? "underflow"
                                   : "neither overflow nor underflow",
             c->control, brief_of(control.ratio, 2).text);
    if (isfinite(r.ratio))
        study_add(s, row, "ratio %s", brief_of(r.ratio, 2).text);
    else
        study_add(s, row, "%s", status_names[r.attempt.status]);
    return true;
}

bool study_failures(study *s, problem *why)
{
    bool ok = true;
    for (size_t k = 0; ok && k < sizeof claims / sizeof *claims; k++) {
        const claim *c = &claims[k];
        bool kept = k > 0 && strcmp(c->witness, claims[k - 1].witness) == 0;
        specimen made = {0};
        ok = specimen_generate(&made, c->recipe, why) &&
             (kept || study_keep(s, c->witness, &made.origin, &made.matrix, why)) &&
             judge(s, c, &made.matrix, why);
        specimen_free(&made);
    }
    return ok;
}
