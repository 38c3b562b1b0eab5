/* Bytes that can be opened by path, for tests and fuzzers of the readers. */
#ifndef TESTS_SUPPORT_MEMORY_FILE_H
#define TESTS_SUPPORT_MEMORY_FILE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int descriptor;
    char path[32];
    bool has_name; /* which closing removes */
} memory_file;

/* These abort if the system refuses. A pipe holds up to 64 KiB, and can be read once. */
memory_file memory_file_of(const void *bytes, size_t count);
memory_file memory_pipe_of(const void *bytes, size_t count);
void memory_file_close(memory_file *file);

#endif
