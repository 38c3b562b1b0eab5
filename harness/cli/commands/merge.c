#include <inttypes.h>

#include "harness/cli/command.h"
#include "harness/studies/run/run.h"

static bool run(const cli_args *args, problem *why)
{
    const char *out = cli_required(args, "out", why), *folders[MAX_SHARDS];
    size_t count = cli_operand_count(args);
    for (size_t k = 0; k < count; k++)
        folders[k] = cli_operand(args, k);
    run_counts counts;
    if (!out || !merge_shards(folders, count, out, cli_flag(args, "force"), &counts, why))
        return false;
    fprintf(stderr, "%" PRIu64 " rows of %zu shards in %s%s\n", counts.rows, count, out,
            counts.rows_kept > 0 ? ", finished earlier" : "");
    return true;
}

static const cli_option options[] = {
    {"out", 'o', "DIR", "the folder for the whole run"},
    OPTION_FORCE,
    OPTION_PLUGIN,
    {0},
};

const command command_merge = {
    .name = "merge",
    .topic = TOPIC_SUITES,
    .summary = "join the shards of a run",
    .operands = "DIR... --out DIR",
    .least_operands = 1,
    .most_operands = MAX_SHARDS,
    .options = options,
    .details =
        "The shards may come in any order, and trials.csv gets the bytes of a single run.\n"
        "A missing, repeated, unfinished, altered or mismatched shard is refused by name.\n"
        "Shards of different releases are brought up to date, which may need their plug-ins.\n",
    .examples = "tridinv merge out/part0 out/part1 --out out/whole\n",
    .run = run,
};
