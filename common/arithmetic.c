#include "common/arithmetic.h"

#include <inttypes.h>

#include "common/names.h"

const char *const rounding_names[] = {"nearest", "zero", "up", "down", "stochastic", NULL};

void arithmetic_describe(arithmetic how, text *out)
{
    text_puts(out, how.format->name);
    if (how.rounding == ROUND_STOCHASTIC)
        text_printf(out, ", stochastic rounding with seed %" PRIu64, how.seed);
    else if (how.rounding == ROUND_ZERO)
        text_puts(out, ", rounding towards zero");
    else if (how.rounding != ROUND_NEAREST)
        text_printf(out, ", rounding %s", rounding_names[how.rounding]);
}

void arithmetic_put_options(arithmetic how, text *out)
{
    if (how.format != BINARY64)
        text_printf(out, " --precision %s", how.format->name);
    if (how.rounding != ROUND_NEAREST)
        text_printf(out, " --rounding %s", rounding_names[how.rounding]);
    if (how.rounding == ROUND_STOCHASTIC && how.seed != ARITHMETIC_DEFAULT_SEED)
        text_printf(out, " --seed %" PRIu64, how.seed);
}

bool choice_add_format(arithmetic_choice *choice, const char *name, problem *why)
{
    const float_format *format = format_find(name, why);
    if (!format)
        return false;
    for (size_t k = 0; k < choice->format_count; k++)
        if (choice->formats[k] == format)
            return true;
    if (choice->format_count == CHOICE_MAX_FORMATS)
        return fail_input(why, "a list has at most %d precisions", CHOICE_MAX_FORMATS);
    choice->formats[choice->format_count++] = format;
    return true;
}

bool choice_add_rounding(arithmetic_choice *choice, const char *name, problem *why)
{
    size_t mode;
    if (!names_find(rounding_names, name, "rounding", &mode, why))
        return false;
    if (!choice_has_rounding(choice, (rounding_mode)mode))
        choice->roundings[choice->rounding_count++] = (rounding_mode)mode;
    return true;
}

bool choice_has_rounding(const arithmetic_choice *choice, rounding_mode mode)
{
    for (size_t k = 0; k < choice->rounding_count; k++)
        if (choice->roundings[k] == mode)
            return true;
    return false;
}
