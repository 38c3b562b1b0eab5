/* libtridinv: the inverse of a tridiagonal matrix, with every entry right.
 *
 * Matrices. A has order n, and is given as in LAPACK. Indices count from 0.
 *
 *   dl   n-1 numbers, dl[i] = A(i+1,i); may be NULL if n <= 1
 *   d    n   numbers, d[i]  = A(i,i);   may be NULL if n == 0
 *   du   n-1 numbers, du[i] = A(i,i+1); may be NULL if n <= 1
 *
 * Inputs are never changed, and no pointer to them is kept. Outputs must not overlap them.
 *
 * Accuracy. For every finite A, whatever its condition, each entry x that is returned and the
 * entry y of the exact inverse satisfy
 *
 *   |x - y| <= 0.7 eps max(|y|, smallest normal number),
 *
 * where eps is DBL_EPSILON, or FLT_EPSILON for the functions whose names end in f. x is y rounded
 * to nearest, unless y is within the certified error of a tie. That error is below 0.2 DBL_EPSILON
 * |y|, and mostly far below; a float is that double rounded. So x = y if the format can hold y. A
 * zero is +0. An entry has the same bits from every function, kernel, processor and number of
 * threads, and the inverse of a symmetric matrix is exactly symmetric.
 *
 * Overflow. No entry with |y| <= DBL_MAX overflows, and every one with |y| >= 2^1024 does. In the
 * last unit between the two, x is either DBL_MAX or an overflow. Likewise FLT_MAX and 2^128.
 *
 * Environment. The caller's rounding mode, flush-to-zero flags and traps have no effect. They and
 * the exception flags are as before on return. Every function may be called from several threads
 * at once, on the same factors too. None prints or exits, though an OpenMP runtime may if it cannot
 * start a thread; with one thread it is never asked to. */
#ifndef TRIDINV_H
#define TRIDINV_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define TRIDINV_API __attribute__((visibility("default")))
#else
#define TRIDINV_API
#endif

#define TRIDINV_MAX_ORDER ((size_t)2147483647)

/* After any status but TRIDINV_OK and TRIDINV_OVERFLOW, arrays and numbers are not written. */
typedef enum {
    TRIDINV_OK = 0,
    TRIDINV_SINGULAR = 1,   /* det A is exactly zero */
    TRIDINV_OVERFLOW = 2,   /* some results are too large and are +-infinity; the rest are right */
    TRIDINV_NOT_FINITE = 3, /* A, or a right-hand side, holds a NaN or an infinity */
    TRIDINV_BAD_ARGUMENT = 4, /* a pointer, size, index or option is not as stated here */
    TRIDINV_NO_MEMORY = 5,
    TRIDINV_TOO_HARD = 6 /* certifying the result would exceed the work limit */
} tridinv_status;

/* A constant phrase for any value, such as "the matrix is singular". */
TRIDINV_API const char *tridinv_status_message(tridinv_status status);

/* The version of the library that is running, as "MAJOR.MINOR.PATCH". */
TRIDINV_API const char *tridinv_version(void);

/* ---- The dense inverse ---- */

/* X = inverse of A, in O(n) memory besides X.
 *
 *   n    0 <= n <= TRIDINV_MAX_ORDER
 *   x    on return X(i,j) = x[i + j*ldx]. It is never read, and rows n..ldx-1 are not touched.
 *        May be NULL if n == 0.
 *   ldx  ldx >= n
 *
 * Up to n = 128 only the fallback allocates memory. There is no work limit, so the status is never
 * TRIDINV_TOO_HARD. */
TRIDINV_API tridinv_status tridinv_invert(size_t n, const double *dl, const double *d,
                                          const double *du, double *x, size_t ldx);
TRIDINV_API tridinv_status tridinv_invertf(size_t n, const float *dl, const float *d,
                                           const float *du, float *x, size_t ldx);

/* ---- Options: they change the time taken, and never a bit of a result ---- */

typedef enum {
    TRIDINV_KERNEL_AUTO = 0, /* tridinv_default_kernel() */
    TRIDINV_KERNEL_PORTABLE = 1,
    TRIDINV_KERNEL_AVX2 = 2,
    TRIDINV_KERNEL_AVX512 = 3
} tridinv_kernel;

