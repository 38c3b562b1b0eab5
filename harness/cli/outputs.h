/* The check that every command gets before it runs. */
#ifndef HARNESS_CLI_OUTPUTS_H
#define HARNESS_CLI_OUTPUTS_H

#include "harness/cli/command.h"

/* Notes as inputs the operands, and the values of options that take a FILE or a MATRIX. Then checks
 * that standard output and the file of --output may be written. */
bool cli_check_outputs(const cli_args *args, problem *why);

#endif
