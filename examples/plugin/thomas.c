/* A method of your own: the Thomas algorithm, on each column of AX = I. */
#include <stdlib.h>

#include <tridinv_method.h>

static tridinv_outcome invert(size_t n, const double *dl, const double *d, const double *du,
                              double *x, size_t ldx)
{
    double *pivot = malloc(n * sizeof *pivot);
    if (!pivot)
        return TRIDINV_METHOD_NO_MEMORY;
    for (size_t i = 0; i < n; i++)
        pivot[i] = i == 0 ? d[0] : d[i] - dl[i - 1] * du[i - 1] / pivot[i - 1];

    for (size_t j = 0; j < n; j++, x += ldx) {
        for (size_t i = 0; i < n; i++) /* forward: L y = e_j */
            x[i] = ((i == j) - (i == 0 ? 0 : dl[i - 1] * x[i - 1])) / pivot[i];
        for (size_t i = n - 1; i > 0; i--) /* backward: U x = y */
            x[i - 1] -= du[i - 1] / pivot[i - 1] * x[i];
    }
    free(pivot);
    return TRIDINV_METHOD_OK; /* a zero pivot leaves NaNs, which count as a breakdown */
}

const tridinv_method tridinv_plugin = {
    .version = TRIDINV_METHOD_VERSION,
    .name = "thomas",
    .reference = "elimination without pivoting",
    .assumptions = "no zero pivot",
    .cost = "6n^2",
    .binary64 = invert,
};