/* "auto", "portable", "avx2" or "avx512"; NULL for any other value. */
TRIDINV_API const char *tridinv_kernel_name(tridinv_kernel kernel);

/* 1 if this build and this processor can run the kernel, else 0. */
TRIDINV_API int tridinv_kernel_available(tridinv_kernel kernel);

/* The available kernel that the environment variable TRIDINV_KERNEL names, or else the fastest.
 * The variable is read once, at the first use. */
TRIDINV_API tridinv_kernel tridinv_default_kernel(void);

typedef enum {
    TRIDINV_STORES_AUTO = 0, /* streaming where it pays: only for very large outputs */
    TRIDINV_STORES_CACHED = 1,
    TRIDINV_STORES_STREAMING = 2 /* the portable kernel has none, and uses ordinary stores */
} tridinv_stores;

/* What it took to certify a result. Both are 0 if double-double arithmetic was enough. */
typedef struct {
    size_t bits; /* the longest significand that the fallback allowed itself */
    double work; /* 64-bit words of minors that it computed; each takes a few nanoseconds */
} tridinv_effort;

/* Start from {0}, or {} in C++: zero is the default of every field. NULL means all defaults. */
typedef struct {
    tridinv_kernel kernel; /* one that is not available is a bad argument */
    tridinv_stores stores;
    int threads;            /* the most to use, >= 0; the default is omp_get_max_threads() */
    double work_limit;      /* on tridinv_effort.work, >= 0; may be infinite */
    tridinv_effort *effort; /* if not NULL, written whatever the status */
    size_t reserved[4];     /* must be zero */
} tridinv_options;

