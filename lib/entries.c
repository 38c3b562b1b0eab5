/* Entries of X from the factors: one at a time where overflow is near, and else by a kernel. */
#include "lib/threads.h"

/* Outputs beyond this size would only pass through the caches. */
#define STREAMED_FROM_BYTES ((size_t)24 << 20)

/* The format's largest number is (1 - 2 half_unit) 2^limit. */
typedef struct {
    int64_t limit;
    double half_unit, largest;
} format;

static format format_of(bool single)
{
    return single ? (format){FLT_MAX_EXP, 0x1p-25, FLT_MAX}
                  : (format){DBL_MAX_EXP, 0x1p-54, DBL_MAX};
}

/* The product of two tight numbers' high parts, rounded once even if it is subnormal. */
static double rounded_product(wide a, wide b)
{
    const int64_t least_normal = DBL_MIN_EXP - 1;
    int64_t exponent = larger_exponent(a.exponent + b.exponent, 2 * least_normal);
    return (a.hi * power_of_two(exponent / 2)) * (b.hi * power_of_two(exponent - exponent / 2));
}

/* The low parts decide whether the entry overflows, since the rounded product may be three units
 * off. An entry that does not overflow is kept within the format. */
static double product_near_overflow(wide row, wide column, format to)
{
    wide product = wide_multiply(row, column), threshold = {1, -to.half_unit, to.limit};
    if (!wide_less(wide_abs(product), ordered_sum(threshold.hi, threshold.lo, threshold.exponent)))
        return copysign(INFINITY, product.hi);
    return copysign(fmin(fabs(rounded_product(row, column)), to.largest), product.hi);
}

/* x[at] = X(i,j), with the bits that a kernel gives. False if it overflows. */
static bool write_entry(const tridinv_factors *f, size_t i, size_t j, void *x, size_t at,
                        bool single)
{
    const triangle *t = i <= j ? &f->upper : &f->lower;
    const wide row = row_factor(t, i), column = t->columns[j];
    const format to = format_of(single);
    double value = 0;
    if (run_at(t, i)->segment == run_at(t, j)->segment)
        value = row.exponent + column.exponent + 2 < to.limit
                    ? rounded_product(row, column)
                    : product_near_overflow(row, column, to);
    scale_elements((char *)x + at * element_size(single), &value, 1, 1, single);
    return !isinf(value);
}

tridinv_status tridinv_write_diagonal(const tridinv_factors *f, void *x, bool single)
{
    bool fits = true;
    for (size_t k = 0; k < f->n; k++)
        fits &= write_entry(f, k, k, x, k, single);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}

tridinv_status tridinv_write_block(const tridinv_factors *f, const block *b)
{
    if (b->rows > 1 && b->columns > 0 && f->ceiling < format_of(b->single).limit) {
        bool large = b->rows * b->columns * element_size(b->single) >= STREAMED_FROM_BYTES;
        tridinv_write_in_parallel(f, b, f->stores ? f->stores == TRIDINV_STORES_STREAMING : large);
        return TRIDINV_OK;
    }
    bool fits = true;
    for (size_t c = 0; c < b->columns; c++)
        for (size_t r = 0; r < b->rows; r++)
            fits &= write_entry(f, b->top + r, b->left + c, b->x, r + c * b->ld, b->single);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}
