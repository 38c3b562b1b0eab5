/* What the library asks of the compiler. Every file starts here, so that the system's headers come
 * before any BEGIN_TARGET. */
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

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "error-free transformations need each operation rounded once, to its own type"
#endif

#if defined(__has_feature) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define SANITIZED
#endif

/* The arithmetic is all inlined, so that it stays in registers and flags such as `single` become
 * constants. A build for debugging would only take minutes over that. */
#if defined(__OPTIMIZE__) && !defined(SANITIZED)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#define PRAGMA(words) _Pragma(#words)

/* Before a loop over the lanes, so that they can stay in registers. */
#define UNROLLED PRAGMA(GCC unroll 8)

/* Code between these two may use more instructions, so that no file needs flags of its own. */
#ifdef __clang__
#define BEGIN_TARGET(names)                                                                        \
    PRAGMA(clang attribute push(__attribute__((target(names))), apply_to = function))
#define END_TARGET PRAGMA(clang attribute pop)
#else
#define BEGIN_TARGET(names) PRAGMA(GCC push_options) PRAGMA(GCC target(names))
#define END_TARGET PRAGMA(GCC pop_options)
#endif

#endif
