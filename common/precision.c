#include "common/precision.h"

const char *const precision_names[] = {"binary64", "binary32", NULL};
