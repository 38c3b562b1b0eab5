/* The AVX2 kernel for real matrices. */
#define PARTS 1
#define EXPORTED(name) tridinv_real_##name
#include "lib/templates/avx2.h"
