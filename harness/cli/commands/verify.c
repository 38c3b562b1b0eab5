#include "harness/cli/command.h"
#include "harness/io/outfile.h"
#include "harness/studies/run/run.h"

static bool run(const cli_args *args, problem *why)
{
    verify_options options = {
        .folder = cli_operand(args, 0), .inputs = cli_value(args, "inputs"), .seed = 1};
    trial_options trials;
    if (!cli_count(args, "sample", 1, UINT64_MAX, &options.sample, why) ||
        !cli_count(args, "seed", 0, UINT64_MAX, &options.seed, why) ||
        !cli_threads(args, &options.threads, why) || !cli_trial_options(args, &trials, why))
        return false;
    options.scoring = trials.scoring;

    text report = {0};
    bool same = false;
    bool ok = verify_folder(&options, &report, &same, why) && outfile_save("-", &report, why);
    text_free(&report);
    return ok && (same || fail_as(why, PROBLEM_NO_RESULT, "%s does not repeat", options.folder));
}

static const cli_option options[] = {
    {"sample", 0, "COUNT", "only this many matrices, taken at random (default: all)"},
    {"seed", 0, "S", "picks the sample (default 1)"},
    {"inputs", 0, "DIR", "the suite's folder, if its matrix files have moved"},
    OPTION_THREADS,
    OPTION_SCORING,
    OPTION_PLUGIN,
    {0},
};

const command command_verify = {
    .name = "verify",
    .topic = TOPIC_SUITES,
    .summary = "compute a stored run again, and show what differs",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "Shows how this build and machine differ from the manifest's, and the first rows that\n"
        "differ. The exit status is 1 if a row differs or trials.csv was altered.\n"
        "Plug-ins are never loaded on a folder's word: name them with --plugin.\n",
    .examples = "tridinv verify out/quick\n"
                "tridinv verify out/large --sample 100 --scoring mpfr\n",
    .run = run,
};
