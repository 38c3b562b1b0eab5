/* The contract of an inversion method. Built-in methods and plug-ins keep the same one. */
#ifndef TRIDINV_METHOD_H
#define TRIDINV_METHOD_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TRIDINV_METHOD_VERSION 2

/* What a method says of its own run. */
typedef enum {
    TRIDINV_METHOD_OK = 0,             /* every entry of X is written */
    TRIDINV_METHOD_SINGULAR = 1,       /* the method finds A singular */
    TRIDINV_METHOD_BREAKDOWN = 2,      /* it could not go on */
    TRIDINV_METHOD_NOT_APPLICABLE = 3, /* A is outside its stated assumptions */
    TRIDINV_METHOD_NO_MEMORY = 4
} tridinv_outcome;

/* Inverts the tridiagonal matrix A of order n >= 1. Indices count from 0.
 *
 *   dl   n-1 finite numbers, dl[i] = A(i+1,i)
 *   d    n   finite numbers, d[i]  = A(i,i)
 *   du   n-1 finite numbers, du[i] = A(i,i+1)
 *   x    on return X(i,j) = x[i + j*ldx], with ldx >= n; it holds nothing useful on entry
 *
 * The function may be called from several threads at once. It need not check that X is finite:
 * the harness reports a result with an infinity or a NaN as a breakdown. */
typedef tridinv_outcome tridinv_invert64(size_t n, const double *dl, const double *d,
                                         const double *du, double *x, size_t ldx);
typedef tridinv_outcome tridinv_invert32(size_t n, const float *dl, const float *d, const float *du,
                                         float *x, size_t ldx);

/* What a method may assume of A, in a form that the harness tests. A matrix that breaks one of a
 * method's assumptions gets the finding "outside", and is not held against the method. */
enum {
    TRIDINV_ASSUMES_NOTHING = 0,
    TRIDINV_ASSUMES_SUBDIAGONAL = 1,   /* no zero on the subdiagonal of A */
    TRIDINV_ASSUMES_SUPERDIAGONAL = 2, /* no zero on its superdiagonal */
    TRIDINV_ASSUMES_IRREDUCIBLE = 3,   /* both */
    TRIDINV_ASSUMES_SYMMETRIC = 4,
    TRIDINV_ASSUMES_LOWER_INVERSE = 8, /* no zero on or below the diagonal of the exact inverse */
    TRIDINV_ASSUMES_UPPER_INVERSE = 16 /* no zero on or above it */
};

typedef struct {
    int version;                /* TRIDINV_METHOD_VERSION */
    const char *name;           /* letters, digits, '-', '_' and '.'; starts with a letter */
    const char *reference;      /* where the method is defined */
    const char *assumptions;    /* what it needs of A, in words; may be NULL */
    const char *cost;           /* operations, to leading order */
    tridinv_invert64 *binary64; /* either function may be NULL: its rows are not-applicable */
    tridinv_invert32 *binary32;
    /* Version 1 ends here. */
    unsigned assumes; /* TRIDINV_ASSUMES_..., joined by | */
} tridinv_method;

/* A plug-in is a shared object that defines this one name. */
#if defined(__GNUC__)
__attribute__((visibility("default")))
#endif
extern const tridinv_method tridinv_plugin;

#ifdef __cplusplus
}
#endif

#endif
