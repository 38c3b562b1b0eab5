#include "harness/cli/command.h"
#include "harness/cli/script.h"

static bool run(const cli_args *args, problem *why)
{
    static const char *const passed[] = {"only", "norm", "matrix", "method"};
    text arguments = {0};
    script_add(&arguments, "page");
    for (size_t k = 0; k < sizeof passed / sizeof *passed; k++)
        if (cli_flag(args, passed[k]))
            script_add(&arguments, "--%s=%s", passed[k], cli_value(args, passed[k]));
    for (size_t k = 0; k < methods_all()->count; k++)
        if (methods_plugin_path(methods_all()->items[k]))
            script_add(&arguments, "--plugin=%s", methods_plugin_path(methods_all()->items[k]));
    script_add(&arguments, "--");
    script_add(&arguments, "%s", cli_operand(args, 0));
    bool ok = script_exec(&arguments, NULL, why);
    text_free(&arguments);
    return ok;
}

static const cli_option options[] = {
    {"only", 0, "NAME,NAME", "only these of the folders inside DIR, in this order"},
    {"norm", 0, "N", "the norm to show (default: the first in the results)"},
    {"matrix", 0, "MATRIX", "the matrix of the heat map"},
    {"method", 'm', "M", "the method of the heat map; alone, it shows that method's worst case"},
    {"plugin", 0, "FILE.so", "needed only for the heat map of a plug-in's method"},
    {0},
};

const command command_report = {
    .name = "report",
    .topic = TOPIC_SUITES,
    .summary = "draw a folder of results as DIR/report.html",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "DIR is the output of run, merge, paper, conjecture, search or bench, or a folder of\n"
        "such folders. The page is self-contained, and DIR/figures has each figure as SVG and\n"
        "PDF. This needs a Python with matplotlib; TRIDINV_PYTHON chooses one.\n",
    .examples = "tridinv report out/quick\n"
                "tridinv report out/quick --matrix paper-10 --method gepp\n",
    .run = run,
};
