#include "harness/io/path.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "build_info.h"
#include "common/platform.h"

char *path_join(char out[PATH_SIZE], const char *folder, const char *name)
{
    size_t length = *name == '/' ? 0 : strlen(folder);
    const char *slash = length == 0 || folder[length - 1] == '/' ? "" : "/";
    if (snprintf(out, PATH_SIZE, "%.*s%s%s", (int)length, folder, slash, name) >= PATH_SIZE)
        memset(out + PATH_SIZE / 2, '.', PATH_SIZE / 2 - 1); /* no file has so long a name */
    return out;
}

char *path_parent(char out[PATH_SIZE], const char *path)
{
    const char *slash = strrchr(path, '/');
    int length = slash && slash > path ? (int)(slash - path) : 1;
    snprintf(out, PATH_SIZE, "%.*s", length, slash ? path : ".");
    return out;
}

char *path_follow_links(char out[PATH_SIZE], const char *path)
{
    enum { MOST_LINKS = 40 };
    path_join(out, "", path);
    for (int k = 0; k < MOST_LINKS; k++) {
        char target[PATH_SIZE], folder[PATH_SIZE];
        ssize_t length = readlink(out, target, sizeof target - 1);
        if (length < 0)
            break;
        target[length] = '\0';
        path_join(out, path_parent(folder, out), target);
    }
    return out;
}

bool path_is_taken(const char *path)
{
    struct stat found;
    return lstat(path, &found) == 0;
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool path_is_same(const char *a, const char *b)
{
    struct stat x, y;
    return stat(a, &x) == 0 && stat(b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

bool path_make_folder(const char *path, problem *why)
{
    char part[PATH_SIZE];
    path_join(part, "", path);
    for (char *slash = part; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(part, 0777); /* a failure that matters shows in the last step */
        *slash = '/';
    }
    struct stat found;
    if (mkdir(path, 0777) != 0 && errno != EEXIST)
        return fail_errno(why, "cannot create the folder %s", path);
    if (stat(path, &found) != 0 || !S_ISDIR(found.st_mode))
        return fail_input(why, "%s is not a folder", path);
    return true;
}

bool path_make_temporary(char out[PATH_SIZE], const char *purpose, problem *why)
{
    const char *parent = getenv("TMPDIR");
    char name[64];
    snprintf(name, sizeof name, "tridinv-%s-XXXXXX", purpose);
    path_join(out, parent && *parent ? parent : "/tmp", name);
    if (!mkdtemp(out))
        return fail_errno(why, "cannot create %s", out);
    return true;
}

bool path_remove(const char *path, problem *why)
{
    if (unlink(path) != 0 && errno != ENOENT)
        return fail_errno(why, "cannot remove %s", path);
    return true;
}

static int remove_entry(const char *path, const struct stat *found, int type, struct FTW *place)
{
    (void)found, (void)type, (void)place;
    return remove(path);
}

bool path_remove_tree(const char *path, problem *why)
{
    enum { OPEN_FOLDERS = 8 };
    if (!path_is_taken(path))
        return true;
    if (nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) != 0)
        return fail_errno(why, "cannot remove %s", path);
    return true;
}

bool path_of_program(char out[PATH_SIZE], problem *why)
{
    if (!realpath(platform_program(), out))
        return fail_as(why, PROBLEM_SYSTEM, "cannot find the program's own file: %s",
                       strerror(errno));
    return true;
}

bool path_of_script(char out[PATH_SIZE], const char *name, problem *why)
{
    static const char *const places[] = {"scripts", BUILD_SCRIPTS_FROM_BINDIR};
    char program[PATH_SIZE], beside[PATH_SIZE], scripts[PATH_SIZE];
    if (!path_of_program(program, why))
        return false;
    path_parent(beside, program);
    for (size_t k = 0; k < sizeof places / sizeof *places; k++)
        if (path_exists(path_join(out, path_join(scripts, beside, places[k]), name)))
            return true;
    return fail_as(why, PROBLEM_SYSTEM, "the script %s is missing; install tridinv again", out);
}
