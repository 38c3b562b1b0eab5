/* What every unit test includes. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

/* assert_true that static analysis can see through: cmocka's leaves by longjmp. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* Declares a test; the tests keep no state between them. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* How many rounds a seeded property test runs: `usual` times TRIDINV_TEST_SCALE (default 1). */
size_t test_rounds(size_t usual);

#endif
