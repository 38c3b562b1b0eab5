#include "harness/cli/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "harness/cli/argv.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/io/path.h"
#include "harness/studies/legend.h"

/* The script calls the program that TRIDINV names. */
static bool find_script(char script[PATH_SIZE], problem *why)
{
    char program[PATH_SIZE];
    if (!path_of_program(program, why) || !path_of_script(script, "report", why))
        return false;
    if (setenv("TRIDINV", program, 1) != 0)
        return fail_memory(why);
    return true;
}

static bool feed(const text *input, problem *why)
{
    FILE *file = tmpfile();
    if (!file)
        return fail_errno(why, "cannot write a temporary file");
    bool ok = fwrite(text_string(input), 1, input->length, file) == input->length;
    ok = ok && fflush(file) == 0 && lseek(fileno(file), 0, SEEK_SET) == 0;
    ok = ok && dup2(fileno(file), STDIN_FILENO) == STDIN_FILENO;
    if (!ok)
        problem_set_errno(why, "cannot write a temporary file");
    fclose(file);
    return ok;
}

bool script_exec(const text *arguments, const text *input, problem *why)
{
    char script[PATH_SIZE];
    char **words = argv_create(script, arguments);
    if (!words)
        return fail_memory(why);
    if (find_script(script, why) && (!input || feed(input, why))) {
        fflush(stdout);
        execv(script, words);
        problem_set_errno(why, "cannot run %s", script);
    }
    free(words);
    return false;
}

bool script_report_with(const text *options, const char *folder, problem *why)
{
    json_t *legend = legend_of_earlier_releases();
    char *legend_text = json_dumps(legend, JSON_ENSURE_ASCII);
    json_decref(legend);
    if (!legend_text)
        return fail_memory(why);

    text arguments = {.failed = options->failed};
    argv_add(&arguments, "page");
    text_append(&arguments, text_string(options), options->length);
    argv_add(&arguments, "--earlier-legend=%s", legend_text);
    free(legend_text);
    for (size_t k = 0; plugins_at(k); k++)
        argv_add(&arguments, "--plugin=%s", plugins_at(k)->path);
    argv_add(&arguments, "--");
    argv_add(&arguments, "%s", folder);
    bool ok = script_exec(&arguments, NULL, why);
    text_free(&arguments);
    return ok;
}

bool script_report(const char *folder, problem *why)
{
    return script_report_with(&(text){0}, folder, why);
}
