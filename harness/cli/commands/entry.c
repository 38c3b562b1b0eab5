#include "common/number.h"
#include "harness/cli/query_options.h"
#include "harness/io/outfile.h"

static bool run(const cli_args *args, problem *why)
{
    query q = {0};
    uint64_t i, j;
    double value;
    text line = {0};
    bool ok = cli_query(args, &q, why) &&
              (number_parse_count(cli_operand(args, 1), 1, q.matrix.a.n, &i, why) ||
               fail_at(why, "ROW")) &&
              (number_parse_count(cli_operand(args, 2), 1, q.matrix.a.n, &j, why) ||
               fail_at(why, "COLUMN")) &&
              query_factor(&q, why) && query_entry(&q, i - 1, j - 1, &value, why);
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
