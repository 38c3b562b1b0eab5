#include "harness/cli/command.h"
#include "harness/engine/source.h"
#include "harness/io/matrix_file.h"

static const char *const failures[STATUS_COUNT] = {
    [STATUS_SINGULAR] = "finds the matrix singular",
    [STATUS_BREAKDOWN] = "broke down: it could not go on, or the inverse overflows",
    [STATUS_NOT_APPLICABLE] = "is not applicable; 'tridinv list methods' has its assumptions",
    [STATUS_INCOMPLETE] = "left entries of the inverse unwritten",
    [STATUS_CRASHED] = "crashed",
    [STATUS_TIMEOUT] = "did not return in time; --timeout allows more",
};

static bool invert(const source *matrix, const tridinv_method *method, precision p,
                   const char *output, problem *why)
{
    const char *label = text_string(&matrix->label);
    attempt result;
    text comment = {0};
    text_printf(&comment, "inverse of %s, by %s in %s", label, method->name, precision_names[p]);
    workspace *w = workspace_create(why);
    bool ok = w && workspace_invert(w, method, &matrix->a, p, &result, why) &&
              (result.status == STATUS_OK || fail_as(why, PROBLEM_NO_RESULT, "%s: %s %s", label,
                                                     method->name, failures[result.status])) &&
              (!comment.failed || fail_memory(why)) &&
              matrix_file_write_dense(output, workspace_inverse(w), text_string(&comment), why);
    workspace_destroy(w);
    text_free(&comment);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    const char *output = cli_value(args, "output");
    const tridinv_method *method = cli_method(args, why);
    precision p;
    source matrix = {0};
    bool ok = method && cli_precision(args, &p, why) &&
              source_load(&matrix, cli_operand(args, 0), why) && source_round(&matrix, p, why) &&
              invert(&matrix, method, p, output ? output : "-", why);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M", "the method (default: scaled-minors)"},
    {"output", 'o', "FILE", "write .mtx, .csv or .npy (default: Matrix Market on standard output)"},
    OPTION_PRECISION,
    OPTION_PLUGIN,
    {0},
};

const command command_invert = {
    .name = "invert",
    .topic = TOPIC_MATRIX,
    .summary = "write the inverse of a matrix",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details = "The numbers read back to the same bits. If the matrix is singular or the method\n"
               "breaks down, nothing is written and the exit status is 1.\n",
    .examples = "tridinv invert a.mtx -o x.mtx\n"
                "tridinv generate lesp:n=4 | tridinv invert - --method kw-extended\n",
    .run = run,
};
