#include "tests/support/memory_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void fill(int descriptor, const void *bytes, size_t count)
{
    if (descriptor < 0 || write(descriptor, bytes, count) != (ssize_t)count)
        abort();
}

memory_file memory_file_of(const void *bytes, size_t count)
{
    memory_file file = {.path = "/tmp/tridinv-test-XXXXXX", .has_name = true};
    file.descriptor = mkstemp(file.path);
    fill(file.descriptor, bytes, count);
    return file;
}

memory_file memory_pipe_of(const void *bytes, size_t count)
{
    int ends[2];
    if (pipe(ends) != 0)
        abort();
    fill(ends[1], bytes, count);
    close(ends[1]);
    memory_file file = {.descriptor = ends[0]};
    snprintf(file.path, sizeof file.path, "/dev/fd/%d", ends[0]);
    return file;
}

void memory_file_close(memory_file *file)
{
    close(file->descriptor);
    if (file->has_name)
        unlink(file->path);
}
