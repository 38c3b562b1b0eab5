/* LAPACK, whoever made it. These are the Fortran routines, since not every LAPACK comes with
 * LAPACKE. Each character argument adds its length, 1, at the end of the list. */
#ifndef COMMON_LAPACK_H
#define COMMON_LAPACK_H

#include <stdbool.h>
#include <stddef.h>

// clang-format off
void dgtsv_(const int *n, const int *nrhs, double *dl, double *d, double *du, double *b,
            const int *ldb, int *info);
void sgtsv_(const int *n, const int *nrhs, float *dl, float *d, float *du, float *b,
            const int *ldb, int *info);

void dgttrf_(const int *n, double *dl, double *d, double *du, double *du2, int *ipiv, int *info);
void sgttrf_(const int *n, float *dl, float *d, float *du, float *du2, int *ipiv, int *info);

void dgttrs_(const char *trans, const int *n, const int *nrhs, const double *dl, const double *d,
             const double *du, const double *du2, const int *ipiv, double *b, const int *ldb,
             int *info, size_t trans_length);
void sgttrs_(const char *trans, const int *n, const int *nrhs, const float *dl, const float *d,
             const float *du, const float *du2, const int *ipiv, float *b, const int *ldb,
             int *info, size_t trans_length);

/* From tmglib: a build may be without it. */
void dlatms_(const int *m, const int *n, const char *dist, int *iseed, const char *sym, double *d,
             const int *mode, const double *cond, const double *dmax, const int *kl, const int *ku,
             const char *pack, double *a, const int *lda, double *work, int *info,
             size_t dist_length, size_t sym_length, size_t pack_length);

/* The dense routines: call them between lapack_enter and lapack_leave. */

void dgetrf_(const int *m, const int *n, double *a, const int *lda, int *ipiv, int *info);
void sgetrf_(const int *m, const int *n, float *a, const int *lda, int *ipiv, int *info);

void dgetri_(const int *n, double *a, const int *lda, const int *ipiv, double *work,
             const int *lwork, int *info);
void sgetri_(const int *n, float *a, const int *lda, const int *ipiv, float *work,
             const int *lwork, int *info);

void dgesvd_(const char *jobu, const char *jobvt, const int *m, const int *n, double *a,
             const int *lda, double *s, double *u, const int *ldu, double *vt, const int *ldvt,
             double *work, const int *lwork, int *info, size_t jobu_length, size_t jobvt_length);
// clang-format on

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

#endif
