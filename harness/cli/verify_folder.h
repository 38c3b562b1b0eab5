/* `tridinv verify` on one folder. */
#ifndef HARNESS_CLI_VERIFY_FOLDER_H
#define HARNESS_CLI_VERIFY_FOLDER_H

#include <jansson.h>

#include "harness/cli/command.h"

/* Whether results of this kind can be computed again. Timings cannot. */
bool verify_kind_repeats(const json_t *manifest);

/* Verifies the folder in this process, against the folder `fresh` unless that is NULL, and prints
 * what it finds. A folder that does not repeat is a failure of the kind PROBLEM_NO_RESULT. */
bool verify_folder(const cli_args *args, const char *folder, const json_t *manifest,
                   const char *fresh, problem *why);

/* The manifest's OpenBLAS kernel, if this process does not have it but a child can; or NULL. */
const char *verify_kernel_to_load(const json_t *manifest);

/* Appends the options --plugin and --timeout for the folder's plug-ins that the user has named. */
void verify_add_plugins(text *arguments, const cli_args *args, const json_t *manifest);

#endif
