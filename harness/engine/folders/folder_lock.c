/* The lock is the kernel's, on the file .lock, and ends with the process however that ends.
 *
 * Lustre and NFS may be mounted without locks. There the lock is a lease: the file .lock.owner,
 * which names its process and host, and which its owner keeps touching. */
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

struct folder_lock {
    int file, lease; /* descriptors, or -1 */
    char lease_path[PATH_SIZE];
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

static bool remove_dead_lease(const folder_lock *lock, const char *path, const char *this_host,
                              problem *why)
{
    int lease = open(lock->lease_path, O_RDONLY | O_CLOEXEC);
    if (lease < 0)
        return errno == ENOENT || fail_errno(why, "cannot read %s", lock->lease_path);
    char owner[OWNER_SIZE] = "";
    bool dead = read(lease, owner, sizeof owner - 1) > 0 && is_known_dead(owner, this_host);
    dead = dead || has_run_out(lock, lease);
    close(lease);
    if (dead)
        return path_remove(lock->lease_path, why);
    return fail_input(why,
                      "another tridinv is writing to %s (process %s); if that was killed, wait %d "
                      "seconds or remove %s",
                      path, owner, LEASE_SECONDS, lock->lease_path);
}

static bool take_lease(folder_lock *lock, const char *path, problem *why)
{
    struct utsname host;
    uname(&host);
    path_join(lock->lease_path, path, ".lock.owner");
    if (!remove_dead_lease(lock, path, host.nodename, why))
        return false;
    lock->lease = open(lock->lease_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (lock->lease < 0 && errno == EEXIST)
        return fail_input(why, "another tridinv is writing to %s", path);
    if (lock->lease < 0 || dprintf(lock->lease, "%ld on %s", (long)getpid(), host.nodename) < 0)
        return fail_errno(why, "cannot write %s", lock->lease_path);
    if (!cleanup_add(lock->lease_path, why))
        return false;
    lock->renewing = true;
    if (pthread_create(&lock->renewer, NULL, keep_renewing, lock) == 0)
        return true;
    lock->renewing = false;
    return fail_as(why, PROBLEM_SYSTEM, "cannot start a thread");
}

static bool take(folder_lock *lock, const char *path, problem *why)
{
    char name[PATH_SIZE];
    lock->file = open(path_join(name, path, ".lock"), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->file < 0)
        return fail_errno(why, "cannot lock %s", name);
    int error = platform_lock(lock->file);
    if (error == EWOULDBLOCK)
        return fail_input(why, "another tridinv is writing to %s", path);
    return error == 0 || take_lease(lock, path, why);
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
    latest = lock;
    if (take(lock, path, why))
        return lock;
    folder_lock_release(lock);
    return NULL;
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
        close(lock->lease);
        cleanup_forget(lock->lease_path);
        unlink(lock->lease_path);
    }
    if (lock->file >= 0)
        close(lock->file);
    if (latest == lock)
        latest = NULL;
    free(lock);
}
