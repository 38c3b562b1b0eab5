#include "generators/randsvd.h"
#include "harness/cli/choice.h"
#include "harness/io/outfile.h"
#include "harness/studies/conjecture/study.h"

static bool parse(const cli_args *args, study_options *options, problem *why)
{
    uint64_t order = STUDY_DEFAULT_ORDER;
    *options = (study_options){.path = cli_required(args, "out", why),
                               .trials = STUDY_DEFAULT_TRIALS,
                               .seed = 1,
                               .force = cli_flag(args, "force")};
    bool ok = options->path != NULL;
    ok = ok &&
         cli_count(args, "trials", STUDY_LEAST_TRIALS, STUDY_MOST_TRIALS, &options->trials, why);
    ok = ok && cli_count(args, "seed", 0, INT64_MAX, &options->seed, why);
    ok = ok && cli_count(args, "max-n", STUDY_LEAST_ORDER, TRIDIAG_MAX_ORDER, &order, why);
    ok = ok && cli_arithmetic_choice(args, &options->arithmetics, why);
    ok = ok && cli_threads(args, &options->threads, why);
    options->max_order = order;
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    study_options options;
    if (!parse(args, &options, why))
        return false;
    problem missing;
    if (!randsvd_check_available(&missing))
        fprintf(stderr, "the sweep leaves out randsvd: %s\n", missing.message);
    text verdict = {0};
    bool ok = conjecture_study(&options, &verdict, why);
    ok = ok && outfile_save("-", &verdict, why);
    text_free(&verdict);
    return ok;
}

static const cli_option options[] = {
    {"out", 0, "DIR", "the folder for the results"},
    {"seed", 0, "S", "the seed of the random numbers (default 1)"},
    {"trials", 0, "T", "the budget of the sweep and its searches (default 2000000)"},
    {"max-n", 0, "N", "the largest order (default 4096)"},
    {"precision", 0, "P,P", "the formats, such as binary16 or p53 (default: see below)"},
    {"rounding", 0, "R,R", "any of nearest, zero, up, down, stochastic (default: see below)"},
    OPTION_THREADS,
    OPTION_FORCE,
    {0},
};

const command command_conjecture = {
    .name = "conjecture",
    .topic = TOPIC_STUDIES,
    .summary = "test the paper's Conjecture 1 by a sweep and by searches",
    .operands = "",
    .options = options,
    .details =
        "Prints a verdict, and writes the trials, the fits, the counterexamples and the worst\n"
        "cases to DIR. The same seed and budget give the same files on any number of threads.\n"
        "\n"
        "The sweep runs in binary64 and binary32; the growth of K with n is measured in p53, in\n"
        "every mode; and the constant 1/25 is tried in binary16 and bfloat16. --precision and\n"
        "--rounding replace these choices in all three parts.\n",
    .examples = "tridinv conjecture --out conjecture\n"
                "tridinv conjecture --out quick --trials 20000 --max-n 128\n"
                "tridinv conjecture --out half --precision binary16 --rounding nearest,zero\n",
    .run = run,
};
