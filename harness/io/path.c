#include "harness/io/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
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
    return (stat(path, &found) == 0 && S_ISDIR(found.st_mode)) ||
           fail_input(why, "%s is not a folder", path);
}

bool path_remove(const char *path, problem *why)
{
    return unlink(path) == 0 || errno == ENOENT || fail_errno(why, "cannot remove %s", path);
}
