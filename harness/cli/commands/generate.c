#include "harness/cli/command.h"
#include "harness/engine/trials/source.h"
#include "harness/io/matrix_file.h"

static bool run(const cli_args *args, problem *why)
{
    const char *output = cli_value(args, "output");
    const float_format *p;
    source matrix = {0};
    bool ok = cli_precision(args, &p, why) && cli_source(args, &matrix, why) &&
              source_round(&matrix, p, why) &&
              matrix_file_write(output ? output : "-", &matrix.a, text_string(&matrix.label), why);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"output", 'o', "FILE", "write .mtx, .csv or .npy (default: Matrix Market on standard output)"},
    OPTION_PRECISION,
    OPTION_LAYOUT,
    OPTION_PLUGIN,
    {0},
};

const command command_generate = {
    .name = "generate",
    .topic = TOPIC_MATRIX,
    .summary = "write the matrix of a generator, or convert a file",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "The numbers read back to the same bits. 'tridinv list generators' shows the specs.\n",
    .examples = "tridinv generate toeplitz:n=6,sub=1,diag=2016,super=1\n"
                "tridinv generate randsvd:n=50,cond=1e12,seed=3 -o a.npy\n",
    .run = run,
};
