#include <string.h>
#include <strings.h>

#include "harness/cli/argv.h"
#include "harness/cli/command.h"
#include "harness/cli/inverse.h"
#include "harness/cli/script.h"
#include "harness/io/outfile.h"
#include "harness/studies/heatmap/heatmap.h"

static bool ends_in(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && dot > path && dot[-1] != '/' && strcasecmp(dot, extension) == 0;
}

static bool tabulate(const inverse *x, text *table, problem *why)
{
    subject s;
    bool ok = subject_init(&s, &x->matrix.a, x->how.format, why);
    if (ok && oracle_is_singular(s.exact))
        ok = fail_as(why, PROBLEM_NO_RESULT, "%s is singular", text_string(&x->matrix.label));
    if (ok)
        ok = heatmap_format(&s, workspace_inverse(x->workspace), table, why);
    subject_free(&s);
    return ok;
}

static bool draw(const inverse *x, const text *table, const char *output, problem *why)
{
    text arguments = {0};
    argv_add(&arguments, "heatmap");
    argv_add(&arguments, "--");
    argv_add(&arguments, "%s", output);
    text_printf(&arguments, "%s in ", x->method->name);
    arithmetic_describe(x->how, &arguments);
    argv_add(&arguments, ", on %s", text_string(&x->matrix.label));
    bool ok = script_exec(&arguments, table, why);
    text_free(&arguments);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    const char *output = cli_flag(args, "output") ? cli_value(args, "output") : "-";
    bool picture = ends_in(output, ".svg") || ends_in(output, ".pdf") || ends_in(output, ".png");
    if (!picture && !ends_in(output, ".csv") && strcmp(output, "-") != 0)
        return fail_input(why, "%s: the name must end in .svg, .pdf, .png or .csv", output);
    inverse x;
    text table = {0};
    bool ok = inverse_compute(&x, args, why) && tabulate(&x, &table, why) &&
              (picture ? draw(&x, &table, output, why) : outfile_save(output, &table, why));
    text_free(&table);
    inverse_free(&x);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M", "the method (default: scaled-minors)"},
    {"output", 'o', "FILE", "write .svg, .pdf, .png or .csv (default: CSV on standard output)"},
    OPTION_ARITHMETIC,
    OPTION_LAYOUT,
    OPTION_PLUGIN,
    {0},
};

const command command_heatmap = {
    .name = "heatmap",
    .topic = TOPIC_MATRIX,
    .summary = "draw the error of each entry of a method's inverse",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "Shows each error relative to the 1-norm of the inverse, and relative to its own entry.\n"
        "Beyond n = 200, a cell is a block of entries and has the largest error among them.\n",
    .examples = "tridinv heatmap paper-2016 --method naive-lu -o errors.pdf\n",
    .run = run,
};