/* tridinv_invert with options. By default there is no work limit. */
TRIDINV_API tridinv_status tridinv_invert_with(size_t n, const double *dl, const double *d,
                                               const double *du, double *x, size_t ldx,
                                               const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_invert_withf(size_t n, const float *dl, const float *d,
                                                const float *du, float *x, size_t ldx,
                                                const tridinv_options *options);

/* ---- Many small inverses ---- */

/* Inverts `count` matrices of order n that lie back to back: dl and du have n-1 numbers for each,
 * d has n, and x has n*n. The arrays may be NULL if count == 0.
 *
 *   statuses  on return the status of each matrix, as from tridinv_invert_with; may be NULL
 *
 * Returns the status of the first matrix that is not TRIDINV_OK. The others are inverted all the
 * same. After TRIDINV_BAD_ARGUMENT no array is written. A work limit holds for each matrix; the
 * effort is the most bits and the total work. */
TRIDINV_API tridinv_status tridinv_invert_batch(size_t count, size_t n, const double *dl,
                                                const double *d, const double *du, double *x,
                                                tridinv_status *statuses,
                                                const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_invert_batchf(size_t count, size_t n, const float *dl,
                                                 const float *d, const float *du, float *x,
                                                 tridinv_status *statuses,
                                                 const tridinv_options *options);

/* ---- The band of the inverse ---- */

/* The three central diagonals of X, in O(n) time and 40 bytes a row.
 *
 *   xl  on return n-1 numbers, xl[i] = X(i+1,i); may be NULL
 *   xd  on return n   numbers, xd[i] = X(i,i);   may be NULL if n == 0
 *   xu  on return n-1 numbers, xu[i] = X(i,i+1); may be NULL
 *
 * The default work limit is that of tridinv_factor. So is the memory, in the rare case that an
 * entry underflows or all but lies on a tie, or that a minor is beyond 2^(+-2^31). */
TRIDINV_API tridinv_status tridinv_invert_band(size_t n, const double *dl, const double *d,
                                               const double *du, double *xl, double *xd, double *xu,
                                               const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_invert_bandf(size_t n, const float *dl, const float *d,
                                                const float *du, float *xl, float *xd, float *xu,
                                                const tridinv_options *options);

/* ---- The factored form: the whole inverse in O(n) memory ---- */

typedef struct tridinv_factors tridinv_factors;

/* Factors the inverse of A, in 96 to 144 bytes a row. On TRIDINV_OK, *factors is for the functions
 * below, of either precision, and must go to tridinv_free. Otherwise it is NULL. An inverse whose
 * entries overflow can be factored. The default work limit is 1e9 + 64 n, some seconds' worth. */
TRIDINV_API tridinv_status tridinv_factor(size_t n, const double *dl, const double *d,
                                          const double *du, const tridinv_options *options,
                                          tridinv_factors **factors);
TRIDINV_API tridinv_status tridinv_factorf(size_t n, const float *dl, const float *d,
                                           const float *du, const tridinv_options *options,
                                           tridinv_factors **factors);

/* Takes NULL. */
TRIDINV_API void tridinv_free(tridinv_factors *factors);

/* n, or 0 for NULL. */
TRIDINV_API size_t tridinv_order(const tridinv_factors *factors);

/* *x = X(i,j) for i, j < n, in O(1) time. */
TRIDINV_API tridinv_status tridinv_entry(const tridinv_factors *factors, size_t i, size_t j,
                                         double *x);
TRIDINV_API tridinv_status tridinv_entryf(const tridinv_factors *factors, size_t i, size_t j,
                                          float *x);

/* x[k] = X(k,j) for k < n, where j < n. */
TRIDINV_API tridinv_status tridinv_column(const tridinv_factors *factors, size_t j, double *x);
TRIDINV_API tridinv_status tridinv_columnf(const tridinv_factors *factors, size_t j, float *x);

/* x[k] = X(i,k) for k < n, where i < n. */
TRIDINV_API tridinv_status tridinv_row(const tridinv_factors *factors, size_t i, double *x);
TRIDINV_API tridinv_status tridinv_rowf(const tridinv_factors *factors, size_t i, float *x);

/* x[k] = X(k,k) for k < n. */
TRIDINV_API tridinv_status tridinv_diagonal(const tridinv_factors *factors, double *x);
TRIDINV_API tridinv_status tridinv_diagonalf(const tridinv_factors *factors, float *x);

/* x[r + c*ldx] = X(i+r,j+c) for r < rows and c < columns, where i + rows <= n, j + columns <= n
 * and ldx >= rows. x may be NULL if the block is empty. The kernel, the stores and the threads are
 * those of the options that the factors were made with. */
TRIDINV_API tridinv_status tridinv_block(const tridinv_factors *factors, size_t i, size_t j,
                                         size_t rows, size_t columns, double *x, size_t ldx);
TRIDINV_API tridinv_status tridinv_blockf(const tridinv_factors *factors, size_t i, size_t j,
                                          size_t rows, size_t columns, float *x, size_t ldx);

/* Solves A x = b for nrhs right-hand sides, in O(n) time each and 24 bytes a row.
 *
 *   b  b[i + k*ldb] is component i of side k, and ldb >= n. May be NULL if n or nrhs is 0.
 *   x  on return the solutions, likewise with ldx >= n. It may be b itself, with ldx == ldb.
 *
 * Whatever the condition of A, a component x and the exact one y satisfy
 *
 *   |x - y| <= eps max(s, smallest normal number),  where s is that component of |X| |b|.
 *
 * A component is +-infinity, with TRIDINV_OVERFLOW, only if |y| + eps s exceeds the largest number.
 * The status is TRIDINV_NOT_FINITE if b holds a NaN or an infinity. */
TRIDINV_API tridinv_status tridinv_solve(const tridinv_factors *factors, size_t nrhs,
                                         const double *b, size_t ldb, double *x, size_t ldx);
TRIDINV_API tridinv_status tridinv_solvef(const tridinv_factors *factors, size_t nrhs,
                                          const float *b, size_t ldb, float *x, size_t ldx);

typedef enum { TRIDINV_NORM_1 = 1, TRIDINV_NORM_INF = 2 } tridinv_norm;

/* The condition number |A| |X|, computed in O(n) time and 24 bytes a row. It is 1 if n == 0.
 *
 *   cond      on return within 2 eps of the exact value, relatively; may be NULL
 *   log_cond  on return its natural logarithm, which is finite even if cond is not; may be NULL
 *
 * The status is TRIDINV_OVERFLOW if `cond` was asked for and is too large. */
TRIDINV_API tridinv_status tridinv_cond(const tridinv_factors *factors, tridinv_norm norm,
                                        double *cond, double *log_cond);

/* det A = *sign * exp(*log_abs), in O(1) time. The sign is 1 or -1. Either pointer may be NULL.
 * A logarithm L from here or from tridinv_cond is within 2 eps max(|L|, 1) of the exact one, given
 * a C library whose log is right to one unit. Its last bit depends on that library. */
TRIDINV_API tridinv_status tridinv_log_determinant(const tridinv_factors *factors, int *sign,
                                                   double *log_abs);

/* ---- Many bands, and many solves ---- */

/* The matrices lie back to back. The statuses, the result and the effort are as in
 * tridinv_invert_batch, and the default work limit of each matrix is that of tridinv_factor. */

/* tridinv_invert_band for each matrix: xl and xu have n-1 numbers for each, and may be NULL, and xd
 * has n. */
TRIDINV_API tridinv_status tridinv_invert_band_batch(size_t count, size_t n, const double *dl,
                                                     const double *d, const double *du, double *xl,
                                                     double *xd, double *xu,
                                                     tridinv_status *statuses,
                                                     const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_invert_band_batchf(size_t count, size_t n, const float *dl,
                                                      const float *d, const float *du, float *xl,
                                                      float *xd, float *xu,
                                                      tridinv_status *statuses,
                                                      const tridinv_options *options);

/* Solves A x = b for each matrix, with the bits and the status that tridinv_factor and then
 * tridinv_solve would give, but faster. That holds for a count of 1 too.
 *
 *   b  n*nrhs numbers for each matrix: component i of its side k is b[i + k*n]. May be NULL if
 *      count, n or nrhs is 0.
 *   x  on return the solutions, likewise. It may be b itself.
 *
 * For many sides of one matrix, pass a count of 1, so that it is factored once. Each thread takes
 * 96 bytes a row, or 120 for several sides. */
TRIDINV_API tridinv_status tridinv_solve_batch(size_t count, size_t n, size_t nrhs,
                                               const double *dl, const double *d, const double *du,
                                               const double *b, double *x, tridinv_status *statuses,
                                               const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_solve_batchf(size_t count, size_t n, size_t nrhs,
                                                const float *dl, const float *d, const float *du,
                                                const float *b, float *x, tridinv_status *statuses,
                                                const tridinv_options *options);

/* ---- Complex matrices ---- */

/* Two doubles, the real part first. In C++, pass pointers to std::complex<double>; this header does
 * not include <complex>, whose names could clash with a program's own. */
#if defined(__cplusplus) || defined(__STDC_NO_COMPLEX__)
typedef void tridinv_complex;
#else
typedef double _Complex tridinv_complex;
#endif

/* The three batch functions, with the same arguments and statuses. A count of 1 is one matrix.
 *
 * With |.| for the modulus, an entry satisfies |x - y| <= 0.7 eps max(|y|, 2 DBL_MIN), and a
 * solution has the bound of tridinv_solve. So a part that is far smaller than the other may have no
 * correct digit. An entry that is exactly zero is +0 in both parts, and TRIDINV_SINGULAR means that
 * det A is exactly zero. A part overflows only if the exact part, plus that bound, exceeds DBL_MAX.
 *
 * The bits do not depend on the kernel, the threads or the place in the batch. A symmetric matrix
 * has an exactly symmetric inverse, unless a part is so much smaller than the other that it
 * underflows on the way. An entry of the band may differ from that of the dense inverse, within the
 * bound. */
TRIDINV_API tridinv_status tridinv_invert_batchz(size_t count, size_t n, const tridinv_complex *dl,
                                                 const tridinv_complex *d,
                                                 const tridinv_complex *du, tridinv_complex *x,
                                                 tridinv_status *statuses,
                                                 const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_invert_band_batchz(
    size_t count, size_t n, const tridinv_complex *dl, const tridinv_complex *d,
    const tridinv_complex *du, tridinv_complex *xl, tridinv_complex *xd, tridinv_complex *xu,
    tridinv_status *statuses, const tridinv_options *options);
TRIDINV_API tridinv_status tridinv_solve_batchz(size_t count, size_t n, size_t nrhs,
                                                const tridinv_complex *dl, const tridinv_complex *d,
                                                const tridinv_complex *du, const tridinv_complex *b,
                                                tridinv_complex *x, tridinv_status *statuses,
                                                const tridinv_options *options);

#ifdef __cplusplus
}
#endif

#endif
