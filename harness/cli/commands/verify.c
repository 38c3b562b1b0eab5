#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "harness/cli/argv.h"
#include "harness/cli/child.h"
#include "harness/cli/verify_folder.h"
#include "harness/engine/folders/manifest.h"
#include "harness/studies/run/stored.h"

enum { DEEPEST_FOLDER = 4 };

/* The walk through a folder of folders. */
typedef struct {
    const cli_args *args;
    const char *top, *against;
    size_t found, verified, failed;
    int worst_status;
} walk;

typedef bool visitor(walk *w, const char *name, problem *why);

static bool holds_results(const char *folder)
{
    char path[PATH_SIZE];
    return path_exists(path_join(path, folder, MANIFEST_FINISHED)) ||
           path_exists(path_join(path, folder, MANIFEST_UNFINISHED));
}

/* Calls `visit` with the name of each folder of results below top/name, in alphabetical order. */
static bool visit_below(walk *w, const char *top, const char *name, int depth, visitor *visit,
                        problem *why)
{
    char path[PATH_SIZE], inner[PATH_SIZE];
    struct dirent **entries;
    const int count = scandir(path_join(path, top, name), &entries, NULL, alphasort);
    if (count < 0)
        return errno == ENOTDIR || errno == ENOENT ? true : fail_errno(why, "cannot read %s", path);
    bool ok = true;
    for (int k = 0; k < count; k++) {
        path_join(inner, name, entries[k]->d_name);
        const bool is_hidden = entries[k]->d_name[0] == '.';
        free(entries[k]);
        if (!ok || is_hidden)
            continue;
        if (holds_results(path_join(path, top, inner)))
            ok = visit(w, inner, why);
        else if (depth < DEEPEST_FOLDER)
            ok = visit_below(w, top, inner, depth + 1, visit, why);
    }
    free(entries);
    return ok;
}

/* OpenBLAS takes its kernel as it is loaded, so a folder may need a process of its own. */
static bool verify_in_child(const cli_args *args, const char *folder, const json_t *manifest,
                            const char *fresh, bool brief, int *status, problem *why)
{
    static const char *const passed_on[] = {"sample", "seed", "inputs", "threads", "scoring"};
    text arguments = {0};
    argv_add(&arguments, "verify");
    for (size_t k = 0; k < sizeof passed_on / sizeof *passed_on; k++)
        if (cli_flag(args, passed_on[k]))
            argv_add(&arguments, "--%s=%s", passed_on[k], cli_value(args, passed_on[k]));
    verify_add_plugins(&arguments, args, manifest);
    if (fresh)
        argv_add(&arguments, "--against=%s", fresh);
    if (brief)
        argv_add(&arguments, "--brief");
    argv_add(&arguments, "--");
    argv_add(&arguments, "%s", folder);
    const bool ok = child_run(&arguments, verify_kernel_to_load(manifest), NULL, status, why);
    text_free(&arguments);
    return ok;
}

/* Of results that do not repeat, only the digests can be checked. */
static bool check_unchanged(const char *folder, const json_t *manifest, problem *why)
{
    if (manifest_check_files(folder, manifest, why)) {
        printf("%s: unchanged; the results of 'tridinv %s' are not computed again.\n", folder,
               manifest_string(manifest, "kind"));
        return true;
    }
    if (why->kind == PROBLEM_INPUT)
        why->kind = PROBLEM_NO_RESULT;
    return false;
}

static bool verify_member(walk *w, const char *name, const json_t *manifest, int *status,
                          problem *why)
{
    char folder[PATH_SIZE], fresh[PATH_SIZE];
    path_join(folder, w->top, name);
    if (!verify_kind_repeats(manifest))
        return check_unchanged(folder, manifest, why);
    if (w->against && !holds_results(path_join(fresh, w->against, name))) {
        printf("%s: skipped, since %s has no such results.\n", folder, w->against);
        return true;
    }
    w->verified++;
    return verify_in_child(w->args, folder, manifest, w->against ? fresh : NULL, true, status, why);
}

