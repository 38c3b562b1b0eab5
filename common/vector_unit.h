/* The one place where the harness chooses among the processor's vector instructions. */
#ifndef COMMON_VECTOR_UNIT_H
#define COMMON_VECTOR_UNIT_H

typedef enum { VECTOR_PORTABLE, VECTOR_AVX2, VECTOR_AVX512 } vector_unit;

/* Marks the body of a VECTORISED function, so that it is compiled anew for each unit. */
#define VECTOR_BODY __attribute__((always_inline)) static inline

/* VECTORISED defines the function `name`, which runs `name_body` as it was compiled for the widest
 * unit of this processor:
 *
 *     VECTOR_BODY void fill_body(size_t n, double *x) { ... }
 *     VECTORISED(fill, (size_t n, double *x), (n, x))
 */
#if defined(__x86_64__) && !defined(TRIDINV_PORTABLE_VECTORS)

#define FOR_AVX2 __attribute__((target("avx2,fma")))
#define FOR_AVX512 __attribute__((target("avx512f,avx512dq,avx512vl,avx2,fma")))

static inline vector_unit vector_unit_here(void)
{
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return VECTOR_PORTABLE;
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return VECTOR_AVX512;
    return VECTOR_AVX2;
}

#else

#define FOR_AVX2
#define FOR_AVX512

static inline vector_unit vector_unit_here(void)
{
    return VECTOR_PORTABLE;
}

#endif

#define VECTORISED(name, parameters, arguments)                                                    \
    FOR_AVX512 static void name##_avx512 parameters                                                \
    {                                                                                              \
        name##_body arguments;                                                                     \
    }                                                                                              \
    FOR_AVX2 static void name##_avx2 parameters                                                    \
    {                                                                                              \
        name##_body arguments;                                                                     \
    }                                                                                              \
    static void name parameters                                                                    \
    {                                                                                              \
        const vector_unit widest = vector_unit_here();                                             \
        if (widest == VECTOR_AVX512)                                                               \
            name##_avx512 arguments;                                                               \
        else if (widest == VECTOR_AVX2)                                                            \
            name##_avx2 arguments;                                                                 \
        else                                                                                       \
            name##_body arguments;                                                                 \
    }

#endif
