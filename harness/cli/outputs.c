#include "harness/cli/outputs.h"

#include <string.h>

#include "harness/cli/args.h"
#include "harness/io/guard.h"

static bool names_an_input(const cli_option *option)
{
    if (!option->value || strcmp(option->name, "output") == 0)
        return false;
    return strstr(option->value, "FILE") || strstr(option->value, "MATRIX");
}

bool cli_check_outputs(const cli_args *args, problem *why)
{
    for (size_t k = 0; k < args->operand_count; k++)
        guard_input(args->operands[k]);
    for (size_t k = 0; k < args->setting_count; k++)
        if (names_an_input(args->settings[k].option))
            guard_input(args->settings[k].value);

    const char *output = cli_value(args, "output");
    if (output && !guard_check_output(output, why))
        return false;
    return guard_check_output("-", why);
}
