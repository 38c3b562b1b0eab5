/* Complex tridiagonal matrices, and their inverses by Gauss-Jordan elimination in Gaussian
 * rationals, which knows nothing of bands or minors. */
#ifndef TESTS_SUPPORT_GAUSSIAN_H
#define TESTS_SUPPORT_GAUSSIAN_H

#include <stdbool.h>
#include <stddef.h>

#include <gmp.h>

/* Each band has room for n numbers. */
typedef struct {
    size_t n;
    double _Complex *dl, *d, *du;
} complex_tridiag;

complex_tridiag complex_tridiag_create(size_t n);
double _Complex complex_tridiag_entry(const complex_tridiag *a, size_t i, size_t j);
void complex_tridiag_free(complex_tridiag *a);

typedef struct {
    mpq_t re, im;
} gaussian;

void gaussian_init(gaussian *x, double _Complex value);
void gaussian_clear(gaussian *x);

/* x = x factor, where the factor is not x. */
void gaussian_multiply(gaussian *x, const gaussian *factor);

typedef struct {
    size_t n;
    bool singular;
    gaussian *augmented; /* [A I] by rows, reduced to [I inv(A)] */
} gaussian_inverse;

gaussian_inverse gaussian_invert(const complex_tridiag *a);
const gaussian *gaussian_entry(const gaussian_inverse *g, size_t i, size_t j);
void gaussian_inverse_free(gaussian_inverse *g);

#endif
