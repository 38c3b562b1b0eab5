#include "harness/engine/host.h"

#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/number.h"
#include "harness/engine/plugin.h"
#include "harness/io/progress.h"

/* The host's descriptors, and where they wait while the others are moved. */
enum { HOST_SOCKET = 3, HOST_MEMORY = 4, SPARE_DESCRIPTORS = 5 };

static double timeout; /* 0 until it is set */

void host_suggest_timeout(double seconds)
{
    if (timeout == 0 && seconds > 0)
        timeout = seconds;
}

bool host_parse_timeout(const char *seconds, problem *why)
{
    double value;
    if (!number_parse(seconds, &value, why))
        return false;
    host_suggest_timeout(value);
    return value > 0 || fail_input(why, "the time must be above 0 seconds");
}

double host_timeout(void)
{
    return timeout > 0 ? timeout : HOST_DEFAULT_TIMEOUT;
}

/* Waits for a message of exactly `size` bytes. Returns 0, HOST_CRASHED or HOST_TIMEOUT. */
static int receive(int socket, void *message, size_t size, double seconds)
{
    struct pollfd readable = {.fd = socket, .events = POLLIN};
    for (double deadline = clock_seconds() + seconds;;) {
        double left = fmax(deadline - clock_seconds(), 0);
        if (poll(&readable, 1, (int)ceil(1000 * fmin(left, 3600))) > 0)
            return recv(socket, message, size, 0) == (ssize_t)size ? 0 : HOST_CRASHED;
        if (left == 0)
            return HOST_TIMEOUT;
    }
}

/* Returns 0 or an error number. The host gets a process group of its own, so that Ctrl-C does not
 * look like a crash; and what it prints goes to standard error, clear of the data. */
static int spawn(pid_t *process, const char *plugin, int socket, int memory)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

    socket = fcntl(socket, F_DUPFD_CLOEXEC, SPARE_DESCRIPTORS);
    memory = fcntl(memory, F_DUPFD_CLOEXEC, SPARE_DESCRIPTORS);
    char *arguments[] = {"tridinv", "plugin-host", (char *)plugin, NULL};
    int error = socket < 0 || memory < 0 ? EMFILE : 0;
    error = error ? error : posix_spawn_file_actions_adddup2(&actions, socket, HOST_SOCKET);
    error = error ? error : posix_spawn_file_actions_adddup2(&actions, memory, HOST_MEMORY);
    error = error ? error : posix_spawn_file_actions_adddup2(&actions, 2, 1);
    error = error ? error : posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
    error = error
                ? error
                : posix_spawn(process, "/proc/self/exe", &actions, &attributes, arguments, environ);
    close(socket);
    close(memory);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Ends the process, and returns the signal that it had already died of, or 0. */
static int reap(host *h, bool alive)
{
    int status = 0;
    kill(-h->process, SIGKILL);
    close(h->socket);
    waitpid(h->process, &status, 0);
    *h = (host){0};
    return !alive && WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

void host_stop(host *h)
{
    if (h->process)
        reap(h, true);
}

static bool start(host *h, const char *plugin, int memory, problem *why)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_errno(why, "cannot start a process for %s", plugin);
    int error = spawn(&h->process, plugin, ends[1], memory);
    close(ends[1]);
    if (error) {
        close(ends[0]);
        *h = (host){0};
        return fail_as(why, PROBLEM_SYSTEM, "cannot start a process for %s: %s", plugin,
                       strerror(error));
    }
    h->socket = ends[0];
    char ready;
    if (receive(h->socket, &ready, 1, fmax(timeout, HOST_DEFAULT_TIMEOUT)) == 0)
        return true;
    host_stop(h);
    return fail_as(why, PROBLEM_SYSTEM, "the process for %s did not start", plugin);
}

/* A call, as it travels. */
typedef struct {
    size_t n, format; /* an index of native_formats */
} request;

bool host_call(host *h, const char *plugin, int memory, call_shape shape, call_result *result,
               problem *why)
{
    if (!h->process && !start(h, plugin, memory, why))
        return false;
    request asked = {shape.n, (size_t)(shape.arithmetic.format - native_formats)};
    int fault = send(h->socket, &asked, sizeof asked, MSG_NOSIGNAL) == (ssize_t)sizeof asked
                    ? receive(h->socket, result, sizeof *result, host_timeout())
                    : HOST_CRASHED;
    if (!fault)
        return true;
    *result = (call_result){.outcome = fault};

    /* A scheduler that ends the job signals every process. That is no result of the method. */
    int signal = reap(h, fault == HOST_TIMEOUT);
    return (signal != SIGTERM && signal != SIGINT && signal != SIGHUP) ||
           fail_as(why, PROBLEM_SYSTEM, "the process for %s was ended from outside (%s)", plugin,
                   strsignal(signal));
}

bool host_serve(const char *plugin, problem *why)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0}); /* a study could crash a million times */
    const tridinv_method *method = plugin_load(plugin, why);
    if (!method)
        return false;
    if (send(HOST_SOCKET, "", 1, MSG_NOSIGNAL) != 1)
        return fail_input(why, "plugin-host is started by the program itself");

    void *block = NULL;
    size_t mapped = 0;
    request asked;
    while (recv(HOST_SOCKET, &asked, sizeof asked, 0) == (ssize_t)sizeof asked) {
        call_shape shape = {asked.n, {.format = &native_formats[asked.format]}};
        if (call_bytes(shape) > mapped) {
            if (block)
                munmap(block, mapped);
            mapped = call_bytes(shape);
            block = mmap(NULL, mapped, PROT_READ | PROT_WRITE, MAP_SHARED, HOST_MEMORY, 0);
        }
        fesetenv(FE_DFL_ENV);
        call_result result = block == MAP_FAILED
                                 ? (call_result){.outcome = TRIDINV_METHOD_NO_MEMORY}
                                 : call_method(shape, block, method);
        fflush(stdout);
        send(HOST_SOCKET, &result, sizeof result, MSG_NOSIGNAL);
    }
    return true;
}
