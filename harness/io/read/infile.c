#include "harness/io/read/infile.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/io/guard.h"

const char *infile_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool infile_open(infile *in, const char *path, problem *why)
{
    guard_input(path);
    *in = (infile){.name = infile_name(path), .size = INFINITY};
    in->stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!in->stream)
        return fail_errno(why, "%s", path);
    struct stat status;
    if (fstat(fileno(in->stream), &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0) {
        in->size = (double)status.st_size;
        in->path = in->stream == stdin ? "/dev/stdin" : path;
    }
    in->next = in->end = in->buffer = malloc(INFILE_BUFFER_SIZE);
    return in->buffer ? infile_want(in, 1, why) : fail_memory(why);
}

void infile_open_memory(infile *in, const char *name, const void *bytes, size_t count)
{
    *in = (infile){.name = name, .next = bytes, .size = (double)count, .delivered = (double)count};
    in->end = in->next + count;
}

void infile_close(infile *in)
{
    if (in->stream && in->stream != stdin)
        fclose(in->stream);
    free(in->buffer);
    *in = (infile){0};
}

bool infile_want(infile *in, size_t count, problem *why)
{
    size_t kept = infile_waiting(in);
    if (kept >= count || !in->stream || feof(in->stream))
        return true;
    memmove(in->buffer, in->next, kept);
    size_t added = fread(in->buffer + kept, 1, INFILE_BUFFER_SIZE - kept, in->stream);
    in->next = in->buffer;
    in->end = in->buffer + kept + added;
    in->delivered += (double)added;
    if (ferror(in->stream))
        return fail_errno(why, "%s", in->name);
    return true;
}

bool infile_starts_with(const infile *in, const char *bytes, size_t count)
{
    return infile_waiting(in) >= count && memcmp(in->next, bytes, count) == 0;
}
