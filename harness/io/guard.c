#include "harness/io/guard.h"

#include <errno.h>
#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/io/path.h"

typedef struct {
    dev_t device;
    ino_t inode;
    char name[]; /* as it was first given */
} input;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards what follows */
static void *inputs;                                     /* a tree of tsearch */
static bool lost_an_input;                               /* for lack of memory */

static int compare_inputs(const void *left, const void *right)
{
    const input *a = left, *b = right;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    if (a->inode != b->inode)
        return a->inode < b->inode ? -1 : 1;
    return 0;
}

static const input *find_input(const struct stat *file)
{
    input key = {file->st_dev, file->st_ino};
    const input *const *found = tfind(&key, &inputs, compare_inputs);
    return found ? *found : NULL;
}

static bool add_input(const struct stat *file, const char *name)
{
    size_t size = strlen(name) + 1;
    input *added = malloc(sizeof *added + size);
    if (!added)
        return false;
    added->device = file->st_dev;
    added->inode = file->st_ino;
    memcpy(added->name, name, size);
    if (tsearch(added, &inputs, compare_inputs))
        return true;
    free(added);
    return false;
}

void guard_input(const char *path)
{
    bool standard = strcmp(path, "-") == 0;
    struct stat file;
    int failed = standard ? fstat(STDIN_FILENO, &file) : stat(path, &file);
    if (failed || !S_ISREG(file.st_mode))
        return;
    pthread_mutex_lock(&lock);
    if (!find_input(&file) && !add_input(&file, standard ? "on standard input" : path))
        lost_an_input = true;
    pthread_mutex_unlock(&lock);
}

static bool check_not_input(const struct stat *file, const char *name, problem *why)
{
    pthread_mutex_lock(&lock);
    const input *same = find_input(file);
    bool unsure = lost_an_input;
    pthread_mutex_unlock(&lock);
    if (same)
        return fail_input(why, "%s is the same file as the input %s; write somewhere else", name,
                          same->name);
    if (unsure)
        return fail_memory(why);
    return true;
}

bool guard_check_replace(const char *path, problem *why)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return true;
    if (!check_not_input(&file, path, why))
        return false;
    /* The mode is read too, because access lets root write anything. */
    bool protected = !(file.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH));
    if (protected || (access(path, W_OK) != 0 && errno == EACCES))
        return fail_input(why, "%s is write-protected; write somewhere else", path);
    return true;
}

bool guard_is_standard_output(const char *path)
{
    struct stat file, output;
    if (strcmp(path, "-") == 0)
        return true;
    if (stat(path, &file) != 0 || fstat(STDOUT_FILENO, &output) != 0)
        return false;
    return file.st_dev == output.st_dev && file.st_ino == output.st_ino;
}

bool guard_check_output(const char *path, problem *why)
{
    struct stat file;
    if (guard_is_standard_output(path)) {
        bool to_a_file = fstat(STDOUT_FILENO, &file) == 0 && S_ISREG(file.st_mode);
        return !to_a_file || check_not_input(&file, "standard output", why);
    }
    if (stat(path, &file) == 0) {
        if (S_ISDIR(file.st_mode))
            return fail_input(why, "cannot write %s: %s", path, strerror(EISDIR));
        if (!S_ISREG(file.st_mode))
            return true; /* a device or a pipe */
    } else if (errno != ENOENT) {
        return fail_errno(why, "cannot write %s", path);
    }
    if (!guard_check_replace(path, why))
        return false;

    char target[PATH_SIZE], folder[PATH_SIZE];
    path_parent(folder, path_follow_links(target, path));
    if (access(folder, W_OK | X_OK) != 0)
        return fail_errno(why, "cannot write %s", path);
    return true;
}
