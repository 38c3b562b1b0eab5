#include "harness/studies/conjecture/counts.h"

#include <math.h>

#include "harness/io/csv.h"

/* NaN without an X. */
static double share_of_bound(const sample *s)
{
    double k = sample_value(s, COLUMN_K) / bound_of(&s->setup, COLUMN_K, s->n);
    double j = sample_value(s, COLUMN_J) / bound_of(&s->setup, COLUMN_J, s->n);
    return fmax(k, j);
}

static bool contradicts(const sample *s, sample_group group)
{
    bool beyond = share_of_bound(s) > 1;
    if (group == GROUP_SAFE) /* Theorem 3 */
        return beyond || s->evaluation.failed;
    if (group != GROUP_QUIET)
        return false;
    if (is_basic(&s->setup)) /* Theorems 1 and 2 allow a zero pivot */
        return beyond;
    return beyond || s->evaluation.failed; /* Theorem 4 */
}

group_count counts_of(const sample_list *list, const tridinv_method *method, sample_group group)
{
    group_count count = {0};
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        if (s->setup.method != method || !sample_in_group(s, group))
            continue;
        count.trials++;
        count.failures += s->evaluation.failed;
        count.beyond += share_of_bound(s) > 1;
        count.contradictions += contradicts(s, group);
        count.share = fmax(count.share, share_of_bound(s));
    }
    return count;
}

bool counts_has_group(const study_plan *plan, const tridinv_method *method, sample_group group)
{
    return group != GROUP_SAFE || method == plan->basic;
}

void counts_format(const study_plan *plan, const sample_list *list, text *out)
{
    static const sample_group groups[] = {GROUP_QUIET, GROUP_SIGNALLED, GROUP_SAFE, GROUP_OUTSIDE};
    const tridinv_method *methods[] = {plan->basic, plan->extended};
    text_puts(out, "method,group,trials,beyond_bound,without_inverse,worst_over_bound" CSV_EOL);
    for (size_t m = 0; m < 2; m++)
        for (size_t g = 0; g < GROUP_COUNT; g++) {
            if (!counts_has_group(plan, methods[m], groups[g]))
                continue;
            group_count count = counts_of(list, methods[m], groups[g]);
            text_printf(out, "%s,%s,%zu,%zu,%zu,%.3g" CSV_EOL, methods[m]->name,
                        sample_group_names[groups[g]], count.trials, count.beyond, count.failures,
                        count.share);
        }
}
