/* The AVX-512 kernel for real matrices. */
#define PARTS 1
#define EXPORTED(name) tridinv_real_##name
#include "lib/templates/avx512.h"
