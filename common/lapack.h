/* LAPACK, whoever made it, through LAPACKE. Call the column-major `_work` functions: the others
 * scan their input for NaN, allocate, or copy. Call a dense routine, such as dgetrf or dgesvd,
 * between lapack_enter and lapack_leave. */
#ifndef COMMON_LAPACK_H
#define COMMON_LAPACK_H

#include <stdbool.h>
#include <stddef.h>

#include <lapacke.h>

/* Keeps LAPACK to the calling thread: dgetri gives other bits on more. */
void lapack_start(void);

/* OpenBLAS maps a large buffer for each call that is under way, and if that fails it tries again
 * for ever. So under `ulimit -v` or `-d` the buffers are mapped in advance, and calls take turns
 * with them. Call this before starting `threads` threads that may enter. */
void lapack_reserve(size_t threads);

/* Waits for a buffer. False if there is no memory for even one; do not leave then. */
bool lapack_enter(void);
void lapack_leave(void);

typedef struct {
    char version[40];     /* of LAPACK's interface, such as "3.11.0" */
    const char *openblas; /* its configuration; NULL with another library */
    const char *kernel;   /* OpenBLAS's name for the processor; the same */
} lapack_identity;

/* What this process has loaded, which need not be what it was built with. */
lapack_identity lapack_identify(void);

/* OpenBLAS reads this variable while it is loaded, and then uses the kernel that it names. */
#define LAPACK_KERNEL_VARIABLE "OPENBLAS_CORETYPE"

/* Whether this processor has the instructions of OpenBLAS's kernel. False for one that is unknown.
 */
bool lapack_kernel_runs_here(const char *kernel);

#endif
