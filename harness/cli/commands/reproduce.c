/* Everything that the project publishes, computed again. Each step is a command of this program,
 * and is printed as one that the reader could type. */
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/cli/command.h"
#include "harness/engine/folders/manifest.h"
#include "harness/engine/suites/suite.h"
#include "harness/io/cleanup.h"

static const char *const studies[] = {"assess", "conjecture", "paper"};
enum { STUDY_COUNT = sizeof studies / sizeof *studies };

/* What a study prints is in its folder too. */
typedef enum { SHOW_OUTPUT, DROP_OUTPUT } step_output;

static void announce(const char *const *words)
{
    text line = {0};
    for (; *words; words++) {
        text_putc(&line, ' ');
        text_put_shell_word(&line, *words);
    }
    fprintf(stderr, "\n$%s\n", text_string(&line));
    text_free(&line);
}

static void become(const char *program, const char *const *words, step_output output)
{
    if (output == DROP_OUTPUT)
        dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
    execv(program, (char *const *)words);
    _exit(PROBLEM_SYSTEM);
}

/* `words` begin with the program's name, and NULL ends them. A step that fails has said why, and
 * its exit status becomes the kind of the problem. */
static bool run_step(const char *const *words, step_output output, problem *why)
{
    char program[PATH_SIZE];
    if (!path_of_program(program, why))
        return false;
    announce(words);
    pid_t child = cleanup_fork();
    if (child == 0)
        become(program, words, output);
    int status;
    double peak_bytes;
    if (child < 0 || !cleanup_wait(child, &status, &peak_bytes))
        return fail_errno(why, "cannot run a process");
    if (!WIFEXITED(status))
        return fail_as(why, PROBLEM_SYSTEM, "the step '%s' was killed", words[1]);
    if (WEXITSTATUS(status) != 0)
        return fail_as(why, WEXITSTATUS(status), "the step '%s' failed", words[1]);
    return true;
}

/* With --force, so that every row is computed by this build. */
static bool compute(const char *out, size_t study_count, problem *why)
{
    const char *const suites[] = {"tridinv", "run", "all", "--out", out, "--force", NULL};
    if (!run_step(suites, SHOW_OUTPUT, why))
        return false;
    for (size_t k = 0; k < study_count; k++) {
        char place[PATH_SIZE];
        path_join(place, out, studies[k]);
        const char *const study[] = {"tridinv", studies[k], "--out", place, "--force", NULL};
        if (!run_step(study, DROP_OUTPUT, why))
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
    const char *const report[] = {"tridinv", "report",           out, "--summary",
                                  "--only",  text_string(&only), NULL};
    bool ok = only.failed ? fail_memory(why) : run_step(report, SHOW_OUTPUT, why);
    text_free(&only);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    const char *out = cli_flag(args, "out") ? cli_value(args, "out") : "out";
    const char *reference = cli_value(args, "reference");
    const size_t study_count = cli_flag(args, "suites-only") ? 0 : STUDY_COUNT;
    if (reference && !path_exists(reference))
        return fail_input(why, "--reference: there is no folder %s", reference);
    if (!compute(out, study_count, why) || !draw(out, study_count, why))
        return false;
    if (!reference)
        return true;
    const char *const verify[] = {"tridinv", "verify", reference, "--against", out, NULL};
    if (!run_step(verify, SHOW_OUTPUT, why))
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
