#include "harness/studies/bench/bench.h"
#include "common/names.h"
#include "harness/cli/command.h"
#include "harness/io/outfile.h"

static bool add_part(void *parts, const char *name, problem *why)
{
    const char *names[BENCH_MAX_PARTS + 1];
    size_t part;
    bench_part_names(names);
    if (!names_find(names, name, "part", &part, why))
        return false;
    *(unsigned *)parts |= 1U << part;
    return true;
}

static bool parse_parts(const cli_args *args, unsigned *parts, problem *why)
{
    if (cli_flag(args, "part"))
        return cli_items(args, "part", add_part, parts, why);
    if (cli_flag(args, "method"))
        return add_part(parts, "methods", why);
    const char *names[BENCH_MAX_PARTS + 1];
    bench_part_names(names);
    for (size_t k = 0; names[k]; k++)
        *parts |= 1U << k;
    return true;
}

static bool run(const cli_args *args, problem *why)
{
    bench_options options = {.quick = cli_flag(args, "quick"),
                             .path = cli_value(args, "out"),
                             .force = cli_flag(args, "force")};
    text shown = {0};
    bool ok = parse_parts(args, &options.parts, why) && cli_methods(args, &options.methods, why) &&
              bench_study(&options, &shown, why) && outfile_save("-", &shown, why);
    text_free(&shown);
    return ok;
}

static const cli_option options[] = {
    {"out", 0, "DIR", "write bench.csv to this folder"},
    {"part", 0, "P,P", "run only these parts (default: all)"},
    {"method", 'm', "M,M", "for the parts 'methods' and 'assess'; without --part, run 'methods'"},
    {"quick", 0, NULL, "tiny sizes and no targets, to see that everything runs"},
    OPTION_FORCE,
    OPTION_PLUGIN,
    {0},
};

const command command_bench = {
    .name = "bench",
    .topic = TOPIC_STUDIES,
    .summary = "time the methods and the library, and check the speed targets",
    .operands = "",
    .options = options,
    .details =
        "All the parts take about five minutes and 2 GB, and want an idle machine. A missed\n"
        "target is a row, not an error. The parts are:\n\n"
        "  methods       every method and plug-in, on the Laplacian\n"
        "  kernels       a dense inverse by each of the library's kernels\n"
        "  fallbacks     how many matrices of each family need more than double-double\n"
        "  factored      the time and memory of the factors, the diagonal and cond together\n"
        "  targets       a dense inverse against dgtsv, and against only writing the memory\n"
        "  batch         many small inverses against a loop of dgtsv\n"
        "  band          the diagonal and the factors against dpttrf with a recurrence\n"
        "  solve         the error and the time of a solution from the factors\n"
        "  solve-batch   many small solves, and one large one, against dgtsv\n"
        "  complex       a complex inverse against zgtsv\n"
        "  cancellation  the slowest known inputs of the library's fallback\n"
        "  scoring       fast scoring against MPFR, and the oracle against Arb\n"
        "  runs          the rate and the memory of whole runs\n"
        "  assess        the processor time of 'tridinv assess', for each built-in method\n"
        "  scripts       the rate of a method in Python or Octave\n"
        "  arithmetic    simulated formats against dgtsv and MPFR\n",
    .examples = "tridinv bench --out bench\n"
                "tridinv bench --part batch,band\n"
                "tridinv bench --method scaled-minors,kw-extended,lapack-gtsv\n",
    .run = run,
};
