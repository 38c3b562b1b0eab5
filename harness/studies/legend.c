#include "harness/studies/legend.h"

#include <stdio.h>
#include <string.h>

#include "algorithms/registry.h"
#include "harness/studies/conjecture/verdict.h"
#include "harness/studies/paper/render.h"

/* Each add_ function returns 0 on success, as Jansson's setters do. */

static const char terms[] =
    "A is a tridiagonal matrix of order n, and X is its inverse as a method computed it. The right "
    "residual AX − I and the left residual XA − I would be zero without rounding. eps is the "
    "spacing of the numbers at 1 in the format used, such as binary64 (double), and cond is "
    "‖A‖·‖A⁻¹‖. A method is stable if rounding keeps both residuals, and the relative error of X, "
    "within a small multiple of n·eps·cond. A trial is one method on one matrix, and a witness is "
    "a matrix on which a method was seen to fail.";

/* Steals `meaning`. A failure is a finding that is held against the method. */
static int add_finding(json_t *legend, const char *name, bool is_failure, json_t *meaning)
{
    int failed = json_object_set_new(json_object_get(legend, "findings"), name, meaning);
    if (is_failure)
        failed |= json_array_append_new(json_object_get(legend, "failures"), json_string(name));
    return failed;
}

/* In the order of the report's columns. Earlier releases did not limit the error of a good row, and
 * the first had no findings. */
static int add_findings(json_t *legend, bool earlier_release)
{
    static const struct {
        trial_finding finding;
        bool is_failure;
        const char *meaning;
    } others[] = {
        {FINDING_UNSTABLE, true, "rounding errors alone took a residual above its limit"},
        {FINDING_ZERO_PIVOT, true, "there is no X, because a divisor was computed as zero"},
        {FINDING_RANGE, true, "underflow or overflow spoilt X"},
        {FINDING_UNDECIDED, true,
         "underflow, overflow or rounding spoilt X, and this method cannot be run again in a way "
         "that tells which"},
        {FINDING_MISSED_SINGULAR, true, "a singular A got an X"},
        {FINDING_FAULT, true, "your plug-in crashed, timed out or left entries unwritten"},
        {FINDING_ILL_CONDITIONED, false,
         "X is not good, but cond is too large to blame the method"},
        {FINDING_OUTSIDE, false,
         "A breaks an assumption of the method, or does not fit the format"},
    };
    char on_error[64] = "";
    if (!earlier_release)
        snprintf(on_error, sizeof on_error, ", and the relative error is below %g",
                 FINDING_TOTAL_ERROR);
    json_t *good =
        json_sprintf("both residuals are at most %gn·eps·cond%s; or A is singular, and got no X",
                     finding_good_ratio(1), on_error);
    int failed = add_finding(legend, finding_names[FINDING_GOOD], false, good);
    for (size_t k = 0; k < sizeof others / sizeof *others; k++)
        failed |= add_finding(legend, finding_names[others[k].finding], others[k].is_failure,
                              json_string(others[k].meaning));
    if (earlier_release)
        failed |= add_finding(legend, "unexplained", true,
                              json_string("a failure from before tridinv recorded findings; run "
                                          "the suite into a new folder to learn its cause"));
    return failed;
}

static int add_reconstructions(json_t *legend)
{
    json_t *names = json_array();
    int failed = 0;
    for (const tridinv_method *const *method = builtin_methods; *method; method++)
        if (strstr((*method)->reference, "reconstruction"))
            failed |= json_array_append_new(names, json_string((*method)->name));
    return failed | json_object_set_new(legend, "reconstructions", names);
}

static int add_paper(json_t *legend)
{
    json_t *notes = json_object();
    int failed = 0;
    for (size_t k = NOTE_NONE + 1; k < NOTE_COUNT; k++)
        failed |=
            json_object_set_new(notes, note_texts[k].name, json_string(note_texts[k].statement));
    failed |= json_object_set_new(notes, "exact", json_string(RENDER_EXACT));
    return failed | json_object_set_new(legend, "notes", notes);
}

static int add_conjecture(json_t *legend)
{
    json_t *groups = json_object();
    int failed = 0;
    for (size_t k = 0; k < GROUP_COUNT; k++)
        failed |= json_object_set_new(groups, sample_group_names[k], json_string(group_labels[k]));
    failed |= json_object_set_new(legend, "groups", groups);
    json_t *symbols = json_pack(
        "{ss ss ss}", "K", "max(‖AX − I‖, ‖XA − I‖) / (eps·cond), which is conjectured to be O(n)",
        "J", "(‖X‖ / ‖A⁻¹‖ − 1) / (eps·cond)", "condition S",
        "a test of A that excludes underflow, overflow and a divisor of zero");
    failed |= json_object_set_new(legend, "symbols", symbols);
    return failed | json_object_set_new(legend, "inverse_c", json_integer(HYPOTHESES_INVERSE_C));
}

/* Without a kind, it is the legend of earlier releases, and serves every kind. */
static json_t *create(const char *kind)
{
    json_t *legend = json_pack("{ss sf s{} s[]}", "terms", terms, "good_ratio_per_order",
                               finding_good_ratio(1), "findings", "failures");
    int failed = add_findings(legend, !kind);
    failed |= add_reconstructions(legend);
    if (!kind || strcmp(kind, "paper") == 0)
        failed |= add_paper(legend);
    if (!kind || strcmp(kind, "conjecture") == 0)
        failed |= add_conjecture(legend);
    if (!failed)
        return legend;
    json_decref(legend);
    return NULL;
}

json_t *legend_of(const char *kind)
{
    return create(kind);
}

json_t *legend_of_earlier_releases(void)
{
    return create(NULL);
}
