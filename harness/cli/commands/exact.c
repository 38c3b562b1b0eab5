#include "harness/cli/command.h"
#include "harness/io/matrix_write.h"
#include "oracle/decimal.h"

enum { DEFAULT_DIGITS = 40, MAX_DIGITS = 100000000 };

static void put_entry(void *inverse, size_t i, size_t j, FILE *out)
{
    decimal_put_entry(inverse, i, j, out);
}

static bool write_inverse(decimal_inverse *y, const char *label, const float_format *precision,
                          const char *output, problem *why)
{
    if (y->y.singular)
        return fail_as(why, PROBLEM_NO_RESULT, "%s: the matrix is singular", label);
    text comment = {0};
    text_printf(&comment, "exact inverse of %s as stored in %s, rounded to %zu digits", label,
                precision->name, y->digits);
    const spelled_matrix entries = {y->a->n, put_entry, y};
    bool ok = comment.failed ? fail_memory(why)
                             : matrix_write_spelled(output, &entries, comment.data, why);
    text_free(&comment);
    return ok;
}

static bool invert(const cli_args *args, source *matrix, decimal_inverse *y, problem *why)
{
    const char *output = cli_flag(args, "output") ? cli_value(args, "output") : "-";
    uint64_t digits = DEFAULT_DIGITS;
    const float_format *precision;
    if (!cli_count(args, "digits", 1, MAX_DIGITS, &digits, why) ||
        !cli_precision(args, &precision, why))
        return false;
    if (!cli_source(args, matrix, why) || !source_round(matrix, precision, why))
        return false;
    if (!decimal_init(y, &matrix->a, digits))
        return fail_memory(why);
    return write_inverse(y, text_string(&matrix->label), precision, output, why);
}

static bool run(const cli_args *args, problem *why)
{
    source matrix = {0};
    decimal_inverse y = {0};
    bool ok = invert(args, &matrix, &y, why);
    decimal_free(&y);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"digits", 0, "D", "significant digits of each entry (default 40)"},
    {"output", 'o', "FILE", "write .mtx or .csv (default: Matrix Market on standard output)"},
    OPTION_PRECISION,
    OPTION_LAYOUT,
    OPTION_PLUGIN,
    {0},
};

const command command_exact = {
    .name = "exact",
    .topic = TOPIC_MATRIX,
    .summary = "write the exact inverse, to any number of digits",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details = "Each entry is correctly rounded, with ties to even, and 0 means exactly zero. The\n"
               "matrix is first rounded to the precision, so 0.1 stands for the nearest binary\n"
               "number. If it is singular, nothing is written and the exit status is 1.\n",
    .examples = "tridinv exact toeplitz:n=6 --digits 50\n"
                "tridinv exact a.mtx --digits 100 -o y.csv\n",
    .run = run,
};
