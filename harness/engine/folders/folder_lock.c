/* A writer holds two locks. The kernel's, on the file .lock, ends with the process however that
 * ends. But Lustre and NFS may be mounted without locks, or with ones that stop at the node, and a
 * process cannot tell. So it also holds a lease: the file .lock.owner, which names its process and
 * host, and which its owner keeps touching. */
#include "harness/engine/folders/folder_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "common/platform.h"
#include "harness/io/cleanup.h"
#include "harness/io/path.h"

/* Slurm waits two minutes before it starts a requeued job again. */
enum { RENEWAL_SECONDS = 5, LEASE_SECONDS = 60, OWNER_SIZE = 320 };

/* How many processes in a row may have been killed while they took a lease over. */
enum { MOST_HEIRS = 8 };

struct folder_lock {
    int file, lease; /* descriptors, or -1 */
    char folder[PATH_SIZE], lease_path[PATH_SIZE];
    struct utsname host;
    pthread_t renewer;
    bool renewing;
};

static pthread_mutex_t renewal = PTHREAD_MUTEX_INITIALIZER; /* guards `renewing` */
static pthread_cond_t released = PTHREAD_COND_INITIALIZER;
static folder_lock *latest;

static void let_go_in_child(void)
{
    if (latest && latest->file >= 0) {
        close(latest->file);
        latest->file = -1;
    }
}

static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, let_go_in_child);
}

static void *keep_renewing(void *held)
{
    folder_lock *lock = held;
    pthread_mutex_lock(&renewal);
    while (lock->renewing) {
        struct timespec next = {.tv_sec = time(NULL) + RENEWAL_SECONDS};
        pthread_cond_timedwait(&released, &renewal, &next);
        futimens(lock->lease, NULL);
    }
    pthread_mutex_unlock(&renewal);
    return NULL;
}

/* `owner` is "PROCESS on HOST". Only a process of this host can be asked. */
static bool is_known_dead(const char *owner, const char *this_host)
{
    char *rest;
    long process = strtol(owner, &rest, 10);
    if (process <= 0 || strncmp(rest, " on ", 4) != 0 || strcmp(rest + 4, this_host) != 0)
        return false;
    return process == getpid() || (kill((pid_t)process, 0) != 0 && errno == ESRCH);
}

/* The time now is read from .lock, so that both times are the file server's. */
static bool has_run_out(const folder_lock *lock, int lease)
{
    struct stat now, renewed;
    if (futimens(lock->file, NULL) != 0 || fstat(lock->file, &now) != 0 ||
        fstat(lease, &renewed) != 0)
        return false;
    return difftime(now.st_mtime, renewed.st_mtime) > LEASE_SECONDS;
}

static bool refuse(const folder_lock *lock, problem *why)
{
    return fail_input(why, "another tridinv is writing to %s", lock->folder);
}

static bool check_dead(const folder_lock *lock, const char *path, problem *why)
{
    int lease = open(path, O_RDONLY | O_CLOEXEC);
    if (lease < 0)
        return errno == ENOENT ? refuse(lock, why) : fail_errno(why, "cannot read %s", path);
    char owner[OWNER_SIZE] = "";
    bool dead =
        read(lease, owner, sizeof owner - 1) > 0 && is_known_dead(owner, lock->host.nodename);
    dead = dead || has_run_out(lock, lease);
    close(lease);
    if (dead)
        return true;
    return fail_input(why,
                      "another tridinv is writing to %s (process %s); if that was killed, wait %d "
                      "seconds or remove %s",
                      lock->folder, owner, LEASE_SECONDS, path);
}

static void drop_lease(folder_lock *lock, const char *path)
{
    close(lock->lease);
    lock->lease = -1;
    unlink(path);
}

