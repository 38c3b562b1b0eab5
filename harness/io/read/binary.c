#include "harness/io/read/binary.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { HALF_DIGITS = 11 };

uint64_t binary_unsigned(const unsigned char *bytes, size_t size, bool big_endian)
{
    uint64_t bits = 0;
    for (size_t k = 0; k < size; k++)
        bits = bits << 8 | bytes[big_endian ? k : size - 1 - k];
    return bits;
}

/* A sign, five bits of exponent with a bias of 15, and ten of fraction. */
static double from_binary16(uint64_t bits)
{
    int exponent = (int)(bits >> 10 & 0x1f);
    int fraction = (int)(bits & 0x3ff);
    double size;
    if (exponent == 0x1f)
        size = fraction ? NAN : INFINITY;
    else if (exponent == 0)
        size = ldexp(fraction, -24);
    else
        size = ldexp(0x400 + fraction, exponent - 25);
    return bits & 0x8000 ? -size : size;
}

static double from_float_bits(uint64_t bits, size_t size)
{
    if (size == sizeof(double)) {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    if (size == sizeof(float)) {
        uint32_t low = (uint32_t)bits;
        float value;
        memcpy(&value, &low, sizeof value);
        return value;
    }
    return from_binary16(bits);
}

double binary_decode(binary_type type, const unsigned char *bytes)
{
    uint64_t bits = binary_unsigned(bytes, type.size, type.big_endian);
    if (type.kind == 'f')
        return from_float_bits(bits, type.size);
    if (type.kind != 'i' || type.size == 0)
        return (double)bits;
    uint64_t sign = UINT64_C(0x80) << 8 * (type.size - 1);
    return bits & sign ? -(double)(2 * sign - bits) : (double)bits; /* two's complement */
}

double binary_entry(const binary_array *a, size_t i, size_t j)
{
    return binary_decode(a->type, a->bytes + (i * a->row_step + j * a->column_step) * a->type.size);
}

double binary_add(binary_type type, double x, double y)
{
    if (type.kind == 'b')
        return x != 0 || y != 0;
    if (type.kind == 'f' && type.size == sizeof(float))
        return (float)x + (float)y;
    return x + y;
}

int binary_digits(binary_type type)
{
    if (type.kind != 'f')
        return 0;
    if (type.size == sizeof(double))
        return DBL_MANT_DIG;
    return type.size == sizeof(float) ? FLT_MANT_DIG : HALF_DIGITS;
}
