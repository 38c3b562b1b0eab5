#include "harness/io/cleanup.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/platform.h"

typedef struct entry {
    struct entry *older;
    char path[];
} entry;

static const int endings[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                              SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
enum { ENDING_COUNT = sizeof endings / sizeof *endings };

/* The handler runs on the main thread, which changes the list only while signals are deferred. */
static entry *volatile newest;
static const char *volatile last_words;
static volatile pid_t running_child;
static pthread_t main_thread;

static _Thread_local int deferrals;
static _Thread_local sigset_t mask_before;

static sigset_t set_of_endings(void)
{
    sigset_t set;
    sigemptyset(&set);
    for (size_t k = 0; k < ENDING_COUNT; k++)
        sigaddset(&set, endings[k]);
    return set;
}

void cleanup_defer_signals(void)
{
    sigset_t set = set_of_endings();
    if (deferrals++ == 0)
        pthread_sigmask(SIG_BLOCK, &set, &mask_before);
}

void cleanup_allow_signals(void)
{
    if (--deferrals == 0)
        pthread_sigmask(SIG_SETMASK, &mask_before, NULL);
}

static void remove_one(const char *path)
{
    if (unlink(path) != 0)
        rmdir(path);
}

void cleanup_now(void)
{
    for (const entry *e = newest; e; e = e->older)
        remove_one(e->path);
}

static void on_signal(int number)
{
    if (!pthread_equal(pthread_self(), main_thread)) {
        int error = errno;
        pthread_kill(main_thread, number);
        errno = error;
        return;
    }
    if (running_child > 0 && kill(running_child, number) == 0)
        waitpid(running_child, NULL, 0);
    cleanup_now();
    if (number == SIGINT && last_words) {
        ssize_t unreportable = write(STDERR_FILENO, last_words, strlen(last_words));
        (void)unreportable;
    }
    signal(number, SIG_DFL);
    raise(number);
}

/* The files are the parent's to remove. */
static void start_in_child(void)
{
    main_thread = pthread_self();
    last_words = NULL;
    newest = NULL;
}

void cleanup_start(void)
{
    main_thread = pthread_self();
    pthread_atfork(NULL, NULL, start_in_child);
    struct sigaction action = {.sa_flags = SA_RESTART, .sa_mask = set_of_endings()};
    action.sa_handler = on_signal;
    for (size_t k = 0; k < ENDING_COUNT; k++) {
        struct sigaction before;
        if (sigaction(endings[k], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(endings[k], &action, NULL);
    }
}

void cleanup_set_message(const char *message)
{
    last_words = message;
}

pid_t cleanup_fork(void)
{
    cleanup_defer_signals();
    pid_t child = platform_fork();
    running_child = child;
    cleanup_allow_signals();
    return child;
}

bool cleanup_wait(pid_t child, int *status, double *peak_bytes)
{
    bool ended = platform_wait(child, status, peak_bytes);
    running_child = 0;
    return ended;
}

bool cleanup_add(const char *path, problem *why)
{
    size_t size = strlen(path) + 1;
    entry *added = malloc(sizeof *added + size);
    if (!added)
        return fail_memory(why);
    memcpy(added->path, path, size);
    cleanup_defer_signals();
    added->older = newest;
    newest = added;
    cleanup_allow_signals();
    return true;
}

static bool is_at_or_under(const char *path, const char *top)
{
    size_t length = strlen(top);
    return strncmp(path, top, length) == 0 && (path[length] == '\0' || path[length] == '/');
}

static void drop(const char *top, bool removing)
{
    cleanup_defer_signals();
    entry *volatile *link = &newest;
    while (*link) {
        entry *e = *link;
        if (!is_at_or_under(e->path, top)) {
            link = &e->older;
            continue;
        }
        if (removing)
            remove_one(e->path);
        *link = e->older;
        free(e);
    }
    cleanup_allow_signals();
}

void cleanup_forget(const char *path)
{
    drop(path, false);
}

void cleanup_remove(const char *path)
{
    drop(path, true);
}
