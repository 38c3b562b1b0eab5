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
    source matrix = {0};
    bool ok = cli_source(args, &matrix, why) && explain(args, &matrix, options, why);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M", "the method; a lone plug-in needs no name"},
    {"entry", 0, "I,J", "explain this entry, counting from 1 (default: the worst)"},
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
        "It follows up to 33 million operations in up to 2.3 GB: orders up to 1800 for every\n"
        "method, and 5700 for those that cost n^2. LAPACK, the library and plug-ins get their\n"
        "finding and their worst entry, but cannot be traced.\n",
    .examples = "tridinv explain paper-2016 --method naive-lu\n"
                "tridinv explain a.mtx --method kw-basic --precision binary16 --entry 2,2\n",
    .run = run,
};
