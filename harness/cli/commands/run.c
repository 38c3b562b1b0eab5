#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/array.h"
#include "common/number.h"
#include "harness/cli/choice.h"
#include "harness/cli/script.h"
#include "harness/io/cleanup.h"
#include "harness/studies/run/plan.h"
#include "harness/studies/run/run.h"

enum { MAX_SUITES = 1000 };

typedef struct {
    suite *suite;
    char out[PATH_SIZE];
} job;

typedef struct {
    job *items;
    size_t count;
} job_list;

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

static bool add_job(job_list *jobs, suite *s, problem *why)
{
    if (!s)
        return false;
    job *items = array_grow(jobs->items, jobs->count, sizeof *items);
    if (!items) {
        suite_destroy(s);
        return fail_memory(why);
    }
    jobs->items = items;
    items[jobs->count++] = (job){.suite = s};
    return true;
}

static bool load_operand(job_list *jobs, const char *operand, problem *why)
{
    if (!suite_means_all(operand))
        return add_job(jobs, suite_load(operand, why), why);
    for (const builtin_suite *b = builtin_suites; b->name; b++)
        if (!add_job(jobs, suite_parse(b->text, b->name, ".", why), why))
            return false;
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

/* Each suite gets a folder inside `out`, named as its file is without the extension. */
static bool name_folders(job_list *jobs, const char *out, problem *why)
{
    for (size_t k = 0; k < jobs->count; k++) {
        job *j = &jobs->items[k];
        const char *slash = strrchr(j->suite->name, '/');
        const char *file = slash ? slash + 1 : j->suite->name;
        const char *extension = strrchr(file + strspn(file, "."), '.');
        char name[PATH_SIZE];
        snprintf(name, sizeof name, "%.*s", extension ? (int)(extension - file) : PATH_SIZE - 1,
                 file);
        path_join(j->out, out, name);
        for (const job *earlier = jobs->items; earlier < j; earlier++)
            if (strcmp(earlier->out, j->out) == 0)
                return fail_input(why, "%s and %s would share the folder %s; run them one by one",
                                  earlier->suite->name, j->suite->name, j->out);
    }
    return true;
}

static bool load_jobs(const cli_args *args, const char *out, job_list *jobs, problem *why)
{
    for (size_t k = 0; k < cli_operand_count(args); k++)
        if (!load_operand(jobs, cli_operand(args, k), why))
            return false;
    for (size_t k = 0; k < jobs->count; k++)
        if (!apply_options(args, jobs->items[k].suite, why))
            return false;
    if (jobs->count != 1)
        return name_folders(jobs, out, why);
    path_join(jobs->items[0].out, "", out);
    return true;
}

/* Finds what cannot be run in any of the suites. A dry run describes them too. */
static bool survey(const job_list *jobs, shard part, bool describe, problem *why)
{
    for (size_t k = 0; k < jobs->count; k++) {
        const suite *s = jobs->items[k].suite;
        plan_amount total;
        size_t largest_order;
        if (!plan_survey(s, part, &total, &largest_order, why))
            return false;
        if (describe)
            printf("%s: %" PRIu64 " matrices of order up to %zu, %zu methods, %" PRIu64 " rows\n",
                   s->name, total.matrices, largest_order, s->methods.count,
                   total.matrices * suite_rows_per_matrix(s));
    }
    return true;
}

static bool carry_out(const job *j, run_options options, problem *why)
{
    options.out = j->out;
    run_counts counts;
    if (!run_suite(j->suite, &options, &counts, why)) {
        if (why->kind == PROBLEM_SYSTEM)
            problem_locate(why, "stopped; the same command goes on from the finished trials");
        return false;
    }
    fprintf(stderr, "%s: %" PRIu64 " rows in %s", j->suite->name, counts.rows, options.out);
    if (counts.rows_kept > 0)
        fprintf(stderr, ", %" PRIu64 " of them finished earlier", counts.rows_kept);
    fputc('\n', stderr);
    return true;
}

static bool carry_out_all(const job_list *jobs, const run_options *options, problem *why)
{
    cleanup_set_message(
        options->force
            ? "\ntridinv: interrupted; the same command without --force goes on from here\n"
            : "\ntridinv: interrupted; the same command goes on from here\n");
    if (jobs->count > 1 && !survey(jobs, options->shard, false, why))
        return false;
    for (size_t k = 0; k < jobs->count; k++)
        if (!carry_out(&jobs->items[k], *options, why))
            return false;
    return true;
}

static bool run(const cli_args *args, problem *why)
{
    run_options options;
    if (!parse_options(args, &options, why))
        return false;
    job_list jobs = {0};
    bool ok = load_jobs(args, options.out, &jobs, why);
    const bool dry = cli_flag(args, "dry-run");
    if (ok && dry)
        ok = survey(&jobs, options.shard, true, why);
    else if (ok)
        ok = carry_out_all(&jobs, &options, why);
    for (size_t k = 0; k < jobs.count; k++)
        suite_destroy(jobs.items[k].suite);
    free(jobs.items);
    if (ok && !dry && cli_flag(args, "report"))
        return script_report(options.out, why);
    return ok;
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
    .most_operands = MAX_SUITES,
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
