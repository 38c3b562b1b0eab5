/* Which kernel runs. */
#include <stdatomic.h>
#include <stdlib.h>

#include "lib/kernel.h"
#include "lib/target.h"

const char *tridinv_kernel_name(tridinv_kernel which)
{
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return (unsigned)which <= TRIDINV_KERNEL_AVX512 ? names[which] : NULL;
}

static const kernel *named_kernel(tridinv_kernel which, bool real)
{
#ifdef X86_KERNELS
    __builtin_cpu_init(); /* a caller's constructor may run before the compiler's own */
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (which == TRIDINV_KERNEL_AVX2 && avx2)
        return real ? &tridinv_real_avx2_kernel : &tridinv_complex_avx2_kernel;
    if (which == TRIDINV_KERNEL_AVX512 && avx2 && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512dq"))
        return real ? &tridinv_real_avx512_kernel : &tridinv_complex_avx512_kernel;
#endif
    if (which == TRIDINV_KERNEL_PORTABLE)
        return real ? &tridinv_real_portable_kernel : &tridinv_complex_portable_kernel;
    return NULL;
}

static tridinv_kernel choose_kernel(void)
{
    const char *wanted = getenv("TRIDINV_KERNEL");
    tridinv_kernel fastest = TRIDINV_KERNEL_PORTABLE;
    for (tridinv_kernel k = TRIDINV_KERNEL_PORTABLE; tridinv_kernel_name(k); k++) {
        if (!named_kernel(k, true))
            continue;
        if (wanted && strcmp(wanted, tridinv_kernel_name(k)) == 0)
            return k;
        fastest = k;
    }
    return fastest;
}

tridinv_kernel tridinv_default_kernel(void)
{
    static _Atomic tridinv_kernel chosen; /* threads that race store the same value */
    tridinv_kernel which = atomic_load_explicit(&chosen, memory_order_relaxed);
    if (which == TRIDINV_KERNEL_AUTO) {
        which = choose_kernel();
        atomic_store_explicit(&chosen, which, memory_order_relaxed);
    }
    return which;
}

const kernel *tridinv_find_kernel(tridinv_kernel which, size_t parts)
{
    return named_kernel(which == TRIDINV_KERNEL_AUTO ? tridinv_default_kernel() : which,
                        parts == 1);
}

int tridinv_kernel_available(tridinv_kernel which)
{
    return tridinv_find_kernel(which, 1) != NULL;
}
