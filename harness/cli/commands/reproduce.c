/* Everything that the project publishes, computed again. Each step is a command of this program,
 * and is printed as one that the reader could type. */
#include <sys/stat.h>

#include "harness/cli/argv.h"
#include "harness/cli/child.h"
#include "harness/cli/command.h"
#include "harness/engine/folders/manifest.h"
#include "harness/engine/suites/suite.h"

static const char *const studies[] = {"assess", "conjecture", "paper"};
enum { STUDY_COUNT = sizeof studies / sizeof *studies };

/* NULL ends the words. A step that fails has said why, and its exit status becomes ours. */
static bool run_step(const char *const *words, problem *why)
{
    text arguments = {0}, line = {0};
    for (const char *const *word = words; *word; word++) {
        argv_add(&arguments, "%s", *word);
        text_putc(&line, ' ');
        text_put_shell_word(&line, *word);
    }
    fprintf(stderr, "\n$ tridinv%s\n", text_string(&line));
    int status = 0;
    const bool ended = child_run(&arguments, NULL, NULL, &status, why);
    text_free(&arguments);
    text_free(&line);
    if (ended && status != 0)
        return fail_as(why, child_problem(status), "the step '%s' failed", words[0]);
    return ended;
}

/* With --force, so that every row is computed by this build. */
static bool compute(const char *out, size_t study_count, problem *why)
{
    const char *const suites[] = {"run", "all", "--out", out, "--force", NULL};
    if (!run_step(suites, why))
        return false;
    for (size_t k = 0; k < study_count; k++) {
        char place[PATH_SIZE];
        path_join(place, out, studies[k]);
        const char *const study[] = {studies[k], "--out", place, "--force", NULL};
        if (!run_step(study, why))
            return false;
    }
    return true;
}

/* Other folders of the user's stay off the page. A benchmark adds the column of speeds. */
static bool draw(const char *out, size_t study_count, problem *why)
{
    text only = {0};
    for (const builtin_suite *s = builtin_suites; s->name; s++)
        text_printf(&only, "%s%s", s == builtin_suites ? "" : ",", s->name);
    for (size_t k = 0; k < study_count; k++)
        text_printf(&only, ",%s", studies[k]);
    char bench[PATH_SIZE];
    if (path_exists(path_join(bench, out, "bench/" MANIFEST_FINISHED)))
        text_puts(&only, ",bench");
    const char *const report[] = {"report", out, "--summary", "--only", text_string(&only), NULL};
    bool ok = only.failed ? fail_memory(why) : run_step(report, why);
    text_free(&only);
    return ok;
}

static bool would_replace(const char *reference, const char *out)
{
    char place[PATH_SIZE];
    for (const builtin_suite *s = builtin_suites; s->name; s++)
        if (path_is_same(reference, path_join(place, out, s->name)))
            return true;
    for (size_t k = 0; k < STUDY_COUNT; k++)
        if (path_is_same(reference, path_join(place, out, studies[k])))
            return true;
    return path_is_same(reference, out);
}

static bool check_reference(const char *reference, const char *out, problem *why)
{
    struct stat stored;
    if (stat(reference, &stored) != 0 || !S_ISDIR(stored.st_mode))
        return fail_input(why, "--reference: there is no folder %s", reference);
    if (would_replace(reference, out))
        return fail_input(
            why, "the new results in %s would replace the reference; choose another --out", out);
    return true;
}

static bool run(const cli_args *args, problem *why)
{
    const char *out = cli_flag(args, "out") ? cli_value(args, "out") : "out";
    const char *reference = cli_value(args, "reference");
    const size_t study_count = cli_flag(args, "suites-only") ? 0 : STUDY_COUNT;
    if (reference && !check_reference(reference, out, why))
        return false;
    if (!compute(out, study_count, why) || !draw(out, study_count, why))
        return false;
    if (!reference)
        return true;
    const char *const verify[] = {"verify", reference, "--against", out, NULL};
    if (!run_step(verify, why))
        return false;
    printf("The report is %s/report.html.\n", out);
    return true;
}

static const cli_option options[] = {
    {"out", 'o', "DIR", "the folder for all results and the report (default: out)"},
    {"reference", 0, "DIR",
     "then compare with these stored results, such as the source's results/"},
    {"suites-only", 0, NULL, "leave out the verdicts, the conjecture and the paper"},
    {0},
};

const command command_reproduce = {
    .name = "reproduce",
    .topic = TOPIC_STUDIES,
    .summary = "compute all published results again, and draw their report",
    .operands = "",
    .options = options,
    .details =
        "Runs every built-in suite, assess, conjecture and paper into folders inside DIR, where\n"
        "they replace earlier results. Then it draws DIR/report.html and prints its first screen.\n"
        "With --reference, the exit status is 1 if a result differs, as for 'tridinv verify'.\n",
    .examples = "tridinv reproduce\n"
                "tridinv reproduce --suites-only --out again --reference results\n",
    .run = run,
};
