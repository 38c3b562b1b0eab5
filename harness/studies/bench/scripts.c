/* The part "scripts": what the round trip to an interpreter costs, and a whole assessment. */
#include "harness/studies/bench/scripts.h"

#include <math.h>
#include <stdio.h>

#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/trial.h"
#include "harness/io/progress.h"
#include "harness/studies/assess/assess.h"

enum { ORDER = 10, TRIALS_IN_A_LAP = 100 };

bool bench_is_script(const tridinv_method *method)
{
    const plugin *p = plugins_of_method(method);
    return p && !method->binary64 && !method->binary32;
}

bool bench_time_script(const tridinv_method *method, const dense_case *on, double budget,
                       double *seconds, problem *why)
{
    double end = clock_seconds() + budget;
    *seconds = NAN;
    do {
        call_result result;
        if (!plugin_invert(plugins_of_method(method), &on->a, &on->x, &result, why))
            return false;
        if (result.outcome != TRIDINV_METHOD_OK)
            return true;
        *seconds = fmin(*seconds, result.seconds);
    } while (clock_seconds() < end);
    return true;
}

/* Whole trials, as a search makes them: the oracle, the call and the scoring. */
static bool run_lap(workspace *w, const tridiag *a, const tridinv_method *method, problem *why)
{
    const trial_options options = {.norms = NORM_BIT(NORM_1), .scoring = SCORING_FAST};
    for (int k = 0; k < TRIALS_IN_A_LAP; k++) {
        subject s;
        trial result;
        bool ok =
            subject_init(&s, a, BINARY64, why) && trial_run(w, &s, method, &options, &result, why);
        subject_free(&s);
        if (!ok)
            return false;
        if (result.attempt.status != STATUS_OK)
            return fail_as(why, PROBLEM_SYSTEM, "%s gave no X", method->name);
    }
    return true;
}

static bool measure_rate(const tridinv_method *method, double budget, double *rate, problem *why)
{
    tridiag a = {0};
    workspace *w = workspace_create(why);
    bool ok = w && bench_generate("random", ORDER, 0, &a, why);
    double end = clock_seconds() + budget;
    while (ok && (isnan(*rate) || clock_seconds() < end)) {
        double start = clock_seconds();
        ok = run_lap(w, &a, method, why);
        *rate = fmax(*rate, TRIALS_IN_A_LAP / (clock_seconds() - start));
    }
    tridiag_free(&a);
    workspace_destroy(w);
    return ok;
}

/* NULL, with a note, if the interpreter is missing. The row then has no value. */
static const tridinv_method *load_script(const char *language, const char *file)
{
    char path[PATH_SIZE];
    problem why;
    const plugin *p = path_of_script(path, file, &why) ? plugins_load(path, &why) : NULL;
    if (!p)
        fprintf(stderr, "note: %s is not timed: %s\n", language, why.message);
    return p ? p->method : NULL;
}

static bool measure_language(bench *b, const char *language, const char *file, double target,
                             problem *why)
{
    double rate = NAN;
    const tridinv_method *method = load_script(language, file);
    if (method && !measure_rate(method, bench_budget(b, 1), &rate, why))
        return false;
    bench_add(b, (bench_row){language, "random", ORDER, 1, "trials_per_second", rate,
                             .at_least = target});
    return true;
}

/* By the clock on the wall, since most of the work is done in the interpreters. */
static bool time_assessment(const tridinv_method *method, uint64_t trials, double *seconds,
                            problem *why)
{
    const assess_plan plan = {
        .methods = {.count = 1, .items = {method}},
        .how = {.format = BINARY64, .seed = ARITHMETIC_DEFAULT_SEED},
        .domain = DOMAIN_ALL,
        .trials = trials,
    };
    assessment result;
    const double start = clock_seconds();
    const bool ok = assessment_run(&result, &plan, 1, why);
    *seconds = clock_seconds() - start;
    assessment_free(&result);
    return ok;
}

static bool measure_assessment(bench *b, problem *why)
{
    const uint64_t trials = b->options->quick ? CAMPAIGN_LEAST_TRIALS : CAMPAIGN_DEFAULT_TRIALS;
    double seconds = NAN;
    const tridinv_method *method = load_script("python", "hosts/ratios_python.py");
    if (method && !time_assessment(method, trials, &seconds, why))
        return false;
    bench_add(b, (bench_row){"python", NULL, 0, 1, "assess_seconds", seconds, .at_most = 60});
    return true;
}

bool bench_scripts(bench *b, problem *why)
{
    return measure_language(b, "python", "hosts/idle_python.py", 5000, why) &&
           measure_language(b, "octave", "hosts/idle_octave.m", 0, why) &&
           measure_assessment(b, why);
}
