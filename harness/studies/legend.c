#include "harness/studies/legend.h"

#include <string.h>

#include "algorithms/registry.h"
#include "harness/studies/conjecture/verdict.h"
#include "harness/studies/paper/render.h"

/* Each add_ function returns 0 on success, as Jansson's setters do. */

static int add_meaning(json_t *findings, trial_finding finding, json_t *meaning)
{
    return json_object_set_new(findings, finding_names[finding], meaning);
}

/* In the order of the report's columns. Earlier releases did not limit the error of a good row. */
static json_t *meanings_of_findings(bool error_is_limited)
{
    static const struct {
        trial_finding finding;
        const char *meaning;
    } others[] = {
        {FINDING_UNSTABLE, "rounding errors alone took a residual above that limit"},
        {FINDING_ZERO_PIVOT, "there is no X, because a divisor was computed as zero"},
        {FINDING_RANGE, "underflow or overflow spoilt X"},
        {FINDING_MISSED_SINGULAR, "a singular A got an X"},
        {FINDING_FAULT, "your plug-in crashed, timed out or left entries unwritten"},
        {FINDING_ILL_CONDITIONED, "X is not good, but cond is too large to blame the method"},
        {FINDING_OUTSIDE, "A breaks an assumption of the method, or does not fit the format"},
    };
    json_t *good =
        json_sprintf("both residuals are at most %gn·eps·cond%s; or A is singular, and got no X",
                     finding_good_ratio(1), error_is_limited ? ", and X has a correct digit" : "");
    json_t *findings = json_object();
    int failed = add_meaning(findings, FINDING_GOOD, good);
    for (size_t k = 0; k < sizeof others / sizeof *others; k++)
        failed |= add_meaning(findings, others[k].finding, json_string(others[k].meaning));
    if (!failed)
        return findings;
    json_decref(findings);
    return NULL;
}

static int add_trials(json_t *legend, bool error_is_limited)
{
    int failed =
        json_object_set_new(legend, "good_ratio_per_order", json_real(finding_good_ratio(1)));
    failed |= json_object_set_new(legend, "findings", meanings_of_findings(error_is_limited));
    json_t *reconstructions = json_array();
    for (const tridinv_method *const *method = builtin_methods; *method; method++)
        if (strstr((*method)->reference, "reconstruction"))
            failed |= json_array_append_new(reconstructions, json_string((*method)->name));
    return failed | json_object_set_new(legend, "reconstructions", reconstructions);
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
    return failed | json_object_set_new(legend, "inverse_c", json_integer(HYPOTHESES_INVERSE_C));
}

static json_t *unless_failed(json_t *legend, int failed)
{
    if (!failed)
        return legend;
    json_decref(legend);
    return NULL;
}

json_t *legend_of(const char *kind)
{
    json_t *legend = json_object();
    int failed = add_trials(legend, true);
    if (strcmp(kind, "paper") == 0)
        failed |= add_paper(legend);
    if (strcmp(kind, "conjecture") == 0)
        failed |= add_conjecture(legend);
    return unless_failed(legend, failed);
}

json_t *legend_of_earlier_releases(void)
{
    json_t *legend = json_object();
    int failed = add_trials(legend, false);
    failed |= add_paper(legend);
    failed |= add_conjecture(legend);
    return unless_failed(legend, failed);
}
