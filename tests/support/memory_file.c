#include "tests/support/memory_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static memory_file filled(int reading, int writing, const void *bytes, size_t count)
{
    if (reading < 0 || write(writing, bytes, count) != (ssize_t)count)
        abort();
    memory_file file = {.descriptor = reading};
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", reading);
    return file;
}

memory_file memory_file_of(const void *bytes, size_t count)
{
    int descriptor = memfd_create("memory_file", MFD_CLOEXEC);
    return filled(descriptor, descriptor, bytes, count);
}

memory_file memory_pipe_of(const void *bytes, size_t count)
{
    int ends[2];
    if (pipe(ends) != 0)
        abort();
    memory_file file = filled(ends[0], ends[1], bytes, count);
    close(ends[1]);
    return file;
}

void memory_file_close(memory_file *file)
{
    close(file->descriptor);
}
