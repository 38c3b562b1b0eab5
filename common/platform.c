#include "common/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef HAVE_FLOCK
#include <sys/file.h>
#endif
#ifdef HAVE_GNU_GET_LIBC_VERSION
#include <gnu/libc-version.h>
#endif
#ifdef HAVE_MALLOC_TRIM
#include <malloc.h>
#endif
#ifdef HAVE_PRCTL
#include <sys/prctl.h>
#endif
#ifdef HAVE_SCHED_GETAFFINITY
#include <sched.h>
#endif

#include "common/words.h"

enum { LONGEST_PATH = 4096 };

static char program[LONGEST_PATH];

static bool take_as_program(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode) || access(path, X_OK) != 0)
        return false;
    char *absolute = realpath(path, NULL);
    if (!absolute)
        return false;
    snprintf(program, sizeof program, "%s", absolute);
    free(absolute);
    return true;
}

/* As the shell did. An empty entry is the working folder. */
static void search_path(const char *name)
{
    const char *entry = getenv("PATH");
    while (entry) {
        int length = (int)strcspn(entry, ":");
        char candidate[LONGEST_PATH];
        snprintf(candidate, sizeof candidate, "%.*s%s%s", length, entry, length ? "/" : "", name);
        if (take_as_program(candidate))
            return;
        entry = entry[length] ? entry + length + 1 : NULL;
    }
}

/* This link leads to the running program even after a new build has replaced its file. */
static const char *link_to_program(void)
{
#ifdef HAVE_PROC
    if (access("/proc/self/exe", X_OK) == 0)
        return "/proc/self/exe";
#endif
    return NULL;
}

void platform_start(const char *invoked_as)
{
    if (!invoked_as || link_to_program())
        return;
    if (strchr(invoked_as, '/'))
        take_as_program(invoked_as);
    else
        search_path(invoked_as);
}

const char *platform_program(void)
{
    const char *link = link_to_program();
    return link ? link : program;
}

size_t platform_processors(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    if (online > 0)
        return (size_t)online;
#endif
    return 1;
}

double platform_memory(void)
{
#ifdef _SC_PHYS_PAGES
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        return (double)pages * (double)sysconf(_SC_PAGESIZE);
#endif
    return INFINITY;
}

const char *platform_processor_name(char room[PLATFORM_NAME_SIZE])
{
    snprintf(room, PLATFORM_NAME_SIZE, "unknown");
#ifdef HAVE_PROC
    FILE *file = fopen("/proc/cpuinfo", "re");
    if (!file)
        return room;
    for (char line[PLATFORM_NAME_SIZE]; fgets(line, sizeof line, file);) {
        char *colon = strchr(line, ':');
        if (colon && strncmp(line, "model name", strlen("model name")) == 0) {
            snprintf(room, PLATFORM_NAME_SIZE, "%s", words_trim(colon + 1));
            break;
        }
    }
    fclose(file);
#endif
    return room;
}

const char *platform_glibc_version(void)
{
#ifdef HAVE_GNU_GET_LIBC_VERSION
    return gnu_get_libc_version();
#else
    return NULL;
#endif
}

void *platform_map(size_t size, bool shared)
{
    int sharing = shared ? MAP_SHARED : MAP_PRIVATE;
#ifdef HAVE_MAP_ANONYMOUS
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, sharing | MAP_ANONYMOUS, -1, 0);
#else
    FILE *file = tmpfile();
    if (!file)
        return NULL;
    void *pages = MAP_FAILED;
    if (ftruncate(fileno(file), (off_t)size) == 0)
        pages = mmap(NULL, size, PROT_READ | PROT_WRITE, sharing, fileno(file), 0);
    fclose(file);
#endif
    if (pages == MAP_FAILED)
        return NULL;
#ifdef HAVE_MADV_HUGEPAGE
    madvise(pages, size, MADV_HUGEPAGE);
#endif
    return pages;
}

void platform_trim_heap(void)
{
#ifdef HAVE_MALLOC_TRIM
    malloc_trim(0);
#endif
}

#ifndef HAVE_PRCTL
static pid_t watched_parent;

/* An orphan is given another parent. */
static void *watch_parent(void *unused)
{
    const struct timespec pause = {.tv_nsec = 100000000};
    while (getppid() == watched_parent)
        nanosleep(&pause, NULL);
    kill(getpid(), SIGKILL);
    return unused;
}
#endif

static void end_with_parent(pid_t parent)
{
#ifdef HAVE_PRCTL
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#else
    pthread_t watcher;
    watched_parent = parent;
    if (pthread_create(&watcher, NULL, watch_parent, NULL) == 0)
        pthread_detach(watcher);
#endif
    if (getppid() != parent)
        raise(SIGKILL);
}

pid_t platform_fork(void)
{
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0)
        end_with_parent(parent);
    return child;
}

static pid_t wait_once(pid_t child, int *status, double *peak_bytes)
{
#ifdef HAVE_WAIT4
    struct rusage used = {0};
    pid_t ended = wait4(child, status, 0, &used);
    *peak_bytes = (double)used.ru_maxrss;
#ifndef __APPLE__
    *peak_bytes *= 1024;
#endif
    return ended;
#else
    *peak_bytes = NAN;
    return waitpid(child, status, 0);
#endif
}

bool platform_wait(pid_t child, int *status, double *peak_bytes)
{
    while (wait_once(child, status, peak_bytes) < 0)
        if (errno != EINTR)
            return false;
    return true;
}

int platform_lock(int descriptor)
{
#ifdef HAVE_FLOCK
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
#else
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(descriptor, F_SETLK, &whole) == 0)
        return 0;
    return errno == EACCES || errno == EAGAIN ? EWOULDBLOCK : errno;
#endif
}
