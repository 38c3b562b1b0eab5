/* The options --precision and --rounding of a command that takes lists. */
#ifndef HARNESS_CLI_CHOICE_H
#define HARNESS_CLI_CHOICE_H

#include "common/arithmetic.h"
#include "harness/cli/command.h"

/* Each option that was given replaces its list. */
bool cli_arithmetic_choice(const cli_args *args, arithmetic_choice *choice, problem *why);

#endif
