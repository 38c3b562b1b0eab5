#include "common/names.h"
#include "harness/cli/command.h"
#include "harness/engine/suites/suite.h"
#include "harness/engine/trials/assumptions.h"
#include "harness/io/outfile.h"
#include "harness/io/table.h"

static const char *stated(const char *field)
{
    return field ? field : "not stated";
}

static void describe_methods(bool csv, text *out)
{
    table t = {.align = "llll"};
    table_add_header(&t, "method,reference,assumptions,cost");
    for (size_t k = 0; k < methods_all()->count; k++) {
        const tridinv_method *m = methods_all()->items[k];
        text assumed = {0};
        const char *assumptions = assumptions_of(m, &assumed) ? text_string(&assumed) : NULL;
        const char *fields[] = {m->name, stated(m->reference), stated(assumptions),
                                stated(m->cost)};
        for (size_t f = 0; f < 4; f++)
            table_add(&t, "%s", fields[f]);
        if (!csv)
            text_printf(out, "%s%s: %s\n    assumes: %s\n    cost:    %s\n", m->name,
                        m == methods_default() ? " (default)" : "", fields[1], fields[2],
                        fields[3]);
        text_free(&assumed);
    }
    if (csv)
        table_format_csv(&t, out);
    table_free(&t);
}

static bool describe_suites(text *out, problem *why)
{
    table t = {.align = "lrl"};
    table_add_header(&t, "suite,matrices,description");
    bool ok = true;
    for (const builtin_suite *b = builtin_suites; ok && b->name; b++) {
        suite *s = suite_parse(b->text, b->name, ".", why);
        ok = s != NULL;
        if (ok) {
            table_add(&t, "%s", b->name);
            table_add(&t, "%zu", (size_t)s->matrix_count);
            table_add(&t, "%s", text_string(&s->description));
        }
        suite_destroy(s);
    }
    table_format(&t, out);
    table_free(&t);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    enum { METHODS, GENERATORS, SUITES };
    static const char *const kinds[] = {"methods", "generators", "suites", NULL};
    size_t kind;
    if (!names_find(kinds, cli_operand(args, 0), "list", &kind, why))
        return false;
    if (kind != METHODS && cli_flag(args, "csv"))
        return fail_input(why, "--csv goes with 'list methods'");
    text out = {0};
    if (kind == METHODS)
        describe_methods(cli_flag(args, "csv"), &out);
    else if (kind == GENERATORS)
        spec_describe_generators(&out);
    bool ok = (kind != SUITES || describe_suites(&out, why)) && outfile_save("-", &out, why);
    text_free(&out);
    return ok;
}

static const cli_option options[] = {
    {"csv", 0, NULL, "list the methods as CSV"},
    OPTION_PLUGIN,
    {0},
};

const command command_list = {
    .name = "list",
    .topic = TOPIC_MATRIX,
    .summary = "show the methods, the generators or the built-in suites",
    .operands = "methods|generators|suites",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .examples = "tridinv list methods\n"
                "tridinv list generators\n",
    .run = run,
};
