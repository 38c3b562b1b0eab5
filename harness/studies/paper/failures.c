/* Claims that a method fails outright, each on a well-conditioned matrix that another inverts. */
#include <math.h>
#include <string.h>

#include "harness/studies/paper/study.h"

typedef enum {
    AS_PRINTED,
    RECONSTRUCTED,
    RECONSTRUCTED_FROM_CLAIM /* so the row checks the reconstruction, and not the paper */
} provenance;

typedef struct {
    const char *place, *quantity, *printed;
    const char *method, *control;
    provenance provenance;
    failure_cause cause;
    const char *recipe, *witness;
} statement;

#define LONG_2016 "paper-2016:n=100", WITNESS("corner-underflows")
#define TINY_PIVOT "hard-case:name=tiny-pivot", WITNESS("tiny-pivot")

/* Statements that share a matrix are neighbours. */
static const statement statements[] = {
    {"Section 1", "no pivoting: ge", "unstable", "ge", "gepp", AS_PRINTED, BY_ROUNDING, TINY_PIVOT},
    {"Section 1", "no pivoting: du-croz-higham", "unstable", "du-croz-higham", "gepp",
     RECONSTRUCTED, BY_ROUNDING, TINY_PIVOT},
    {"Corollary 1", "recurrence away from the diagonal", "unstable", "naive-miller", "two-way",
     AS_PRINTED, BY_ROUNDING, "toeplitz:n=20,sub=1,diag=7,super=2", WITNESS("away-from-diagonal")},
    {"Section 2.3", "lewis on a fast-decaying inverse", "overflows", "lewis", "kw-basic",
     AS_PRINTED, BY_OVERFLOW, LONG_2016},
    {"Figure 1", "kw-sweep when x(1,n) underflows", "fails", "kw-sweep", "kw-diagonals",
     RECONSTRUCTED_FROM_CLAIM, BY_UNDERFLOW, LONG_2016},
    {"Figure 1", "kw-spiral when x(1,n) underflows", "fails", "kw-spiral", "kw-basic",
     RECONSTRUCTED_FROM_CLAIM, BY_UNDERFLOW, LONG_2016},
};

static const char *signalled(const attempt *run)
{
    if (run->overflow)
        return "overflow";
    return run->underflow ? "underflow" : "neither overflow nor underflow";
}

static bool judge(study *s, const statement *c, subject *matrix, problem *why)
{
    measurement m, control;
    if (!study_measure(s, matrix, c->method, NORM_1, &m, why))
        return false;
    if (!study_measure(s, matrix, c->control, NORM_1, &control, why))
        return false;
    claim row = {.place = c->place,
                 .quantity = c->quantity,
                 .printed = c->printed,
                 .verdict = verdict_fails(&m, &control, matrix->a.n, c->cause),
                 .rule = RULE_FAILS,
                 .note = c->provenance == AS_PRINTED ? NOTE_NONE : NOTE_RECONSTRUCTION,
                 .witness = c->witness};
    if (row.verdict == VERDICT_AGREES && c->provenance == RECONSTRUCTED_FROM_CLAIM)
        row.verdict = VERDICT_CONSTRUCTED;
    snprintf(row.detail, sizeof row.detail,
             "n = %zu, cond %s; %s signals %s, and its finding is %s; %s has ratio %s", matrix->a.n,
             short_number_of(m.cond, 3).text, c->method, signalled(&m.attempt),
             finding_names[m.finding], c->control, short_number_of(control.ratio, 2).text);
    if (isfinite(m.ratio))
        study_add(s, row, "ratio %s", short_number_of(m.ratio, 2).text);
    else
        study_add(s, row, "%s", status_names[m.attempt.status]);
    return true;
}

bool study_failures(study *s, problem *why)
{
    bool ok = true;
    for (size_t k = 0; ok && k < sizeof statements / sizeof *statements; k++) {
        const statement *c = &statements[k];
        bool is_new = k == 0 || strcmp(c->witness, statements[k - 1].witness) != 0;
        test_matrix made = {0};
        ok = test_matrix_generate(&made, c->recipe, why);
        if (ok && is_new)
            ok = study_keep(s, c->witness, &made.origin, &made.matrix, why);
        ok = ok && judge(s, c, &made.matrix, why);
        test_matrix_free(&made);
    }
    return ok;
}
