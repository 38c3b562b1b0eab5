#include "harness/cli/inverse.h"
#include "harness/io/matrix_file.h"
#include "harness/studies/factored/query.h"

static bool write_inverse(const inverse *x, const char *output, problem *why)
{
    text comment = {0};
    text_printf(&comment, "inverse of %s, by %s in ", text_string(&x->matrix.label),
                x->method->name);
    arithmetic_describe(x->how, &comment);
    const dense *entries = workspace_inverse(x->workspace);
    bool ok = comment.failed ? fail_memory(why)
                             : matrix_file_write_dense(output, entries, comment.data, why);
    text_free(&comment);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    const char *output = cli_flag(args, "output") ? cli_value(args, "output") : "-";
    inverse x;
    bool ok = inverse_compute(&x, args, why) && write_inverse(&x, output, why);
    if (ok)
        query_note_condition_of(&x.matrix.a, x.how.format);
    inverse_free(&x);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M", "the method (default: a lone plug-in, or scaled-minors)"},
    {"output", 'o', "FILE", "write .mtx, .csv or .npy (default: Matrix Market on standard output)"},
    OPTION_ARITHMETIC,
    OPTION_LAYOUT,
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
               "breaks down, nothing is written and the exit status is 1. A note on\n"
               "standard error says if eps*cond >= 1.\n",
    .examples = "tridinv invert a.mtx -o x.mtx\n"
                "tridinv generate lesp:n=4 | tridinv invert - --method kw-extended\n",
    .run = run,
};
