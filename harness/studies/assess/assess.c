#include "harness/studies/assess/assess.h"

#include <stdlib.h>

#include "harness/engine/trials/parallel.h"
#include "harness/studies/assess/wording.h"
#include "harness/studies/explain/explain.h"

static bool find_fault(const evaluation_setup *setup, const witness *found,
                       assessed_property *assessed, problem *why)
{
    measure what = MEASURE_RESIDUAL_RATIO;
    if (found->broken != PROPERTY_BREAKDOWN)
        what = property_measure(found->broken);
    subject s;
    explanation told = {0};
    bool ok = subject_init(&s, &found->a, setup->arithmetic.format, why);
    ok = ok && explain_measure(&s, setup->method, setup->arithmetic, what, &told, why);
    assessed->verdict.blames_formula = told.blames_formula;
    if (!told.blames_formula) /* no one line can be blamed for a wrong formula */
        text_puts(&assessed->fault, text_string(&told.culprit));
    explanation_free(&told);
    subject_free(&s);
    return ok;
}

static bool conclude(void *context, size_t index, workspace *w, problem *why)
{
    (void)w;
    const assessment *result = context;
    const campaign *c = &result->campaigns[index / PROPERTY_COUNT];
    const property p = (property)(index % PROPERTY_COUNT);
    assessed_property *assessed = &result->properties[index / PROPERTY_COUNT][p];
    assessed->verdict = verdict_on(p, &c->rules.terms, &c->record);
    const witness *found = &c->record.witnesses[p];
    if (found->a.n > 0 && !find_fault(&c->rules.terms.setup, found, assessed, why))
        return false;
    wording_summary(p, &assessed->verdict, &c->record, &assessed->summary);
    if (assessed->summary.failed || assessed->fault.failed)
        return fail_memory(why);
    return true;
}

bool assessment_run(assessment *result, const assess_plan *plan, size_t threads, problem *why)
{
    const size_t count = plan->methods.count;
    *result = (assessment){.plan = *plan,
                           .campaigns = calloc(count, sizeof *result->campaigns),
                           .properties = calloc(count, sizeof *result->properties)};
    if (!result->campaigns || !result->properties)
        return fail_memory(why);
    for (size_t m = 0; m < count; m++) {
        const evaluation_setup setup = {plan->methods.items[m], plan->how, NORM_1};
        result->campaigns[m].rules.terms = (assessment_terms){setup, plan->domain};
    }
    if (!campaigns_run(result->campaigns, count, plan->trials, threads, why))
        return false;
    return parallel_for(count * PROPERTY_COUNT, threads, conclude, result, why);
}

void assessment_free(assessment *result)
{
    for (size_t m = 0; result->campaigns && result->properties && m < result->plan.methods.count;
         m++) {
        record_free(&result->campaigns[m].record);
        for (size_t p = 0; p < PROPERTY_COUNT; p++) {
            text_free(&result->properties[m][p].summary);
            text_free(&result->properties[m][p].fault);
        }
    }
    free(result->campaigns);
    free(result->properties);
    *result = (assessment){0};
}
