#include "harness/cli/command.h"
#include "harness/engine/plugins/object_host.h"

static bool run(const cli_args *args, problem *why)
{
    const char *path = cli_operand(args, 0);
    if (cli_flag(args, "simulate"))
        return object_host_simulate(path, why);
    return object_host_invert(path, cli_operand_count(args) > 1 ? cli_operand(args, 1) : NULL, why);
}

static const cli_option options[] = {
    {"simulate", 0, NULL, "the file is the simulated copy of a C source"},
    {0},
};

const command command_plugin_host = {
    .name = "plugin-host",
    .topic = TOPIC_HIDDEN,
    .summary = "run a plug-in for the tridinv that started this one",
    .operands = "FILE.so [BINARY32.so]",
    .least_operands = 1,
    .most_operands = 2,
    .options = options,
    .run = run,
};
