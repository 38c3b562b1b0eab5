/* libtridinv as a method of the harness. */
#include "tridinv.h"
#include "tridinv_method.h"

static tridinv_outcome outcome_of(tridinv_status status)
{
    switch (status) {
    case TRIDINV_OK:
        return TRIDINV_METHOD_OK;
    case TRIDINV_SINGULAR:
        return TRIDINV_METHOD_SINGULAR;
    case TRIDINV_NO_MEMORY:
        return TRIDINV_METHOD_NO_MEMORY;
    default:
        return TRIDINV_METHOD_BREAKDOWN;
    }
}

static tridinv_outcome invert64(size_t n, const double *dl, const double *d, const double *du,
                                double *x, size_t ldx)
{
    return outcome_of(tridinv_invert(n, dl, d, du, x, ldx));
}

static tridinv_outcome invert32(size_t n, const float *dl, const float *d, const float *du,
                                float *x, size_t ldx)
{
    return outcome_of(tridinv_invertf(n, dl, d, du, x, ldx));
}

const tridinv_method method_scaled_minors = {
    .version = TRIDINV_METHOD_VERSION,
    .name = "scaled-minors",
    .reference = "libtridinv, docs/theory/error-analysis.md",
    .cost = "n^2",
    .binary64 = invert64,
    .binary32 = invert32,
    .assumes = TRIDINV_ASSUMES_NOTHING,
};
