/* A plug-in built with the header beside it: the inverse of a matrix of order 2. */
#include "tridinv_method.h"

static tridinv_outcome invert(size_t n, const double *dl, const double *d, const double *du,
                              double *x, size_t ldx)
{
    if (n != 2)
        return TRIDINV_METHOD_NOT_APPLICABLE;
    double determinant = d[0] * d[1] - dl[0] * du[0];
    if (determinant == 0)
        return TRIDINV_METHOD_SINGULAR;
    x[0] = d[1] / determinant;
    x[1] = -dl[0] / determinant;
    x[ldx] = -du[0] / determinant;
    x[ldx + 1] = d[0] / determinant;
    return TRIDINV_METHOD_OK;
}

const tridinv_method tridinv_plugin = {
    TRIDINV_METHOD_VERSION, "cramer", "Cramer's rule", "order 2", "7", invert, NULL};