/* One folder's failure does not stop the others. */
static bool visit_stored(walk *w, const char *name, problem *why)
{
    char folder[PATH_SIZE];
    json_t *manifest = manifest_read_finished(path_join(folder, w->top, name), why);
    int status = 0;
    if (!manifest || !verify_member(w, name, manifest, &status, why)) {
        fflush(stdout);
        fprintf(stderr, "tridinv: %s\n", why->message);
        status = (int)why->kind;
    }
    json_decref(manifest);
    w->found++;
    w->failed += status != 0;
    if (status > w->worst_status)
        w->worst_status = status;
    return true;
}

static bool visit_fresh(walk *w, const char *name, problem *why)
{
    (void)why;
    char path[PATH_SIZE];
    if (!holds_results(path_join(path, w->top, name)))
        printf("%s: skipped, since %s has no such results.\n", path_join(path, w->against, name),
               w->top);
    return true;
}

static bool verify_many(const cli_args *args, problem *why)
{
    walk w = {.args = args, .top = cli_operand(args, 0), .against = cli_value(args, "against")};
    if (!visit_below(&w, w.top, "", 1, visit_stored, why))
        return false;
    if (w.found == 0)
        return fail_input(
            why, "%s holds no results: it has no " MANIFEST_FINISHED ", nor has a folder in it",
            w.top);
    if (w.against && !visit_below(&w, w.against, "", 1, visit_fresh, why))
        return false;
    fflush(stdout);
    if (w.failed > 0)
        return fail_as(why, child_problem(w.worst_status),
                       "%zu of the %zu folders in %s did not pass", w.failed, w.found, w.top);
    if (w.verified == 0)
        return fail_input(why, "nothing in %s could be compared", w.top);
    printf("%zu folder%s in %s verified, and no result differs.\n", w.verified,
           w.verified > 1 ? "s" : "", w.top);
    return true;
}

static bool verify_one(const cli_args *args, const json_t *manifest, problem *why)
{
    const char *folder = cli_operand(args, 0), *fresh = cli_value(args, "against");
    const bool computes_here = !fresh && stored_is_run(manifest);
    if (!computes_here || !verify_kernel_to_load(manifest))
        return verify_folder(args, folder, manifest, fresh, why);
    int status;
    if (!verify_in_child(args, folder, manifest, NULL, cli_flag(args, "brief"), &status, why))
        return false;
    if (status != 0)
        exit(status); /* the child has said why */
    return true;
}

static bool run(const cli_args *args, problem *why)
{
    const char *folder = cli_operand(args, 0), *fresh = cli_value(args, "against");
    if (fresh && path_is_same(folder, fresh))
        return fail_input(why, "--against: %s is the folder that is being verified", fresh);
    if (path_exists(folder) && !holds_results(folder))
        return verify_many(args, why);
    json_t *manifest = manifest_read_finished(folder, why);
    const bool ok = manifest && verify_one(args, manifest, why);
    json_decref(manifest);
    return ok;
}

static const cli_option options[] = {
    {"sample", 0, "COUNT", "only this many matrices of a run, taken at random (default: all)"},
    {"seed", 0, "S", "picks the sample (default 1)"},
    {"against", 0, "DIR", "compute nothing, and compare with these results instead"},
    {"brief", 0, NULL, "only one line, unless something differs"},
    {"inputs", 0, "DIR", "the suite's folder, if its matrix files have moved"},
    OPTION_THREADS,
    OPTION_SCORING,
    OPTION_PLUGIN,
    {0},
};

const command command_verify = {
    .name = "verify",
    .topic = TOPIC_SUITES,
    .summary = "compute stored results again, and show what differs",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "DIR holds the results of run, assess, search, paper or conjecture, or folders of them.\n"
        "The exit status is 1 if a result differs or a file was altered. Two kinds of difference\n"
        "are counted apart, and pass: results that a later release has revised, and those that\n"
        "depend on LAPACK, if the manifest's LAPACK cannot be had here.\n"
        "A plug-in is never run just because a folder names it: give it with --plugin.\n",
    .examples = "tridinv verify results\n"
                "tridinv verify out/large --sample 100 --scoring mpfr\n"
                "tridinv verify results --against out\n",
    .run = run,
};
