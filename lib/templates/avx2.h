/* AVX2 and FMA: four lanes. */
#include "lib/target.h"

#ifdef X86_KERNELS

#include <immintrin.h>

BEGIN_TARGET("avx2,fma")

#define LANES 4
#include "lib/arrays.h"
#include "lib/templates/lanes.h"

INLINE lanes lanes_fma(lanes a, lanes b, lanes c)
{
    return _mm256_fmadd_pd(a, b, c);
}

INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm256_min_pd(a, b);
}

INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm256_max_pd(a, b);
}

INLINE lanes lanes_sqrt(lanes x)
{
    return _mm256_sqrt_pd(x);
}

INLINE bool any(lane_mask mask)
{
    return _mm256_movemask_pd((__m256d)mask) != 0;
}

INLINE lanes load_part(const void *array, size_t count, bool single)
{
    const __m128i mask = _mm_cmpgt_epi32(_mm_set1_epi32((int)count), _mm_setr_epi32(0, 1, 2, 3));
    if (single)
        return _mm256_cvtps_pd(_mm_maskload_ps(array, mask));
    return _mm256_maskload_pd(array, _mm256_cvtepi32_epi64(mask));
}

/* Masked stores are slow on several processors. */
INLINE void store_part(void *array, lanes x, size_t count, bool single)
{
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        if (lane < count)
            put_element(array, lane, x[lane], single);
}

INLINE void stream_lanes(void *array, lanes x, bool single)
{
    if (single)
        _mm_stream_ps(array, to_floats(x));
    else
        _mm256_stream_pd(array, x);
}

INLINE void stream_fence(void)
{
    _mm_sfence();
}

INLINE void transpose(lanes *square)
{
    const __m256d even_01 = _mm256_unpacklo_pd(square[0], square[1]);
    const __m256d odd_01 = _mm256_unpackhi_pd(square[0], square[1]);
    const __m256d even_23 = _mm256_unpacklo_pd(square[2], square[3]);
    const __m256d odd_23 = _mm256_unpackhi_pd(square[2], square[3]);
    square[0] = _mm256_permute2f128_pd(even_01, even_23, 0x20);
    square[1] = _mm256_permute2f128_pd(odd_01, odd_23, 0x20);
    square[2] = _mm256_permute2f128_pd(even_01, even_23, 0x31);
    square[3] = _mm256_permute2f128_pd(odd_01, odd_23, 0x31);
}

#include "lib/templates/all.h"

#if PARTS == 1
#include "lib/templates/tiny.h"
#endif

const kernel EXPORTED(avx2_kernel) = {.walk_chains = walk_chains,
                                      .add_terms = add_terms,
                                      .write_columns = write_columns,

#if PARTS == 1
                                      .invert_tiny = invert_tiny,
#endif
                                      COMMON_FIELDS};

END_TARGET

#endif
