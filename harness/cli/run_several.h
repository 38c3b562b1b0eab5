/* `tridinv run` on several suites. Each runs in a process of its own, so that one suite's plug-ins
 * and timeout do not reach the others. */
#ifndef HARNESS_CLI_RUN_SEVERAL_H
#define HARNESS_CLI_RUN_SEVERAL_H

#include "harness/cli/command.h"

enum { RUN_MAX_SUITES = 1000 };

/* Checks them all, and then runs each into out/NAME. NAME is its file's, without the extension. */
bool run_several(const cli_args *args, const char *out, problem *why);

#endif
