/* Marks a loop that is compiled for several vector units, one of which is chosen at run time. */
#ifndef ORACLE_VECTOR_H
#define ORACLE_VECTOR_H

#if defined(__x86_64__) && defined(__clang__) && __clang_major__ >= 14
#define VECTORISED __attribute__((target_clones("avx512f", "fma", "default")))
#elif defined(__x86_64__) && __GNUC__ >= 12
#define VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#elif defined(__x86_64__) && __GNUC__ >= 6
#define VECTORISED __attribute__((target_clones("avx512f", "fma", "default")))
#else
#define VECTORISED
#endif

#endif
