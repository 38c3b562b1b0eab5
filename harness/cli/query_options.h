/* What the commands solve, diagonal, entry and cond share. */
#ifndef HARNESS_CLI_QUERY_OPTIONS_H
#define HARNESS_CLI_QUERY_OPTIONS_H

#include "harness/cli/command.h"
#include "harness/studies/factored/query.h"

// clang-format off
#define OPTIONS_QUERY {"precision", 0, "P", "binary64 (default) or binary32"}, \
    {"work-limit", 0, "W", "words of long arithmetic before giving up (default 1e9 + 64n)"}, \
    OPTION_LAYOUT, OPTION_PLUGIN
// clang-format on

/* Reads those options into a zeroed query, and loads the first operand as its matrix. */
bool cli_query(const cli_args *args, query *q, problem *why);

#endif
