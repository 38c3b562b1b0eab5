/* A command of the program. commands/NAME.c defines `const command command_NAME`; the build lists
 * the files of that folder, and parsing and --help follow from the descriptor. */
#ifndef HARNESS_CLI_COMMAND_H
#define HARNESS_CLI_COMMAND_H

#include <stdint.h>

#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/source.h"
#include "harness/engine/trials/trial.h"

typedef struct {
    const char *name;  /* without the dashes; NULL ends a list */
    char letter;       /* or 0 */
    const char *value; /* such as "FILE"; NULL for a flag */
    const char *help;
} cli_option;

/* Options that several commands share. Plug-ins are loaded before the command runs. */
// clang-format off
#define OPTION_PLUGIN {"plugin", 0, "FILE", "your method or generator: .py, .c, .m or .so; may be repeated"}, \
    {"timeout", 0, "SECONDS", "how long one call of a plug-in may take (default 60)"}
#define OPTION_PRECISION {"precision", 0, "P", \
    "binary64 (default), binary32, binary16, bfloat16, pPeE or pP"}
#define OPTION_ROUNDING {"rounding", 0, "R", "nearest (default), zero, up, down or stochastic"}
#define OPTION_ROUNDING_SEED {"seed", 0, "S", "of stochastic rounding (default 1)"}
#define OPTION_ARITHMETIC OPTION_PRECISION, OPTION_ROUNDING, OPTION_ROUNDING_SEED
#define OPTION_LAYOUT {"layout", 0, "L", \
    "of three rows or columns in a file: rows, banded, spdiags, padded or triplets"}
#define OPTION_NORMS {"norm", 0, "N,N", "any of 1 (default), 2, inf, fro"}
#define OPTION_SCORING {"scoring", 0, "PATH", "fast (default) or mpfr, the reference; same digits"}
#define OPTION_THREADS {"threads", 0, "T", "how many threads (default: one for each processor)"}
#define OPTION_FORCE {"force", 0, NULL, "replace other results that tridinv left in the folder"}
// clang-format on

typedef struct cli_args cli_args;

/* The headings of `tridinv --help`. */
typedef enum { TOPIC_MATRIX, TOPIC_LARGE, TOPIC_SUITES, TOPIC_STUDIES, TOPIC_HIDDEN } command_topic;

typedef struct {
    const char *name;
    command_topic topic;
    const char *summary;  /* one short line */
    const char *operands; /* as in the usage line: "MATRIX INVERSE" */
    size_t least_operands, most_operands;
    const cli_option *options;
    const char *details;  /* paragraphs for --help, each line ended by '\n'; may be NULL */
    const char *examples; /* a command on each line, each ended by '\n' */
    /* On false the message goes to standard error, and why->kind is the exit status. */
    bool (*run)(const cli_args *args, problem *why);
} command;

size_t cli_operand_count(const cli_args *args);
const char *cli_operand(const cli_args *args, size_t index);

/* The last value given for the option, or NULL. */
const char *cli_value(const cli_args *args, const char *name);
bool cli_flag(const cli_args *args, const char *name);

/* NULL, with a message, if the option was not given. */
const char *cli_required(const cli_args *args, const char *name, problem *why);

/* Calls `each` on the comma-separated items of every occurrence of the option. */
typedef bool cli_item_reader(void *context, const char *item, problem *why);
bool cli_items(const cli_args *args, const char *name, cli_item_reader *each, void *context,
               problem *why);

/* These three leave *value alone if the option was not given. */
bool cli_count(const cli_args *args, const char *name, uint64_t least, uint64_t most,
               uint64_t *value, problem *why);
bool cli_number(const cli_args *args, const char *name, double *value, problem *why);
bool cli_choice(const cli_args *args, const char *name, const char *const *choices, size_t *value,
                problem *why);

/* The shared options, with their defaults. --method defaults to every method in cli_methods, and
 * to methods_default() in cli_method. */
bool cli_methods(const cli_args *args, method_list *methods, problem *why);
const tridinv_method *cli_method(const cli_args *args, problem *why);
bool cli_precision(const cli_args *args, const float_format **p, problem *why);
bool cli_arithmetic(const cli_args *args, arithmetic *how, problem *why);
bool cli_trial_options(const cli_args *args, trial_options *options, problem *why);
bool cli_threads(const cli_args *args, size_t *threads, problem *why);

/* The first operand, a MATRIX, with OPTION_LAYOUT. source_free is needed either way. */
bool cli_source(const cli_args *args, source *matrix, problem *why);

#endif
