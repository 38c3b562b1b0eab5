#include "oracle/norm.h"

#include <stddef.h>

const char *const norm_names[] = {"1", "2", "inf", "fro", NULL};
