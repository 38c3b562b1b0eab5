#include <string.h>

#include "harness/cli/query_options.h"
#include "harness/io/matrix_file.h"

static bool solve(const cli_args *args, query *q, real_array *b, problem *why)
{
    const char *sides = cli_operand(args, 1), *output = cli_value(args, "output");
    if (strcmp(cli_operand(args, 0), "-") == 0 && strcmp(sides, "-") == 0)
        return fail_input(why, "only one of MATRIX and B can be standard input");
    if (!cli_query(args, q, why) || !query_read_sides(q, sides, b, why))
        return false;
    if (!query_factor(q, why) || !query_solve(q, b, why))
        return false;
    query_note_condition(q);
    return matrix_file_write_array(output ? output : "-", b, q->precision, why);
}

static bool run(const cli_args *args, problem *why)
{
    query q = {0};
    real_array b = {0};
    bool ok = solve(args, &q, &b, why);
    real_array_free(&b);
    query_free(&q);
    return ok;
}

static const cli_option options[] = {
    {"output", 'o', "FILE", "write .npy, .mtx, .csv or text (default: text on standard output)"},
    OPTIONS_QUERY,
    {0},
};

const command command_solve = {
    .name = "solve",
    .topic = TOPIC_LARGE,
    .summary = "solve A x = b, accurately at any condition number",
    .operands = "MATRIX B",
    .least_operands = 2,
    .most_operands = 2,
    .options = options,
    .details = "B is a file with a right-hand side in each column; '-' is standard input. Each\n"
               "component of x is within eps times that of |inv(A)| |b| of the true one. If the\n"
               "matrix is singular or a component overflows, nothing is written and the exit\n"
               "status is 1. A note on standard error says if eps*cond >= 1.\n",
    .examples = "tridinv solve a.mtx b.npy -o x.npy\n"
                "echo 1 0 0 | tridinv solve toeplitz:n=3 -\n",
    .run = run,
};
