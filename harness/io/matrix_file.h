/* Matrices and vectors in files. The path "-" is standard input or standard output. A file's
 * format is recognised by its content, and a refusal names the file, the line and the cause. */
#ifndef HARNESS_IO_MATRIX_FILE_H
#define HARNESS_IO_MATRIX_FILE_H

#include "common/dense.h"
#include "common/real_array.h"
#include "common/text.h"
#include "common/tridiag.h"
#include "harness/io/read/layout.h"

/* Initialises `a`, whose entries are finite. Appends lines for the user to `notes`: which numbers
 * were not used, and what was assumed. */
bool matrix_file_read(const char *path, matrix_layout layout, tridiag *a, text *notes,
                      problem *why);

/* Initialises `x`, in binary64, from a matrix of order n. Its entries may lie anywhere, and may be
 * NaN or infinite. *stored_digits is 11, 24 or 53 for a binary file of float16, float32 or
 * float64, and otherwise 0. Notes go to standard error. */
bool matrix_file_read_dense(const char *path, size_t n, dense *x, int *stored_digits, problem *why);

/* Initialises `b` from n rows of finite numbers; a single row of n is one column. Notes go to
 * standard error. */
bool matrix_file_read_array(const char *path, size_t n, real_array *b, problem *why);

/* Writes the format that the extension names (.mtx, .csv, .npy), or else Matrix Market. The file
 * appears whole or not at all, and its numbers read back to the same bits. `comment` may be NULL
 * or hold several lines; formats without comments drop it. */
bool matrix_file_write(const char *path, const tridiag *a, const char *comment, problem *why);
bool matrix_file_write_dense(const char *path, const dense *x, const char *comment, problem *why);

/* The same for numbers of the given format, but any other extension gets a bare table. In .npy a
 * single column has one dimension. */
bool matrix_file_write_array(const char *path, const real_array *b, const float_format *format,
                             problem *why);

#endif