static bool sign_lease(folder_lock *lock, const char *path, problem *why)
{
    char owner[OWNER_SIZE];
    snprintf(owner, sizeof owner, "%ld on %s", (long)getpid(), lock->host.nodename);
    if (write(lock->lease, owner, strlen(owner)) == (ssize_t)strlen(owner))
        return true;
    problem_set_errno(why, "cannot write %s", path);
    drop_lease(lock, path);
    return false;
}

/* Two processes may both find a lease dead, and if both removed it the second would remove the
 * first's. So only its heir replaces it: the holder of the lease PATH.next, taken in the same way,
 * who looks again before renaming that to PATH. */
static bool take_lease(folder_lock *lock, const char *path, int heirs, problem *why)
{
    lock->lease = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (lock->lease >= 0)
        return sign_lease(lock, path, why);
    if (errno != EEXIST || heirs == MOST_HEIRS)
        return fail_errno(why, "cannot write %s", path);
    char next[PATH_SIZE + sizeof ".next"];
    snprintf(next, sizeof next, "%s.next", path);
    if (!check_dead(lock, path, why) || !take_lease(lock, next, heirs + 1, why))
        return false;
    if (check_dead(lock, path, why)) {
        if (rename(next, path) == 0)
            return true;
        problem_set_errno(why, "cannot write %s", path);
    }
    drop_lease(lock, next);
    return false;
}

static bool start_renewing(folder_lock *lock, problem *why)
{
    lock->renewing = true;
    if (pthread_create(&lock->renewer, NULL, keep_renewing, lock) == 0)
        return true;
    lock->renewing = false;
    return fail_as(why, PROBLEM_SYSTEM, "cannot start a thread");
}

static bool take(folder_lock *lock, problem *why)
{
    char name[PATH_SIZE];
    lock->file = open(path_join(name, lock->folder, ".lock"), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->file < 0)
        return fail_errno(why, "cannot lock %s", name);
    if (platform_lock(lock->file) == EWOULDBLOCK)
        return refuse(lock, why);

    /* The renewer keeps this mask, so that signals stay with the other threads. */
    cleanup_defer_signals();
    bool ok = take_lease(lock, lock->lease_path, 0, why);
    ok = ok && cleanup_add(lock->lease_path, why) && start_renewing(lock, why);
    cleanup_allow_signals();
    return ok;
}

folder_lock *folder_lock_take(const char *path, problem *why)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_forks);
    folder_lock *lock = malloc(sizeof *lock);
    if (!lock) {
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
        return NULL;
    }
    *lock = (folder_lock){.file = -1, .lease = -1};
    path_join(lock->folder, "", path);
    path_join(lock->lease_path, path, ".lock.owner");
    uname(&lock->host);
    latest = lock;
    if (take(lock, why))
        return lock;
    folder_lock_release(lock);
    return NULL;
}

/* The open file keeps its inode from being given to another. */
static bool holds_lease(const folder_lock *lock)
{
    struct stat ours, named;
    if (fstat(lock->lease, &ours) != 0 || stat(lock->lease_path, &named) != 0)
        return false;
    return ours.st_ino == named.st_ino;
}

bool folder_lock_check(const folder_lock *lock, problem *why)
{
    if (holds_lease(lock))
        return true;
    return fail_input(why, "another tridinv has taken %s over, or its .lock.owner was removed",
                      lock->folder);
}

void folder_lock_release(folder_lock *lock)
{
    if (!lock)
        return;
    if (lock->renewing) {
        pthread_mutex_lock(&renewal);
        lock->renewing = false;
        pthread_cond_broadcast(&released);
        pthread_mutex_unlock(&renewal);
        pthread_join(lock->renewer, NULL);
    }
    if (lock->lease >= 0) {
        cleanup_defer_signals();
        cleanup_forget(lock->lease_path);
        if (holds_lease(lock))
            unlink(lock->lease_path);
        cleanup_allow_signals();
        close(lock->lease);
    }
    if (lock->file >= 0)
        close(lock->file);
    if (latest == lock)
        latest = NULL;
    free(lock);
}
