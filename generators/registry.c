#include "generators/generator.h"

#define GENERATORS(X)                                                                              \
    X(random)                                                                                      \
    X(dominant)                                                                                    \
    X(toeplitz)                                                                                    \
    X(periodic)                                                                                    \
    X(randsvd)                                                                                     \
    X(near_singular)                                                                               \
    X(graded)                                                                                      \
    X(zero_blocks)                                                                                 \
    X(paper_10)                                                                                    \
    X(paper_2016)                                                                                  \
    X(clement)                                                                                     \
    X(lesp)                                                                                        \
    X(wilkinson)                                                                                   \
    X(dorr)                                                                                        \
    X(lapack_test)                                                                                 \
    X(hard_case)

#define DECLARE(name) extern const generator generator_##name;
#define LIST(name) &generator_##name,

GENERATORS(DECLARE)
const generator *const builtin_generators[] = {GENERATORS(LIST) NULL};
