/* The part "assess": the processor time that the verdicts on one built-in method take. */
#include <time.h>

#include "harness/engine/plugins/loaded.h"
#include "harness/studies/assess/assess.h"
#include "harness/studies/bench/bench.h"

static bool time_assessment(bench *b, const tridinv_method *method, problem *why)
{
    const assess_plan plan = {
        .methods = {.count = 1, .items = {method}},
        .how = {.format = BINARY64, .seed = ARITHMETIC_DEFAULT_SEED},
        .domain = DOMAIN_ALL,
        .trials = b->options->quick ? CAMPAIGN_LEAST_TRIALS : CAMPAIGN_DEFAULT_TRIALS,
    };
    assessment result;
    const clock_t start = clock();
    const bool ok = assessment_run(&result, &plan, 1, why);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    assessment_free(&result);
    if (ok)
        bench_add(b, (bench_row){method->name, NULL, 0, 1, "cpu_seconds", seconds, .at_most = 3});
    return ok;
}

/* A plug-in is left out, since its time is spent in another process. A quick run takes one method.
 */
bool bench_assess(bench *b, problem *why)
{
    const method_list *methods = &b->options->methods;
    for (size_t k = 0; k < methods->count; k++) {
        if (plugins_of_method(methods->items[k]))
            continue;
        if (!time_assessment(b, methods->items[k], why))
            return false;
        if (b->options->quick)
            break;
    }
    return true;
}
