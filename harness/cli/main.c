#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "build_info.h"
#include "common/lapack.h"
#include "common/names.h"
#include "common/platform.h"
#include "harness/cli/args.h"
#include "harness/cli/help.h"
#include "harness/cli/outputs.h"
#include "harness/cli/restart.h"
#include "harness/io/cleanup.h"

enum { MAX_COMMANDS = 64 };

/* GMP cannot report a failed allocation, and would abort. Files stay whole either way. */
static void *or_exit(void *memory)
{
    if (!memory) {
        fputs("tridinv: out of memory\n", stderr);
        cleanup_now();
        _exit(PROBLEM_SYSTEM);
    }
    return memory;
}

static void *gmp_allocate(size_t size)
{
    return or_exit(malloc(size));
}

static void *gmp_reallocate(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return or_exit(realloc(memory, size));
}

static const command *find_command(const char *name, problem *why)
{
    const char *names[MAX_COMMANDS + 1] = {0};
    const command *visible[MAX_COMMANDS];
    size_t count = 0, index;
    for (const command *const *c = commands; *c; c++) {
        if (strcmp((*c)->name, name) == 0)
            return *c;
        if ((*c)->topic != TOPIC_HIDDEN) {
            visible[count] = *c;
            names[count++] = (*c)->name;
        }
    }
    return names_find(names, name, "command", &index, why) ? visible[index] : NULL;
}

static bool run_command(const command *c, char **words, size_t count, problem *why)
{
    cli_args args;
    bool ok = cli_args_parse(&args, c, words, count, why);
    if (!ok) {
        size_t used = strlen(why->message);
        snprintf(why->message + used, sizeof why->message - used, "\nTry 'tridinv %s --help'.",
                 c->name);
    } else if (args.wants_help)
        help_command(c);
    else
        ok = cli_check_outputs(&args, why) && cli_load_plugins(&args, why) && c->run(&args, why);
    cli_args_free(&args);
    return ok;
}

static bool run_program(char **words, size_t count, problem *why)
{
    if (count == 0)
        return fail_input(why, "expected a command; 'tridinv --help' lists them");
    bool help = !strcmp(words[0], "--help") || !strcmp(words[0], "-h") || !strcmp(words[0], "help");
    if (help && count == 1)
        help_program();
    else if (strcmp(words[0], "--version") == 0)
        puts("tridinv " BUILD_VERSION);
    else if (strcmp(words[0], "--manual-page") == 0)
        help_manual_page();
    else {
        const command *c = find_command(words[help], why);
        if (!c || !help)
            return c && run_command(c, words + 1, count - 1, why);
        help_command(c);
    }
    return true;
}

int main(int argc, char **argv)
{
    platform_start(argv[0]);
    restart_if_limited(argc, argv, NULL);
    lapack_start();
    cleanup_start();
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a file-size limit is then a write error, like a full disk */

    problem why = {.kind = PROBLEM_SYSTEM};
    bool ok = run_program(argv + 1, argc > 0 ? (size_t)argc - 1 : 0, &why);
    if ((fflush(stdout) != 0 || ferror(stdout)) && (ok || why.kind == PROBLEM_NO_RESULT))
        ok = fail_as(&why, PROBLEM_SYSTEM, "cannot write standard output: %s", strerror(errno));
    if (!ok)
        fprintf(stderr, "tridinv: %s\n", why.message);
    return ok ? EXIT_SUCCESS : (int)why.kind;
}
