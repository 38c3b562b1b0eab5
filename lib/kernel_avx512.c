/* AVX-512 F and DQ: a line is one vector, and a part of one is a masked store. */
#include "lib/target.h"

#ifdef X86_KERNELS

#include <immintrin.h>

BEGIN_TARGET("avx512f,avx512dq,fma")

#include "lib/kernel.h"

/* The line of results a[k] b, for the k whose bits are in the mask. No other a[k] is read. */
INLINE __m512d products(const double *a, double b, unsigned mask, bool single)
{
    __m512d multiplier = _mm512_set1_pd(b);
    __m512d low = _mm512_mul_pd(_mm512_maskz_loadu_pd((__mmask8)mask, a), multiplier);
    if (!single)
        return _mm512_add_pd(low, _mm512_setzero_pd());
    __m512 floats = _mm512_zextps256_ps512(_mm512_cvtpd_ps(low));
    if (mask >> 8) {
        __m512d high = _mm512_maskz_loadu_pd((__mmask8)(mask >> 8), a + 8);
        floats = _mm512_insertf32x8(floats, _mm512_cvtpd_ps(_mm512_mul_pd(high, multiplier)), 1);
    }
    return _mm512_castps_pd(_mm512_add_ps(floats, _mm512_setzero_ps()));
}

INLINE void scale_line(void *x, const double *a, double b, bool single, bool stream)
{
    if (stream)
        _mm512_stream_pd(x, products(a, b, 0xffff, single));
    else
        _mm512_store_pd(x, products(a, b, 0xffff, single));
}

INLINE void scale_part(void *x, const double *a, double b, size_t count, bool single)
{
    unsigned mask = (1U << count) - 1;
    if (single)
        _mm512_mask_storeu_ps(x, (__mmask16)mask, _mm512_castpd_ps(products(a, b, mask, true)));
    else
        _mm512_mask_storeu_pd(x, (__mmask8)mask, products(a, b, mask, false));
}

INLINE void stream_line(void *x, const double *line)
{
    _mm512_stream_pd(x, _mm512_load_pd(line));
}

INLINE void stream_fence(void)
{
    _mm_sfence();
}

#include "lib/columns.h"
#include "lib/recurrence.h"
#include "lib/triangles.h"

const kernel tridinv_avx512_kernel = {certified_minors, build_triangles, write_columns};

END_TARGET

#endif
