#include "harness/cli/argv.h"
#include "harness/cli/command.h"
#include "harness/cli/script.h"

static bool append_item(void *list, const char *item, problem *why)
{
    (void)why;
    text_printf(list, "%s,", item);
    return true;
}

/* An option that may be repeated reaches the script as one list. */
static bool pass_list(const cli_args *args, const char *name, text *arguments, problem *why)
{
    text list = {0};
    bool ok = cli_items(args, name, append_item, &list, why);
    if (ok && list.failed)
        ok = fail_memory(why);
    argv_add(arguments, "--%s=%s", name, text_string(&list));
    text_free(&list);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    static const char *const lists[] = {"only",     "method",  "precision",
                                        "rounding", "against", "trials"};
    static const char *const passed[] = {"norm", "matrix"};
    text arguments = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < sizeof lists / sizeof *lists; k++)
        ok = pass_list(args, lists[k], &arguments, why);
    for (size_t k = 0; k < sizeof passed / sizeof *passed; k++)
        if (cli_flag(args, passed[k]))
            argv_add(&arguments, "--%s=%s", passed[k], cli_value(args, passed[k]));
    if (cli_flag(args, "summary"))
        argv_add(&arguments, "--summary");
    ok = ok && script_report_with(&arguments, cli_operand(args, 0), why);
    text_free(&arguments);
    return ok;
}

static const cli_option options[] = {
    {"only", 0, "NAME,NAME", "only these of the folders inside DIR, in this order"},
    {"method", 'm', "M,M", "only these methods; the first six share the plots"},
    {"precision", 0, "P,P", "only these formats; the first is the one summarised"},
    {"rounding", 0, "R,R", "only these ways of rounding"},
    {"norm", 0, "N", "the norm to show (default: the first in the results)"},
    {"against", 0, "KEY,KEY", "also plot against these parameters of the generators"},
    {"matrix", 0, "MATRIX", "the matrix of the heat map (default: that of the worst trial)"},
    {"plugin", 0, "FILE", "needed only for a heat map that runs a plug-in"},
    {"summary", 0, NULL, "also print the page's first screen as text"},
    {"trials", 0, "FINDING",
     "write no page, but print the command of each trial with this finding"},
    {0},
};

const command command_report = {
    .name = "report",
    .topic = TOPIC_SUITES,
    .summary = "summarise and draw a folder of results as DIR/report.html",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "DIR is the output of assess, run, merge, paper, conjecture, search or bench, or a folder\n"
        "of such folders. Verdicts come only from assess. The page is self-contained, and\n"
        "DIR/figures has each figure as SVG and PDF. This needs a Python with matplotlib;\n"
        "TRIDINV_PYTHON chooses one.\n",
    .examples = "tridinv report out/quick\n"
                "tridinv report out/quick --method kw-extended,lapack-gtsv --against cond\n"
                "tridinv report out/quick --method gepp --trials unstable\n"
                "tridinv report out/quick --matrix paper-10 --method gepp\n",
    .run = run,
};
