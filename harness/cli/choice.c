#include "harness/cli/choice.h"

static bool add_format(void *choice, const char *name, problem *why)
{
    return choice_add_format(choice, name, why);
}

static bool add_rounding(void *choice, const char *name, problem *why)
{
    return choice_add_rounding(choice, name, why);
}

bool cli_arithmetic_choice(const cli_args *args, arithmetic_choice *choice, problem *why)
{
    if (cli_flag(args, "precision"))
        choice->format_count = 0;
    if (cli_flag(args, "rounding"))
        choice->rounding_count = 0;
    if (!cli_items(args, "precision", add_format, choice, why))
        return false;
    return cli_items(args, "rounding", add_rounding, choice, why);
}
