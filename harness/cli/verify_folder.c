#include "harness/cli/verify_folder.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/lapack.h"
#include "harness/cli/argv.h"
#include "harness/cli/child.h"
#include "harness/cli/help.h"
#include "harness/engine/folders/settings.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/io/cleanup.h"
#include "harness/io/csv.h"
#include "harness/io/outfile.h"
#include "harness/studies/run/stored.h"
#include "harness/studies/verify/files.h"
#include "harness/studies/verify/rows.h"

/* The study that wrote the folder; NULL if it is none whose results repeat. */
static const command *study_of(const json_t *manifest)
{
    static const char *const kinds[] = {"assess", "conjecture", "paper", "search"};
    const char *kind = manifest_string(manifest, "kind");
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++)
        for (const command *const *c = commands; *c; c++)
            if (strcmp(kind, kinds[k]) == 0 && strcmp(kind, (*c)->name) == 0)
                return *c;
    return NULL;
}

bool verify_kind_repeats(const json_t *manifest)
{
    return stored_is_run(manifest) || study_of(manifest);
}

const char *verify_kernel_to_load(const json_t *manifest)
{
    const char *stored = manifest_string(json_object_get(manifest, "environment"), "blas_kernel");
    const char *loaded = lapack_identify().kernel, *asked_for = getenv(LAPACK_KERNEL_VARIABLE);
    if (!loaded || strcmp(loaded, stored) == 0)
        return NULL;
    if (asked_for && strcmp(asked_for, stored) == 0)
        return NULL; /* this OpenBLAS was built without it */
    return lapack_kernel_runs_here(stored) ? stored : NULL;
}

static json_t *plugin_digests(const json_t *manifest)
{
    return json_object_get(json_object_get(manifest, "settings"), "plugins");
}

void verify_add_plugins(text *arguments, const cli_args *args, const json_t *manifest)
{
    if (json_object_size(plugin_digests(manifest)) == 0)
        return;
    const char *name;
    json_t *digest;
    json_object_foreach(plugin_digests(manifest), name, digest)
    {
        if (plugins_named(name))
            argv_add(arguments, "--plugin=%s", plugins_named(name)->path);
    }
    const json_t *stored = json_object_get(json_object_get(manifest, "settings"), "plugin_timeout");
    if (cli_flag(args, "timeout"))
        argv_add(arguments, "--timeout=%s", cli_value(args, "timeout"));
    else if (json_number_value(stored) > 0)
        argv_add(arguments, "--timeout=%.17g", json_number_value(stored));
}

/* A plug-in is never run just because a folder names it: the user must name it too. */
static bool check_plugins(audit *a, problem *why)
{
    const char *name;
    json_t *digest;
    json_object_foreach(plugin_digests(a->manifest), name, digest)
    {
        const plugin *p = plugins_named(name);
        if (!p)
            return fail_input(why, "%s has rows of the plug-in '%s'; give its file with --plugin",
                              a->folder, name);
        if (!json_is_string(digest) || strcmp(p->digest, json_string_value(digest)) != 0)
            text_printf(&a->remarks, "The plug-in '%s' is not the file that the run used.\n", name);
    }
    return true;
}

/* A manifest may come from anyone, so it sets no option that names a file or a folder. */
static bool may_be_a_setting(const cli_option *option)
{
    if (!option->value)
        return true;
    return !strstr(option->value, "FILE") && !strstr(option->value, "DIR") &&
           !strstr(option->value, "MATRIX");
}

static void add_settings(text *arguments, const command *study, const json_t *settings)
{
    for (const cli_option *option = study->options; option->name; option++) {
        const json_t *value = settings_of_option(settings, option->name);
        if (!value || !may_be_a_setting(option))
            continue;
        text word = {0};
        settings_put_value(&word, value);
        if (json_is_true(value))
            argv_add(arguments, "--%s", option->name);
        else if (word.length > 0)
            argv_add(arguments, "--%s=%s", option->name, word.data);
        arguments->failed |= word.failed;
        text_free(&word);
    }
}

static bool has_option(const command *c, const char *name)
{
    for (const cli_option *option = c->options; option->name; option++)
        if (strcmp(option->name, name) == 0)
            return true;
    return false;
}

