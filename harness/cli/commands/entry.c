#include "common/number.h"
#include "harness/cli/query_options.h"
#include "harness/io/outfile.h"

/* Turns an operand that counts from 1 into an index from 0. */
static bool parse_index(const char *operand, const char *name, size_t n, size_t *index,
                        problem *why)
{
    uint64_t number;
    if (!number_parse_count(operand, 1, n, &number, why))
        return fail_at(why, "%s", name);
    *index = number - 1;
    return true;
}

static bool find_entry(const cli_args *args, query *q, double *value, problem *why)
{
    size_t i = 0, j = 0;
    if (!cli_query(args, q, why))
        return false;
    if (!parse_index(cli_operand(args, 1), "ROW", q->matrix.a.n, &i, why))
        return false;
    if (!parse_index(cli_operand(args, 2), "COLUMN", q->matrix.a.n, &j, why))
        return false;
    return query_factor(q, why) && query_entry(q, i, j, value, why);
}

static bool run(const cli_args *args, problem *why)
{
    query q = {0};
    double value;
    text line = {0};
    bool ok = find_entry(args, &q, &value, why);
    if (ok) {
        char digits[NUMBER_TEXT_SIZE];
        text_printf(&line, "%s\n", number_format(value, digits));
        ok = outfile_save("-", &line, why);
    }
    text_free(&line);
    query_free(&q);
    return ok;
}

static const cli_option options[] = {OPTIONS_QUERY, {0}};

const command command_entry = {
    .name = "entry",
    .topic = TOPIC_LARGE,
    .summary = "print one entry of the inverse",
    .operands = "MATRIX ROW COLUMN",
    .least_operands = 3,
    .most_operands = 3,
    .options = options,
    .details = "ROW and COLUMN count from 1. The number has the bits that 'tridinv invert' gives.\n"
               "If the matrix is singular or the entry overflows, the exit status is 1.\n",
    .examples = "tridinv entry toeplitz:n=1000000 1 1000000\n",
    .run = run,
};
