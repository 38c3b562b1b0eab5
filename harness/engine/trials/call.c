#include "harness/engine/trials/call.h"

#include <fenv.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "algorithms/arithmetic/simulate.h"

/* Bytes of all ones make a NaN that no arithmetic produces from numbers. */
enum { UNWRITTEN = 0xff, CACHE_LINE = 64 };

static size_t input_bytes(call_shape shape)
{
    return (3 * shape.n * sizeof(double) / CACHE_LINE + 1) * CACHE_LINE;
}

size_t call_bytes(call_shape shape)
{
    dense x = dense_shape(shape.n, shape.arithmetic.format);
    return input_bytes(shape) + dense_bytes(&x);
}

dense call_inverse(call_shape shape, void *block)
{
    dense x = dense_shape(shape.n, shape.arithmetic.format);
    x.data = (char *)block + input_bytes(shape);
    return x;
}

void call_prepare(call_shape shape, void *block, const tridiag *a)
{
    dense input = {.ld = a->n, .precision = BINARY64, .data = block};
    if (arithmetic_is_native(shape.arithmetic))
        input.precision = shape.arithmetic.format;
    for (size_t i = 0; i < a->n; i++) {
        dense_set(&input, i, 0, i + 1 < a->n ? a->dl[i] : 0);
        dense_set(&input, i, 1, a->d[i]);
        dense_set(&input, i, 2, i + 1 < a->n ? a->du[i] : 0);
    }
    dense x = call_inverse(shape, block);
    memset(x.data, UNWRITTEN, dense_bytes(&x));
}

call_result call_result_of(simulation run)
{
    return (call_result){.outcome = (int)run.outcome,
                         .underflow = run.signals & SIGNAL_UNDERFLOW,
                         .overflow = run.signals & SIGNAL_OVERFLOW};
}

static call_result call_simulated(call_shape shape, void *block, const tridinv_method *method)
{
    double *input = block;
    const tridiag a = {shape.n, input, input + shape.n, input + 2 * shape.n};
    dense x = call_inverse(shape, block);
    return call_result_of(simulate(method, shape.arithmetic, &a, &x));
}

call_result call_method(call_shape shape, void *block, const tridinv_method *method)
{
    if (!arithmetic_is_native(shape.arithmetic))
        return call_simulated(shape, block, method);
    size_t n = shape.n;
    dense x = call_inverse(shape, block);
    const double *doubles = block;
    const float *floats = block;
    int outcome = TRIDINV_METHOD_NOT_APPLICABLE;

    feclearexcept(FE_UNDERFLOW | FE_OVERFLOW);
    if (x.precision == BINARY64 && method->binary64)
        outcome = (int)method->binary64(n, doubles, doubles + n, doubles + 2 * n, x.data, x.ld);
    else if (x.precision == BINARY32 && method->binary32)
        outcome = (int)method->binary32(n, floats, floats + n, floats + 2 * n, x.data, x.ld);
    int raised = fetestexcept(FE_UNDERFLOW | FE_OVERFLOW);
    return (call_result){
        .outcome = outcome, .underflow = raised & FE_UNDERFLOW, .overflow = raised & FE_OVERFLOW};
}

/* Adding 1 to an exponent of all ones, an infinity's or a NaN's, carries into the sign bit. A word
 * holds two floats, so the last of an odd number is looked at apart. */
static bool column_is_finite(const dense *x, size_t j)
{
    size_t size = format_size(x->precision), bytes = x->n * size;
    const char *column = (const char *)x->data + j * x->ld * size;
    bool single = x->precision->storage == STORED_AS_FLOAT;
    uint64_t exponents = single ? 0x7f8000007f800000 : 0x7ff0000000000000;
    uint64_t ones = exponents & ~(exponents << 1), carries = 0;
    for (size_t k = 0; k < bytes / sizeof carries; k++) {
        uint64_t word;
        memcpy(&word, column + k * sizeof word, sizeof word);
        carries |= (word & exponents) + ones;
    }
    return !(carries & ~exponents) && isfinite(dense_entry(x, x->n - 1, j));
}

static bool column_has_unwritten(const dense *x, size_t j)
{
    static const uint64_t mark = UINT64_MAX;
    size_t size = format_size(x->precision);
    const char *column = (const char *)x->data + j * x->ld * size;
    for (size_t i = 0; i < x->n; i++)
        if (size == sizeof(double) ? memcmp(column + i * size, &mark, sizeof(double)) == 0
                                   : memcmp(column + i * size, &mark, sizeof(float)) == 0)
            return true;
    return false;
}

trial_status call_inspect(const dense *x)
{
    trial_status status = STATUS_OK;
    for (size_t j = 0; j < x->n; j++) {
        if (column_is_finite(x, j))
            continue;
        if (column_has_unwritten(x, j))
            return STATUS_INCOMPLETE;
        status = STATUS_BREAKDOWN;
    }
    return status;
}

trial_status call_status(int outcome, const dense *x)
{
    switch (outcome) {
    case TRIDINV_METHOD_OK:
        return call_inspect(x);
    case TRIDINV_METHOD_SINGULAR:
        return STATUS_SINGULAR;
    case TRIDINV_METHOD_BREAKDOWN:
        return STATUS_BREAKDOWN;
    case TRIDINV_METHOD_NOT_APPLICABLE:
        return STATUS_NOT_APPLICABLE;
    case CALL_TIMEOUT:
        return STATUS_TIMEOUT;
    default:
        return STATUS_CRASHED;
    }
}
