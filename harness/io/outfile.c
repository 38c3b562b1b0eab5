#include "harness/io/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/io/cleanup.h"
#include "harness/io/guard.h"
#include "harness/io/path.h"

/* Opens a new file beside file->path, with the permissions of the file it will replace. */
static bool open_temporary(outfile *file, problem *why)
{
    text name = {0};
    text_printf(&name, "%s.%ld" OUTFILE_SUFFIX, file->path, (long)getpid());
    file->temporary = name.data;
    if (name.failed)
        return fail_memory(why);
    if (!cleanup_add(file->temporary, why))
        return false;
    unlink(file->temporary); /* left by a killed process that had the same id */
    file->stream = fopen(file->temporary, "wxe");
    if (!file->stream)
        return fail_errno(why, "cannot write %s", file->path);
    struct stat replaced;
    if (stat(file->path, &replaced) == 0)
        fchmod(fileno(file->stream), replaced.st_mode & 0777);
    return true;
}

static bool open_stream(outfile *file, const char *path, problem *why)
{
    struct stat old;
    bool direct = stat(path, &old) == 0 && !S_ISREG(old.st_mode);

    /* A symbolic link stays, and its target is replaced. */
    char target[PATH_SIZE];
    file->path = strdup(direct ? path : path_follow_links(target, path));
    if (!file->path)
        return fail_memory(why);
    if (guard_is_standard_output(path))
        file->stream = stdout;
    else if (direct)
        file->stream = fopen(path, "we");
    else
        return open_temporary(file, why);
    if (!file->stream)
        return fail_errno(why, "cannot write %s", path);
    return true;
}

bool outfile_open(outfile *file, const char *path, problem *why)
{
    *file = (outfile){0};
    if (guard_check_output(path, why) && open_stream(file, path, why))
        return true;
    outfile_discard(file);
    return false;
}

static bool finish(outfile *file)
{
    if (fflush(file->stream) != 0 || ferror(file->stream))
        return false;
    if (!file->temporary)
        return true;
    if (fsync(fileno(file->stream)) != 0)
        return false;
    int closed = fclose(file->stream);
    file->stream = NULL;
    return closed == 0 && rename(file->temporary, file->path) == 0;
}

bool outfile_commit(outfile *file, problem *why)
{
    const bool ok = finish(file);
    if (!ok)
        problem_set(why, PROBLEM_SYSTEM, "cannot write %s: %s",
                    file->stream == stdout ? "standard output" : file->path,
                    strerror(errno ? errno : EIO));
    outfile_discard(file);
    return ok;
}

void outfile_discard(outfile *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary)
        cleanup_remove(file->temporary);
    free(file->temporary);
    free(file->path);
    *file = (outfile){0};
}

bool outfile_save(const char *path, const text *contents, problem *why)
{
    outfile file;
    if (contents->failed)
        return fail_memory(why);
    if (!outfile_open(&file, path, why))
        return false;
    fwrite(text_string(contents), 1, contents->length, file.stream);
    return outfile_commit(&file, why);
}
