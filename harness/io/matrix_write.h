/* Writing a matrix whose entries no double can hold. matrix_file.h has the other writers. */
#ifndef HARNESS_IO_MATRIX_WRITE_H
#define HARNESS_IO_MATRIX_WRITE_H

#include <stdio.h>

#include "common/problem.h"

/* A square matrix that spells out its own entries. */
typedef struct {
    size_t n;
    void (*put_entry)(void *context, size_t i, size_t j, FILE *out);
    void *context;
} spelled_matrix;

/* As matrix_file_write_dense, but .npy is refused. */
bool matrix_write_spelled(const char *path, const spelled_matrix *x, const char *comment,
                          problem *why);

#endif
