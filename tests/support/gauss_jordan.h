/* The inverse by Gauss-Jordan elimination in GMP rationals, which knows nothing of bands or minors.
 */
#ifndef TESTS_SUPPORT_GAUSS_JORDAN_H
#define TESTS_SUPPORT_GAUSS_JORDAN_H

#include <gmp.h>

#include "common/tridiag.h"

typedef struct {
    size_t n;
    bool singular;
    mpq_t *augmented; /* [A I] by rows, reduced to [I inv(A)] */
} gauss_jordan;

gauss_jordan gauss_jordan_invert(const tridiag *a);
mpq_ptr gauss_jordan_entry(const gauss_jordan *g, size_t i, size_t j);
void gauss_jordan_free(gauss_jordan *g);

#endif
