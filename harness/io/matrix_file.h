/* Matrices in files. The path "-" is standard input or standard output. */
#ifndef HARNESS_IO_MATRIX_FILE_H
#define HARNESS_IO_MATRIX_FILE_H

#include "common/dense.h"
#include "common/problem.h"
#include "common/tridiag.h"

/* Initialises `a` from a file of any supported format, recognised by its content. The entries
 * are finite. A refusal names the file, the line and the cause. */
bool matrix_file_read(const char *path, tridiag *a, problem *why);

/* Initialises `x`, in binary64, from a file of any of those formats that holds a matrix of order
 * n. Its entries may lie anywhere, and may be NaN or infinite. */
bool matrix_file_read_inverse(const char *path, size_t n, dense *x, problem *why);

/* Writes the format that the extension names (.mtx, .csv, .npy), or else Matrix Market. The file
 * appears whole or not at all, and its numbers read back to the same bits. `comment` may be NULL
 * or hold several lines; formats without comments drop it. */
bool matrix_file_write(const char *path, const tridiag *a, const char *comment, problem *why);
bool matrix_file_write_dense(const char *path, const dense *x, const char *comment, problem *why);

#endif
