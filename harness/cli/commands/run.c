#include <inttypes.h>
#include <string.h>

#include "common/number.h"
#include "harness/cli/choice.h"
#include "harness/cli/run_several.h"
#include "harness/cli/script.h"
#include "harness/io/cleanup.h"
#include "harness/studies/run/plan.h"
#include "harness/studies/run/run.h"

static bool read_shard(const char *word, shard *part, problem *why)
{
    const char *slash = strchr(word, '/');
    if (!slash)
        return false;
    char index_word[NUMBER_TEXT_SIZE];
    snprintf(index_word, sizeof index_word, "%.*s", (int)(slash - word), word);
    uint64_t index, count;
    if (!number_parse_count(slash + 1, 1, MAX_SHARDS, &count, why))
        return false;
    if (!number_parse_count(index_word, 0, count - 1, &index, why))
        return false;
    *part = (shard){index, count};
    return true;
}

static bool parse_options(const cli_args *args, run_options *options, problem *why)
{
    *options = (run_options){.shard = {0, 1}, .force = cli_flag(args, "force")};
    options->out = cli_flag(args, "dry-run") ? "" : cli_required(args, "out", why);
    if (!options->out || !cli_threads(args, &options->threads, why))
        return false;
    const char *part = cli_value(args, "shard");
    if (part && !read_shard(part, &options->shard, why))
        return fail_input(why, "--shard takes I/N with 0 <= I < N <= %d, not '%.60s'", MAX_SHARDS,
                          part);
    trial_options trials;
    if (!cli_trial_options(args, &trials, why))
        return false;
    options->scoring = trials.scoring;
    return true;
}

/* An option replaces the suite's own setting. */
static bool apply_options(const cli_args *args, suite *s, problem *why)
{
    if (cli_flag(args, "method") && !cli_methods(args, &s->methods, why))
        return false;
    if (!cli_arithmetic_choice(args, &s->arithmetics, why))
        return false;
    return cli_count(args, "seed", 0, INT64_MAX, &s->seed, why);
}

static bool describe(const suite *s, shard part, problem *why)
{
    plan_amount total;
    size_t largest_order;
    if (!plan_survey(s, part, &total, &largest_order, why))
        return false;
    printf("%s: %" PRIu64 " matrices of order up to %zu, %zu methods, %" PRIu64 " rows\n", s->name,
           total.matrices, largest_order, s->methods.count,
           total.matrices * suite_rows_per_matrix(s));
    return true;
}

static bool carry_out(const suite *s, const run_options *options, problem *why)
{
    cleanup_set_message(
        options->force
            ? "\ntridinv: interrupted; the same command without --force goes on from here\n"
            : "\ntridinv: interrupted; the same command goes on from here\n");
    run_counts counts;
    if (!run_suite(s, options, &counts, why)) {
        if (why->kind == PROBLEM_SYSTEM)
            problem_locate(why, "stopped; the same command goes on from the finished trials");
        return false;
    }
    fprintf(stderr, "%s: %" PRIu64 " rows in %s", s->name, counts.rows, options->out);
    if (counts.rows_kept > 0)
        fprintf(stderr, ", %" PRIu64 " of them finished earlier", counts.rows_kept);
    fputc('\n', stderr);
    return true;
}

static bool run_one(const cli_args *args, const run_options *options, problem *why)
{
    suite *s = suite_load(cli_operand(args, 0), why);
    bool ok = s && apply_options(args, s, why);
    if (ok && cli_flag(args, "dry-run"))
        ok = describe(s, options->shard, why);
    else if (ok)
        ok = carry_out(s, options, why);
    suite_destroy(s);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    run_options options;
    if (!parse_options(args, &options, why))
        return false;
    const bool several = cli_operand_count(args) > 1 || suite_means_all(cli_operand(args, 0));
    if (!(several ? run_several(args, options.out, why) : run_one(args, &options, why)))
        return false;
    if (cli_flag(args, "report") && !cli_flag(args, "dry-run"))
        return script_report(options.out, why);
    return true;
}

static const cli_option options[] = {
    {"out", 'o', "DIR", "the folder for trials.csv and manifest.json"},
    {"method", 'm', "M,M", "these methods instead of the suite's"},
    {"precision", 0, "P,P",
     "these formats instead: binary64, binary32, binary16, bfloat16, pPeE, pP"},
    {"rounding", 0, "R,R", "these modes instead: nearest, zero, up, down, stochastic"},
    {"seed", 0, "S", "this seed of stochastic rounding instead"},
    OPTION_THREADS,
    {"shard", 0, "I/N", "only part I of N, counting from 0; 'tridinv merge' joins them"},
    {"report", 0, NULL, "then draw DIR/report.html"},
    {"dry-run", 0, NULL, "check the suite and count its rows, and run nothing"},
    OPTION_FORCE,
    OPTION_SCORING,
    OPTION_PLUGIN,
    {0},
};

const command command_run = {
    .name = "run",
    .topic = TOPIC_SUITES,
    .summary = "run suites of trials into DIR/trials.csv",
    .operands = "SUITE... --out DIR",
    .least_operands = 1,
    .most_operands = RUN_MAX_SUITES,
    .options = options,
    .details =
        "SUITE is an INI file, or the name of a built-in suite ('tridinv list suites'). A section\n"
        "names a generator, and its lists multiply out:\n\n"
        "  [suite]\n"
        "  methods = lewis, kw-extended, lapack-gtsv\n"
        "  [random]\n"
        "  n = 10, 100\n"
        "  seed = 1..50\n\n"
        "With several suites, each gets its own folder DIR/NAME. 'all' is every built-in suite.\n"
        "After any interruption, the same command goes on from the finished trials.\n"
        "trials.csv has the same bytes for any threads, shards and interruptions.\n",
    .examples = "tridinv run quick --out out/quick\n"
                "tridinv run all --out out\n"
                "tridinv run my.ini --out out/part0 --shard 0/4 --threads 2\n",
    .run = run,
};
