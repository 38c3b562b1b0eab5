/* AVX2 and FMA: a line is two vectors. */
#include "lib/target.h"

#ifdef X86_KERNELS

#include <immintrin.h>

BEGIN_TARGET("avx2,fma")

#include "lib/kernel.h"

/* The 32 bytes of results that start with a[0] b. */
INLINE __m256d half_line(const double *a, double b, bool single)
{
    __m256d multiplier = _mm256_set1_pd(b), low = _mm256_mul_pd(_mm256_loadu_pd(a), multiplier);
    if (!single)
        return _mm256_add_pd(low, _mm256_setzero_pd());
    __m256d high = _mm256_mul_pd(_mm256_loadu_pd(a + 4), multiplier);
    __m256 floats = _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
    return _mm256_castps_pd(_mm256_add_ps(floats, _mm256_setzero_ps()));
}

INLINE void store_line(double *x, __m256d first, __m256d second, bool stream)
{
    if (stream) {
        _mm256_stream_pd(x, first);
        _mm256_stream_pd(x + 4, second);
    } else {
        _mm256_store_pd(x, first);
        _mm256_store_pd(x + 4, second);
    }
}

INLINE void scale_line(void *x, const double *a, double b, bool single, bool stream)
{
    store_line(x, half_line(a, b, single), half_line(a + (single ? 8 : 4), b, single), stream);
}

INLINE void scale_part(void *x, const double *a, double b, size_t count, bool single)
{
    scale_elements(x, a, b, count, single);
}

INLINE void stream_line(void *x, const double *line)
{
    store_line(x, _mm256_load_pd(line), _mm256_load_pd(line + 4), true);
}

INLINE void stream_fence(void)
{
    _mm_sfence();
}

#include "lib/columns.h"
#include "lib/recurrence.h"
#include "lib/triangles.h"

const kernel tridinv_avx2_kernel = {certified_minors, build_triangles, write_columns};

END_TARGET

#endif
