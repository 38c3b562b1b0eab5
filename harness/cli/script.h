/* Running the Python side of the program, which draws. */
#ifndef HARNESS_CLI_SCRIPT_H
#define HARNESS_CLI_SCRIPT_H

#include "common/text.h"

/* Replaces this process by the report script, so it returns only on failure. `arguments` has a NUL
 * after each. `input` becomes the script's standard input, unless it is NULL. */
bool script_exec(const text *arguments, const text *input, problem *why);

/* Replaces this process by the report on a folder, with the plug-ins that are loaded. It returns
 * only on failure. script_report_with first passes `options`, which have a NUL after each. */
bool script_report(const char *folder, problem *why);
bool script_report_with(const text *options, const char *folder, problem *why);

#endif
