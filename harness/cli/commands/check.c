#include <string.h>

#include "harness/cli/command.h"
#include "harness/cli/rows_view.h"
#include "harness/io/matrix_file.h"
#include "harness/studies/check/check.h"

static bool parse(const cli_args *args, check_options *settings, problem *why)
{
    if (!cli_precision(args, &settings->precision, why) ||
        !cli_trial_options(args, &settings->trial, why) ||
        !cli_number(args, "threshold", &settings->limit, why))
        return false;
    if (settings->limit < 0)
        return fail_input(why, "--threshold: a residual_ratio is never negative");
    if (strcmp(cli_operand(args, 0), "-") == 0 && strcmp(cli_operand(args, 1), "-") == 0)
        return fail_input(why, "MATRIX and INVERSE cannot both be standard input");
    return true;
}

static bool print_result(const cli_args *args, const source *matrix, const check_options *settings,
                         const check_findings *found, problem *why)
{
    const char *label = cli_value(args, "label");
    text name = {0};
    text_put_utf8(&name, label ? label : cli_operand(args, 1));
    rows_view view;
    rows_view_init(&view, matrix, (arithmetic){.format = settings->precision},
                   settings->trial.norms, cli_flag(args, "csv"));
    rows_view_add(&view, text_string(&name), &found->trial);
    check_describe(found, settings, &view.notes);
    bool ok = name.failed ? fail_memory(why) : rows_view_print(&view, why);
    rows_view_free(&view);
    text_free(&name);
    return ok;
}

static bool check(const cli_args *args, check_options *settings, source *matrix, dense *x,
                  problem *why)
{
    if (!cli_source(args, matrix, why))
        return false;
    const size_t n = matrix->a.n;
    if (!trial_check_order(n, BINARY64, settings->trial.norms, why))
        return false;
    int stored_digits;
    if (!matrix_file_read_dense(cli_operand(args, 1), n, x, &stored_digits, why))
        return false;
    const float_format *half = format_find("binary16", why);
    if (stored_digits == half->digits && !cli_flag(args, "precision"))
        settings->precision = half;
    if (!source_round(matrix, settings->precision, why))
        return false;
    const bool has_threshold = cli_flag(args, "threshold");
    if (!has_threshold)
        settings->limit = finding_good_ratio(n);

    check_findings found;
    if (!check_run(&matrix->a, x, settings, &found, why))
        return false;
    if (!print_result(args, matrix, settings, &found, why))
        return false;
    return check_conclude(&found, settings, has_threshold, why);
}

static bool run(const cli_args *args, problem *why)
{
    check_options settings = {0};
    source matrix = {0};
    dense x = {0};
    bool ok = parse(args, &settings, why) && check(args, &settings, &matrix, &x, why);
    dense_free(&x);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"threshold", 0, "RATIO", "exit with status 1 if residual_ratio is above this"},
    OPTION_NORMS,
    OPTION_PRECISION,
    {"csv", 0, NULL, "print CSV with the columns of trials.csv; words go to standard error"},
    {"label", 0, "NAME", "what the method column says (default: INVERSE)"},
    OPTION_SCORING,
    OPTION_LAYOUT,
    OPTION_PLUGIN,
    {0},
};

const command command_check = {
    .name = "check",
    .topic = TOPIC_MATRIX,
    .summary = "score an inverse that was computed elsewhere",
    .operands = "MATRIX INVERSE",
    .least_operands = 2,
    .most_operands = 2,
    .options = options,
    .details =
        "INVERSE is a file in any format that tridinv reads, or - for standard input. It gets the\n"
        "columns of 'compare', a judgement and its worst entry. X is as good as the condition\n"
        "number allows if residual_ratio is at most 10n, or at most the threshold.\n"
        "A float16 array is scored in binary16; anything else in binary64, or as --precision "
        "says.\n"
        "The exit status is 1 if the matrix is singular or X is not finite, and with --threshold\n"
        "also if X is above it in any norm asked for.\n",
    .examples = "tridinv check a.mtx x.npy\n"
                "tridinv check random:n=100,seed=7 x.csv --threshold 10 --csv\n"
                "tridinv invert a.mtx --method lapack-gtsv | tridinv check a.mtx -\n",
    .run = run,
};
