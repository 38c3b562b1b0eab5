#include "harness/cli/query_options.h"
#include "harness/io/outfile.h"

static bool parse_norms(const cli_args *args, norm_set *norms, problem *why)
{
    const norm_set offered = NORM_BIT(NORM_1) | NORM_BIT(NORM_INF);
    trial_options given;
    if (!cli_trial_options(args, &given, why))
        return false;
    *norms = cli_flag(args, "norm") ? given.norms : offered;
    if (*norms & ~offered)
        return fail_input(why,
                          "--norm: only 1 and inf are offered; 'tridinv compare' has the others");
    return true;
}

static bool run(const cli_args *args, problem *why)
{
    query q = {0};
    norm_set norms;
    table result = {0};
    text shown = {0};
    bool ok = parse_norms(args, &norms, why) && cli_query(args, &q, why) && query_factor(&q, why) &&
              query_cond(&q, norms, &result, why);
    if (ok) {
        (cli_flag(args, "csv") ? table_format_csv : table_format)(&result, &shown);
        ok = outfile_save("-", &shown, why);
    }
    text_free(&shown);
    table_free(&result);
    query_free(&q);
    return ok;
}

static const cli_option options[] = {
    {"norm", 0, "N,N", "1, inf, or both (default)"},
    {"csv", 0, NULL, "print CSV"},
    OPTIONS_QUERY,
    {0},
};

const command command_cond = {
    .name = "cond",
    .topic = TOPIC_LARGE,
    .summary = "print the condition numbers and the determinant",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "cond is computed, not estimated; beyond 1e308 it has at most six digits. The\n"
        "determinant is det_sign * exp(log_abs_det). If the matrix is exactly singular, the\n"
        "exit status is 1.\n",
    .examples = "tridinv cond toeplitz:n=1000000\n"
                "tridinv cond a.mtx --norm inf --csv\n",
    .run = run,
};
