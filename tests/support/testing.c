#include "tests/support/testing.h"

size_t test_rounds(size_t usual)
{
    const char *scale = getenv("TRIDINV_TEST_SCALE");
    double rounds = (double)usual * (scale ? strtod(scale, NULL) : 1);
    return rounds < 1 ? 1 : (size_t)rounds;
}
