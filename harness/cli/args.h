/* The command line, parsed against a command's descriptor. */
#ifndef HARNESS_CLI_ARGS_H
#define HARNESS_CLI_ARGS_H

#include "harness/cli/command.h"

typedef struct {
    const cli_option *option;
    const char *value;
} cli_setting;

struct cli_args {
    const char **operands;
    cli_setting *settings;
    size_t operand_count, setting_count;
    bool wants_help;
};

/* `words` are those after the command's name. cli_args_free is needed either way. */
bool cli_args_parse(cli_args *args, const command *c, char **words, size_t count, problem *why);
void cli_args_free(cli_args *args);

/* Carries out --plugin and --timeout. */
bool cli_load_plugins(const cli_args *args, problem *why);

#endif
