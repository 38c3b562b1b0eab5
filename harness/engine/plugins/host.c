#include "harness/engine/plugins/host.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/number.h"
#include "harness/io/progress.h"

extern char **environ; // NOLINT(readability-redundant-declaration): POSIX has it in no header

enum { READ_END, WRITE_END };
enum { BUFFER_SIZE = 1 << 16, POLL_MILLISECONDS = 100 };
static const double EXIT_PATIENCE = 2; /* seconds */

struct host {
    pid_t process;
    /* The guard leads the host's process group, which keeps Ctrl-C from looking like a crash. It
     * kills the group when the lifeline, which only this program holds, is closed. */
    pid_t guard;
    int lifeline[2];
    int requests[2]; /* the read end stays open here, so that writing never raises SIGPIPE */
    int replies[2];
    double seconds_left;
    bool late;
    size_t start, end; /* of the unread replies in the buffer */
    char buffer[BUFFER_SIZE];
};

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
    if (!(value > 0))
        return fail_input(why, "the time must be above 0 seconds");
    host_suggest_timeout(value);
    return true;
}

double host_timeout(void)
{
    return timeout > 0 ? timeout : HOST_DEFAULT_TIMEOUT;
}

static void close_once(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Both ends are closed on exec, and lie above the descriptors that a child is given. */
static bool open_pipe(int ends[2])
{
    int low[2];
    if (pipe(low) != 0)
        return false;
    for (int k = 0; k < 2; k++) {
        ends[k] = fcntl(low[k], F_DUPFD_CLOEXEC, HOST_REPLIES + 1);
        close(low[k]);
    }
    return ends[READ_END] >= 0 && ends[WRITE_END] >= 0;
}

/* Descriptor k of the child is given[k], or /dev/null for -1. A group of 0 is a new one. Returns 0
 * or an error number. */
static int spawn(pid_t *process, const char *const *command, const int given[HOST_REPLIES + 1],
                 pid_t group)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int error = 0;
    for (int k = 0; !error && k <= HOST_REPLIES; k++) {
        if (given[k] < 0)
            error = posix_spawn_file_actions_addopen(&actions, k, "/dev/null", O_RDWR, 0);
        else
            error = posix_spawn_file_actions_adddup2(&actions, given[k], k);
    }

    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setpgroup(&attributes, group);
    posix_spawnattr_setsigmask(&attributes, &none);

    pid_t child = 0;
    if (!error)
        error = posix_spawn(&child, command[0], &actions, &attributes, (char **)command, environ);
    *process = error ? 0 : child;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* A study could crash a million times. The children inherit the limit. */
static void forbid_core_files(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_CORE, &limit) == 0) {
        limit.rlim_cur = 0;
        setrlimit(RLIMIT_CORE, &limit);
    }
}

/* Returns 0 or an error number. */
static int launch(host *h, const char *const *command)
{
    static const char *const guard[] = {"/bin/sh", "-c", "read line; kill -s KILL 0", NULL};
    if (!open_pipe(h->lifeline) || !open_pipe(h->requests) || !open_pipe(h->replies))
        return errno;
    fcntl(h->requests[WRITE_END], F_SETFL, O_NONBLOCK);
    forbid_core_files();

    const int of_guard[] = {h->lifeline[READ_END], -1, -1, -1, -1};
    const int of_host[] = {-1, STDERR_FILENO, STDERR_FILENO, h->requests[READ_END],
                           h->replies[WRITE_END]};
    int error = spawn(&h->guard, guard, of_guard, 0);
    if (!error)
        error = spawn(&h->process, command, of_host, h->guard);
    close_once(&h->lifeline[READ_END]);
    close_once(&h->replies[WRITE_END]);
    return error;
}

host *host_start(const char *const *command, problem *why)
{
    host *h = calloc(1, sizeof *h);
    if (!h) {
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
        return NULL;
    }
    for (int k = 0; k < 2; k++)
        h->lifeline[k] = h->requests[k] = h->replies[k] = -1;

    /* For a moment a new pipe would be inherited by another thread's child. */
    static pthread_mutex_t launching = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&launching);
    int error = launch(h, command);
    pthread_mutex_unlock(&launching);
    if (!error)
        return h;
    host_stop(h);
    problem_set(why, PROBLEM_SYSTEM, "cannot start %s: %s", command[0], strerror(error));
    return NULL;
}

