/* --help and the manual page, both from the commands' descriptors. */
#ifndef HARNESS_CLI_HELP_H
#define HARNESS_CLI_HELP_H

#include "harness/cli/command.h"

/* NULL ends the list. */
extern const command *const commands[];

void help_program(void);
void help_command(const command *c);
void help_manual_page(void);

#endif
