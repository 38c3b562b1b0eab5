#include "harness/cli/run_several.h"

#include <string.h>

#include "harness/cli/args.h"
#include "harness/cli/argv.h"
#include "harness/cli/child.h"
#include "harness/engine/suites/suite.h"

typedef struct {
    const char *items[RUN_MAX_SUITES];
    size_t count;
} suite_names;

static const char *folder_of(char folder[PATH_SIZE], const char *out, const char *name)
{
    const char *slash = strrchr(name, '/'), *file = slash ? slash + 1 : name;
    const char *extension = strrchr(file + strspn(file, "."), '.');
    char stem[PATH_SIZE];
    snprintf(stem, sizeof stem, "%.*s", extension ? (int)(extension - file) : PATH_SIZE - 1, file);
    return path_join(folder, out, stem);
}

static bool add_name(suite_names *names, const char *name, const char *out, problem *why)
{
    if (strcmp(name, "-") == 0)
        return fail_input(why, "a suite on standard input must be run alone");
    if (names->count == RUN_MAX_SUITES)
        return fail_input(why, "more than %d suites", RUN_MAX_SUITES);
    char folder[PATH_SIZE], other[PATH_SIZE];
    folder_of(folder, out, name);
    for (size_t k = 0; k < names->count; k++)
        if (strcmp(folder, folder_of(other, out, names->items[k])) == 0)
            return fail_input(why, "%s and %s would share the folder %s; run them one by one",
                              names->items[k], name, folder);
    names->items[names->count++] = name;
    return true;
}

static bool add_operand(suite_names *names, const char *operand, const char *out, problem *why)
{
    if (!suite_means_all(operand))
        return add_name(names, operand, out, why);
    for (const builtin_suite *b = builtin_suites; b->name; b++)
        if (!add_name(names, b->name, out, why))
            return false;
    return true;
}

/* Gives the user's command for one suite. */
static bool run_child(const cli_args *args, const char *name, const char *out, bool dry,
                      const char *log, int *status, problem *why)
{
    text arguments = {0};
    argv_add(&arguments, "run");
    for (size_t k = 0; k < args->setting_count; k++) {
        const cli_option *option = args->settings[k].option;
        if (strcmp(option->name, "report") == 0 || strcmp(option->name, "out") == 0)
            continue;
        argv_add(&arguments, "--%s%s%s", option->name, option->value ? "=" : "",
                 args->settings[k].value);
    }
    char folder[PATH_SIZE];
    if (dry)
        argv_add(&arguments, "--dry-run");
    else
        argv_add(&arguments, "--out=%s", folder_of(folder, out, name));
    argv_add(&arguments, "--");
    argv_add(&arguments, "%s", name);
    const bool ok = child_run(&arguments, NULL, log, status, why);
    text_free(&arguments);
    return ok;
}

static bool run_aloud(const cli_args *args, const char *name, const char *out, bool dry,
                      problem *why)
{
    int status;
    if (!run_child(args, name, out, dry, NULL, &status, why))
        return false;
    if (status != 0)
        return fail_as(why, child_problem(status), "stopped at the suite %s", name);
    return true;
}

/* A suite that cannot be run is checked once more, to show why. */
static bool check_quietly(const cli_args *args, const char *name, problem *why)
{
    int status;
    if (!run_child(args, name, "", true, "/dev/null", &status, why))
        return false;
    return status == 0 || run_aloud(args, name, "", true, why);
}

bool run_several(const cli_args *args, const char *out, problem *why)
{
    suite_names names = {0};
    for (size_t k = 0; k < cli_operand_count(args); k++)
        if (!add_operand(&names, cli_operand(args, k), out, why))
            return false;
    const bool dry = cli_flag(args, "dry-run");
    for (size_t k = 0; !dry && k < names.count; k++)
        if (!check_quietly(args, names.items[k], why))
            return false;
    for (size_t k = 0; k < names.count; k++)
        if (!run_aloud(args, names.items[k], out, dry, why))
            return false;
    return true;
}
