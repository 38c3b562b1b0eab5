#include "harness/cli/child.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/lapack.h"
#include "harness/cli/argv.h"
#include "harness/io/cleanup.h"
#include "harness/io/path.h"

static bool redirect_to(const char *log)
{
    const int file = open(log, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    return file >= 0 && dup2(file, STDOUT_FILENO) >= 0 && dup2(file, STDERR_FILENO) >= 0;
}

static _Noreturn void become_child(char **words, const char *kernel, const char *log)
{
    bool ready = !kernel || setenv(LAPACK_KERNEL_VARIABLE, kernel, 1) == 0;
    if (ready && log)
        ready = redirect_to(log);
    if (ready)
        execv(words[0], words);
    fprintf(stderr, "tridinv: cannot run %s: %s\n", words[0], strerror(errno));
    _exit(PROBLEM_SYSTEM);
}

bool child_run(const text *arguments, const char *kernel, const char *log, int *status,
               problem *why)
{
    char program[PATH_SIZE];
    if (!path_of_program(program, why))
        return false;
    char **words = argv_create(program, arguments);
    if (!words)
        return fail_memory(why);
    fflush(stdout);
    const pid_t child = cleanup_fork();
    if (child == 0)
        become_child(words, kernel, log);
    free(words);
    int ending;
    double peak_bytes;
    if (child < 0 || !cleanup_wait(child, &ending, &peak_bytes))
        return fail_as(why, PROBLEM_SYSTEM, "cannot run %s: %s", program, strerror(errno));
    if (!WIFEXITED(ending))
        return fail_as(why, PROBLEM_SYSTEM, "'tridinv %s' was ended by signal %d", arguments->data,
                       WTERMSIG(ending));
    *status = WEXITSTATUS(ending);
    return true;
}

problem_kind child_problem(int status)
{
    return status > PROBLEM_SYSTEM ? PROBLEM_SYSTEM : (problem_kind)status;
}
