/* The portable kernel for complex matrices. */
#define PARTS 2
#define EXPORTED(name) tridinv_complex_##name
#include "lib/templates/portable.h"
