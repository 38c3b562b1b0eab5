#include "common/arithmetic.h"

#include <inttypes.h>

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
