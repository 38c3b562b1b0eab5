/* Preloaded into the program, makes one call fail. The environment gives its number:
 *
 *   FAIL_ALLOCATION   among malloc, calloc and realloc
 *   FAIL_COMMIT       among fsync and rename, as on a full disk
 *   KILL_AT_COMMIT    the same calls, but the process gets SIGKILL, or the signal in KILL_WITH
 *   KILL_AT_CALLOC    the same, among calloc
 *   STOP_AT_LEASE     among the closes of .lock.owner; the process is suspended after the call
 *
 * With NO_LOCKS set, flock fails as on a Lustre that is mounted without locks. With LOCAL_LOCKS set
 * it always succeeds, as it does for processes on different nodes under `localflock`. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name)
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

typedef int starter(void *, int, char **, void *, void *, void *, void *);
starter __libc_start_main;

static atomic_long allocations, commits, kills, early_kills, stops; /* calls left until the fault */

static long number_in(const char *variable)
{
    const char *number = getenv(variable);
    return number ? strtol(number, NULL, 10) : 0;
}

/* Counting starts here, after the libraries have set themselves up. */
int __libc_start_main(void *main, int argc, char **argv, void *init, void *fini, void *exit,
                      void *stack)
{
    starter *start = (starter *)dlsym(RTLD_NEXT, "__libc_start_main");
    allocations = number_in("FAIL_ALLOCATION");
    commits = number_in("FAIL_COMMIT");
    kills = number_in("KILL_AT_COMMIT");
    early_kills = number_in("KILL_AT_CALLOC");
    stops = number_in("STOP_AT_LEASE");
    return start(main, argc, argv, init, fini, exit, stack);
}

static bool is_due(atomic_long *left, int error)
{
    static const char message[] = "fault injected\n";
    if (atomic_fetch_sub(left, 1) != 1 || write(STDERR_FILENO, message, sizeof message - 1) < 0)
        return false;
    errno = error;
    return true;
}

static void kill_if_due(atomic_long *left)
{
    if (is_due(left, 0))
        kill(getpid(), getenv("KILL_WITH") ? (int)number_in("KILL_WITH") : SIGKILL);
}

void *malloc(size_t size)
{
    return is_due(&allocations, ENOMEM) ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    kill_if_due(&early_kills);
    return is_due(&allocations, ENOMEM) ? NULL : __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size)
{
    return is_due(&allocations, ENOMEM) ? NULL : __libc_realloc(memory, size);
}

static bool commit_fails(void)
{
    kill_if_due(&kills);
    return is_due(&commits, ENOSPC);
}

int fsync(int descriptor)
{
    return commit_fails() ? -1 : fdatasync(descriptor);
}

int rename(const char *from, const char *to)
{
    return commit_fails() ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

static bool is_the_lease(int descriptor)
{
    char link[64], path[4096] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    return readlink(link, path, sizeof path - 1) > 0 && fnmatch("*/.lock.owner", path, 0) == 0;
}

int close(int descriptor)
{
    const bool counts = stops > 0 && is_the_lease(descriptor);
    const int result = (int)syscall(SYS_close, descriptor);
    if (counts && is_due(&stops, errno))
        raise(SIGSTOP);
    return result;
}

int flock(int descriptor, int operation)
{
    if (getenv("LOCAL_LOCKS"))
        return 0;
    if (!getenv("NO_LOCKS"))
        return (int)syscall(SYS_flock, descriptor, operation);
    errno = ENOSYS;
    return -1;
}
// NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name)
