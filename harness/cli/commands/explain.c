#include "harness/studies/explain/explain.h"
#include "common/number.h"
#include "harness/cli/command.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/io/outfile.h"

typedef struct {
    size_t n, count;
    uint64_t indices[2];
} entry_reader;

static bool add_index(void *context, const char *word, problem *why)
{
    entry_reader *reader = context;
    if (reader->count == 2)
        return fail_input(why, "expected a row and a column, such as 3,2");
    return number_parse_count(word, 1, reader->n, &reader->indices[reader->count++], why);
}

static bool parse_entry(const cli_args *args, size_t n, position *entry, problem *why)
{
    entry_reader reader = {.n = n};
    if (!cli_items(args, "entry", add_index, &reader, why))
        return false;
    if (reader.count != 2)
        return fail_input(why, "--entry: expected a row and a column, such as 3,2");
    *entry = (position){reader.indices[0] - 1, reader.indices[1] - 1};
    return true;
}

static bool explain(const cli_args *args, const source *matrix, explain_options options,
                    problem *why)
{
    position entry;
    if (cli_flag(args, "entry")) {
        if (!parse_entry(args, matrix->a.n, &entry, why))
            return false;
        options.entry = &entry;
    }
    text words = {0};
    bool ok = explain_trial(matrix, &options, &words, why) && outfile_save("-", &words, why);
    text_free(&words);
    return ok;
}

static bool parse_measure(const cli_args *args, measure *what, problem *why)
{
    static const measure offered[] = {MEASURE_RESIDUAL_RATIO, MEASURE_RIGHT_RESIDUAL,
                                      MEASURE_LEFT_RESIDUAL, MEASURE_ERROR};
    enum { OFFERED = sizeof offered / sizeof *offered };
    const char *names[OFFERED + 1] = {0};
    for (size_t k = 0; k < OFFERED; k++)
        names[k] = measure_names[offered[k]];
    size_t chosen = 0;
    if (!cli_choice(args, "measure", names, &chosen, why))
        return false;
    if (cli_flag(args, "measure") && cli_flag(args, "entry"))
        return fail_input(why, "--entry and --measure each say what to explain: give only one");
    *what = offered[chosen];
    return true;
}

static bool run(const cli_args *args, problem *why)
{
    explain_options options = {.method = cli_method(args, why)};
    size_t p = NORM_1;
    if (!options.method || !cli_arithmetic(args, &options.how, why))
        return false;
    if (!plugins_of_method(options.method) && !cli_required(args, "method", why))
        return false;
    if (!cli_choice(args, "norm", norm_names, &p, why))
        return false;
    options.norm = (norm)p;
    if (!parse_measure(args, &options.what, why))
        return false;
    source matrix = {0};
    bool ok = cli_source(args, &matrix, why) && explain(args, &matrix, options, why);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M", "the method; a lone plug-in needs no name"},
    {"measure", 0, "WHAT", "explain right_residual, left_residual or error (default: the worst)"},
    {"entry", 0, "I,J", "explain this entry, counting from 1"},
    OPTION_ARITHMETIC,
    {"norm", 0, "N", "of the finding: 1 (default), 2, inf or fro"},
    OPTION_LAYOUT,
    OPTION_PLUGIN,
    {0},
};

const command command_explain = {
    .name = "explain",
    .topic = TOPIC_MATRIX,
    .summary = "show where a method's error on a matrix began",
    .operands = "MATRIX --method M",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "Runs the method beside a shadow of itself that makes no rounding errors, and names the\n"
        "operation and the line that did the most harm. A good trial gets one line.\n"
        "It follows up to 33 million operations in up to 2.3 GB: orders up to 5700 for a method\n"
        "that costs n^2, and up to 850 for every built-in one. A method that calls compiled code,\n"
        "such as LAPACK, gets its finding and its worst entry, but cannot be traced.\n",
    .examples = "tridinv explain paper-2016 --method naive-lu\n"
                "tridinv explain a.mtx --method kw-basic --precision binary16 --entry 2,2\n",
    .run = run,
};
