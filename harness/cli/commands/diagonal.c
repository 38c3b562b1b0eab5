#include "harness/cli/query_options.h"

static bool run(const cli_args *args, problem *why)
{
    const char *output = cli_value(args, "output");
    query q = {0};
    bool ok = cli_query(args, &q, why) && query_factor(&q, why) &&
              query_write_diagonal(&q, output ? output : "-", why);
    query_free(&q);
    return ok;
}

static const cli_option options[] = {
    {"output", 'o', "FILE", "write .npy, .mtx or text (default: text on standard output)"},
    OPTIONS_QUERY,
    {0},
};

const command command_diagonal = {
    .name = "diagonal",
    .topic = TOPIC_LARGE,
    .summary = "write the diagonal of the inverse",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details = "Writes a number on each line, with the bits that 'tridinv invert' gives. If the\n"
               "matrix is singular or an entry overflows, nothing is written and the exit status\n"
               "is 1.\n",
    .examples = "tridinv diagonal toeplitz:n=5\n"
                "tridinv diagonal a.mtx -o diagonal.csv\n",
    .run = run,
};
