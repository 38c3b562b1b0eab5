#include "harness/cli/command.h"
#include "harness/engine/plugins/plugin_object.h"

static bool run(const cli_args *args, problem *why)
{
    return plugin_object_serve(cli_operand(args, 0), why);
}

const command command_plugin_host = {
    .name = "plugin-host",
    .topic = TOPIC_HIDDEN,
    .summary = "run a plug-in for the tridinv that started this one",
    .operands = "FILE.so",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
