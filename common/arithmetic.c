#include "common/arithmetic.h"

const char *const rounding_names[] = {"nearest", "zero", "up", "down", "stochastic", NULL};
