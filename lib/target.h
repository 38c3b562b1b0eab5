/* Compiles a part of a file for more instructions than the rest, so that no file needs flags of
 * its own. The system's headers come first, since they must not be affected. */
#ifndef LIB_TARGET_H
#define LIB_TARGET_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "tridinv.h"

#if defined(__x86_64__) && !defined(TRIDINV_PORTABLE_ONLY)
#define X86_KERNELS
#endif

#define PRAGMA(words) _Pragma(#words)

#ifdef __clang__
#define BEGIN_TARGET(names)                                                                        \
    PRAGMA(clang attribute push(__attribute__((target(names))), apply_to = function))
#define END_TARGET PRAGMA(clang attribute pop)
#else
#define BEGIN_TARGET(names) PRAGMA(GCC push_options) PRAGMA(GCC target(names))
#define END_TARGET PRAGMA(GCC pop_options)
#endif

#endif