static bool fail_with_log(const audit *a, const char *log, int status, problem *why)
{
    char said[sizeof why->message / 2] = "";
    FILE *file = fopen(log, "re");
    if (file) {
        said[fread(said, 1, sizeof said - 1, file)] = '\0';
        fclose(file);
    }
    return fail_as(why, status == PROBLEM_SYSTEM ? PROBLEM_SYSTEM : PROBLEM_INPUT,
                   "%s cannot be computed again:\n%.*s", a->folder,
                   (int)csv_length_without_end(said), said);
}

static bool run_study(const cli_args *args, const audit *a, const char *out, problem *why)
{
    char log[PATH_SIZE], path[PATH_SIZE];
    if (!cleanup_add(path_join(log, out, "log"), why))
        return false;
    if (!cleanup_add(path_join(path, out, ".lock"), why))
        return false;
    const command *study = study_of(a->manifest);
    text arguments = {0};
    argv_add(&arguments, "%s", study->name);
    add_settings(&arguments, study, a->settings);
    verify_add_plugins(&arguments, args, a->manifest);
    if (cli_flag(args, "threads") && has_option(study, "threads"))
        argv_add(&arguments, "--threads=%s", cli_value(args, "threads"));
    argv_add(&arguments, "--out=%s", out);
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "running 'tridinv %s' again for %s\n", study->name, a->folder);
    int status;
    const bool ended = child_run(&arguments, verify_kernel_to_load(a->manifest), log, &status, why);
    text_free(&arguments);
    if (ended && !path_exists(path_join(path, out, MANIFEST_FINISHED)))
        return fail_with_log(a, log, status, why);
    return ended;
}

/* Gives the study's command again, into a temporary folder, and compares the two. */
static bool verify_study(const cli_args *args, audit *a, text *what, problem *why)
{
    char out[PATH_SIZE];
    if (!path_make_temporary(out, "verify", why))
        return false;
    bool ok = cleanup_add(out, why) && run_study(args, a, out, why);
    cleanup_defer_signals();
    ok = ok && verify_files(a, out, what, why);
    problem left_behind;
    path_remove_tree(out, &left_behind);
    cleanup_forget(out);
    cleanup_allow_signals();
    return ok;
}

static bool parse_rows_options(const cli_args *args, rows_options *options, problem *why)
{
    *options = (rows_options){.inputs = cli_value(args, "inputs"), .seed = 1};
    trial_options trials;
    if (!cli_trial_options(args, &trials, why))
        return false;
    options->scoring = trials.scoring;
    if (!cli_count(args, "sample", 1, UINT64_MAX, &options->sample, why))
        return false;
    if (!cli_count(args, "seed", 0, UINT64_MAX, &options->seed, why))
        return false;
    return cli_threads(args, &options->threads, why);
}

static bool compare(const cli_args *args, audit *a, const char *fresh, text *what, problem *why)
{
    rows_options options;
    if (!parse_rows_options(args, &options, why))
        return false;
    if (!fresh && !check_plugins(a, why))
        return false;
    if (!fresh && stored_is_run(a->manifest))
        return verify_rows(a, &options, what, why);
    if (a->damaged) {
        text_puts(what, "nothing compared");
        return true;
    }
    return fresh ? verify_files(a, fresh, what, why) : verify_study(args, a, what, why);
}

bool verify_folder(const cli_args *args, const char *folder, const json_t *manifest,
                   const char *fresh, problem *why)
{
    if (!verify_kind_repeats(manifest))
        return fail_input(why, "%s holds the results of 'tridinv %s', which do not repeat", folder,
                          manifest_string(manifest, "kind"));
    audit a;
    text what = {0}, report = {0};
    bool ok = audit_start(&a, folder, manifest, why) && compare(args, &a, fresh, &what, why);
    if (ok) {
        audit_report(&a, text_string(&what), cli_flag(args, "brief"), &report);
        ok = outfile_save("-", &report, why);
    }
    if (ok && !audit_passed(&a))
        ok = fail_as(why, PROBLEM_NO_RESULT, "%s does not repeat", folder);
    text_free(&what);
    text_free(&report);
    audit_free(&a);
    return ok;
}
