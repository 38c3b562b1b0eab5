#include <stdio.h>

#include "harness/cli/command.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/tracing.h"
#include "harness/io/outfile.h"
#include "harness/studies/assess/files.h"
#include "harness/studies/assess/screen.h"
#include "harness/studies/search/search.h"

static bool parse_methods(const cli_args *args, method_list *methods, problem *why)
{
    if (cli_flag(args, "method") || !plugins_of_method(methods_default()))
        return cli_methods(args, methods, why);
    *methods = (method_list){.count = 1, .items = {methods_default()}};
    return true;
}

/* Leaves out, with a note, the methods that cannot run in the arithmetic. */
static bool keep_runnable(method_list *methods, arithmetic how, problem *why)
{
    size_t kept = 0;
    text note = {0};
    for (size_t m = 0; m < methods->count; m++) {
        const tridinv_method *method = methods->items[m];
        if (arithmetic_is_native(how) || !method_is_opaque(method)) {
            methods->items[kept++] = method;
            continue;
        }
        text_clear(&note);
        text_printf(&note, "%s runs only in binary64 and binary32, to nearest: ", method->name);
        method_describe_opacity(method, &note);
        if (methods->count > 1)
            fprintf(stderr, "left out: %s\n", text_string(&note));
    }
    if (kept == 0)
        problem_set(why, PROBLEM_INPUT, "%s", text_string(&note));
    text_free(&note);
    methods->count = kept;
    return kept > 0;
}

static bool parse_plan(const cli_args *args, assess_plan *plan, problem *why)
{
    size_t domain = DOMAIN_ALL;
    *plan = (assess_plan){.trials = CAMPAIGN_DEFAULT_TRIALS};
    if (!parse_methods(args, &plan->methods, why))
        return false;
    if (!cli_arithmetic(args, &plan->how, why))
        return false;
    if (!cli_choice(args, "within", search_domain_names, &domain, why))
        return false;
    if (!cli_count(args, "trials", CAMPAIGN_LEAST_TRIALS, SEARCH_MAX_TRIALS, &plan->trials, why))
        return false;
    plan->domain = (search_domain)domain;
    if (!hypotheses_allow_order(plan->how, 2))
        return fail_input(why, "%s is too short: no matrix of order 2 meets eps*n*cond <= 1/%d",
                          plan->how.format->name, HYPOTHESES_INVERSE_C);
    const evaluation_setup setup = {.arithmetic = plan->how, .norm = NORM_1};
    if (!domain_check(plan->domain, &setup, 2, why))
        return false;
    return keep_runnable(&plan->methods, plan->how, why);
}

/* The plug-in of the first method, as it was typed if it is the only one. NULL if there is none. */
static const char *plugin_path(const cli_args *args, const assess_plan *plan)
{
    const plugin *hosted = plugins_of_method(plan->methods.items[0]);
    if (!hosted)
        return NULL;
    return plugins_at(1) ? hosted->path : cli_value(args, "plugin");
}

static bool print(const cli_args *args, const assessment *result, problem *why)
{
    text out = {0};
    if (cli_flag(args, "csv"))
        assessment_format_csv(result, cli_flag(args, "out"), &out);
    else
        assessment_format_screen(result, plugin_path(args, &result->plan), &out);
    const bool ok = outfile_save("-", &out, why);
    text_free(&out);
    return ok;
}

/* A method that never gave an X has a fault to mend, and no stability to judge. */
static bool check_inverses(const assessment *result, problem *why)
{
    const trial_record *record = &result->campaigns[0].record;
    if (result->plan.methods.count > 1 || record->saw_inverse)
        return true;
    return fail_as(why, PROBLEM_NO_RESULT,
                   "%s %s; try it on one first, as with 'tridinv compare dominant:n=4'",
                   result->plan.methods.items[0]->name,
                   record->refusals > 0 ? "refused the matrices, or gave no X"
                                        : "gave no X on any matrix");
}

static bool run(const cli_args *args, problem *why)
{
    assess_plan plan;
    size_t threads;
    if (!parse_plan(args, &plan, why) || !cli_threads(args, &threads, why))
        return false;
    const char *path = cli_value(args, "out");
    folder *f = NULL;
    if (path) {
        f = assessment_open_folder(&plan, path, cli_flag(args, "force"), why);
        if (!f)
            return false;
    }
    assessment result;
    bool ok = assessment_run(&result, &plan, threads, why);
    ok = ok && check_inverses(&result, why);
    if (ok && f)
        ok = assessment_save(&result, f, why);
    ok = ok && print(args, &result, why);
    folder_close(f);
    assessment_free(&result);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M,M", "the methods (default: that of a lone plug-in, else all)"},
    OPTION_PLUGIN,
    {"within", 0, "SET", "judge on all matrices (default), or on dominant or definite ones"},
    OPTION_PRECISION,
    OPTION_ROUNDING,
    {"seed", 0, "S", "the seed of the search, and of stochastic rounding (default 1)"},
    {"trials", 0, "T", "about how many trials each method gets (default 100000)"},
    {"out", 0, "DIR", "save verdicts.csv and the witnesses"},
    {"csv", 0, NULL, "print verdicts.csv"},
    OPTION_THREADS,
    OPTION_FORCE,
    {0},
};

const command command_assess = {
    .name = "assess",
    .topic = TOPIC_STUDIES,
    .summary = "attack a method, and give verdicts on its stability",
    .operands = "",
    .options = options,
    .details =
        "Each of five properties is proved by a theorem, refuted by a witness, or unrefuted:\n"
        "the right residual AX-I, the left residual XA-I, the error, breakdown and range.\n"
        "The result does not depend on the number of threads, and the exit status is 0\n"
        "whatever the verdicts are.\n",
    .examples = "tridinv assess --plugin mine.py\n"
                "tridinv assess --method ge --within dominant\n"
                "tridinv assess --out out/assess\n",
    .run = run,
};