void host_allow(host *h, double seconds)
{
    h->seconds_left = seconds;
    h->late = false;
}

bool host_is_late(const host *h)
{
    return h->late;
}

static bool has_ended(const host *h)
{
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)h->process, &info, WEXITED | WNOHANG | WNOWAIT) != 0)
        return true;
    return info.si_pid != 0;
}

/* Polls for at most so long, and takes the time off the allowance. A poll that returns long after
 * it should was interrupted by a suspension, such as Ctrl-Z or a scheduler's, which is not charged.
 */
static bool poll_briefly(host *h, struct pollfd *wanted, nfds_t count, int milliseconds)
{
    const double start = clock_seconds();
    const int ready = poll(wanted, count, milliseconds);
    h->seconds_left -= fmin(clock_seconds() - start, 2e-3 * milliseconds);
    return ready > 0;
}

/* A child of the process may keep the pipes open, so their end alone does not tell of its death. */
static bool await(host *h, int descriptor, short event)
{
    struct pollfd wanted = {.fd = descriptor, .events = event};
    for (;;) {
        double left = fmax(h->seconds_left, 0);
        if (poll_briefly(h, &wanted, 1, (int)fmin(ceil(1000 * left), POLL_MILLISECONDS)))
            return true;
        if (has_ended(h))
            return poll(&wanted, 1, 0) > 0;
        h->late = left == 0;
        if (h->late)
            return false;
    }
}

bool host_write(host *h, const void *bytes, size_t count)
{
    const char *next = bytes;
    while (count > 0) {
        ssize_t written = write(h->requests[WRITE_END], next, count);
        if (written >= 0) {
            next += written;
            count -= (size_t)written;
            continue;
        }
        bool may_go_on = errno == EAGAIN || errno == EINTR;
        if (!may_go_on || !await(h, h->requests[WRITE_END], POLLOUT))
            return false;
    }
    return true;
}

/* Adds at least a byte to the unread ones. It fails too if they fill the buffer. */
static bool refill(host *h)
{
    memmove(h->buffer, h->buffer + h->start, h->end - h->start);
    h->end -= h->start;
    h->start = 0;
    if (!await(h, h->replies[READ_END], POLLIN))
        return false;
    ssize_t count = read(h->replies[READ_END], h->buffer + h->end, BUFFER_SIZE - h->end);
    if (count <= 0)
        return false;
    h->end += (size_t)count;
    return true;
}

bool host_read(host *h, void *bytes, size_t count)
{
    char *next = bytes;
    while (count > 0) {
        if (h->start == h->end && !refill(h))
            return false;
        size_t part = h->end - h->start < count ? h->end - h->start : count;
        memcpy(next, h->buffer + h->start, part);
        h->start += part;
        next += part;
        count -= part;
    }
    return true;
}

char *host_read_line(host *h)
{
    char *end;
    while (!(end = memchr(h->buffer + h->start, '\n', h->end - h->start)))
        if (!refill(h))
            return NULL;
    char *line = h->buffer + h->start;
    *end = '\0';
    h->start += (size_t)(end - line) + 1;
    return line;
}

bool host_has_output(const host *h)
{
    struct pollfd wanted = {.fd = h->replies[READ_END], .events = POLLIN};
    return h->start < h->end || poll(&wanted, 1, 0) > 0;
}

void host_alarm(host *h)
{
    kill(h->process, SIGALRM);
}

void host_hang_up(host *h)
{
    close_once(&h->requests[WRITE_END]);
}

static int reap(pid_t child)
{
    int status = 0;
    if (child > 0) {
        kill(child, SIGKILL); /* it may have left the group */
        while (waitpid(child, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    return status;
}

bool host_dismiss(host *h)
{
    host_hang_up(h);
    host_allow(h, EXIT_PATIENCE);
    while (!has_ended(h) && h->seconds_left > 0)
        poll_briefly(h, NULL, 0, 1);
    return has_ended(h);
}

int host_stop(host *h)
{
    if (h->guard > 0)
        kill(-h->guard, SIGKILL);
    int status = reap(h->process);
    reap(h->guard);
    for (int k = 0; k < 2; k++) {
        close_once(&h->lifeline[k]);
        close_once(&h->requests[k]);
        close_once(&h->replies[k]);
    }
    free(h);
    return status;
}
