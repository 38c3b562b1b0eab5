#include "harness/io/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0;
}

/* Opens a new file beside file->path, with the permissions of the file it will replace. */
static FILE *open_temporary(outfile *file, const struct stat *replaced)
{
    char *name;
    if (asprintf(&name, "%s.%ld" OUTFILE_SUFFIX, file->path, (long)getpid()) < 0)
        return NULL;
    file->temporary = name;
    unlink(name); /* left by a killed process that had the same id */
    FILE *stream = fopen(name, "wxe");
    if (stream && replaced)
        fchmod(fileno(stream), replaced->st_mode & 0777);
    return stream;
}

bool outfile_open(outfile *file, const char *path, problem *why)
{
    struct stat old;
    bool exists = !is_standard_output(path) && stat(path, &old) == 0;
    bool regular = exists && S_ISREG(old.st_mode);

    /* A symbolic link stays, and its target is replaced. */
    *file = (outfile){.path = regular ? realpath(path, NULL) : strdup(path)};
    if (file->path && is_standard_output(path))
        file->stream = stdout;
    else if (file->path && exists && !regular)
        file->stream = fopen(path, "we");
    else if (file->path)
        file->stream = open_temporary(file, exists ? &old : NULL);
    if (file->stream)
        return true;
    problem_set_errno(why, "cannot write %s", path);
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
    bool ok = finish(file) || fail_as(why, PROBLEM_SYSTEM, "cannot write %s: %s",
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
        unlink(file->temporary);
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
