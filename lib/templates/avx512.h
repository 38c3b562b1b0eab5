/* AVX-512 F and DQ: eight lanes, and masks for a part of them. */
#include "lib/target.h"

#ifdef X86_KERNELS

#include <immintrin.h>

BEGIN_TARGET("avx512f,avx512dq,fma")

#define LANES 8
#include "lib/templates/lanes.h"

INLINE lanes lanes_fma(lanes a, lanes b, lanes c)
{
    return _mm512_fmadd_pd(a, b, c);
}

INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm512_min_pd(a, b);
}

INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm512_max_pd(a, b);
}

INLINE lanes lanes_sqrt(lanes x)
{
    return _mm512_sqrt_pd(x);
}

INLINE bool any(lane_mask mask)
{
    return _mm512_movepi64_mask((__m512i)mask) != 0;
}

INLINE lanes load_part(const void *array, size_t count, bool single)
{
    const __mmask8 mask = (__mmask8)((1U << count) - 1);
    if (single)
        return _mm512_cvtps_pd(_mm512_castps512_ps256(_mm512_maskz_loadu_ps(mask, array)));
    return _mm512_maskz_loadu_pd(mask, array);
}

INLINE void store_part(void *array, lanes x, size_t count, bool single)
{
    const __mmask8 mask = (__mmask8)((1U << count) - 1);
    if (single)
        _mm512_mask_storeu_ps(array, mask, _mm512_castps256_ps512(to_floats(x)));
    else
        _mm512_mask_storeu_pd(array, mask, x);
}

INLINE void stream_lanes(void *array, lanes x, bool single)
{
    if (single)
        _mm256_stream_ps(array, to_floats(x));
    else
        _mm512_stream_pd(array, x);
}

INLINE void stream_fence(void)
{
    _mm_sfence();
}

/* Three perfect shuffles. */
INLINE void transpose(lanes *square)
{
    const __m512i low = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
    const __m512i high = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
    UNROLLED
    for (int round = 0; round < 3; round++) {
        lanes shuffled[LANES];
        UNROLLED
        for (size_t k = 0; k < 4; k++) {
            shuffled[2 * k] = _mm512_permutex2var_pd(square[k], low, square[k + 4]);
            shuffled[2 * k + 1] = _mm512_permutex2var_pd(square[k], high, square[k + 4]);
        }
        UNROLLED
        for (size_t k = 0; k < LANES; k++)
            square[k] = shuffled[k];
    }
}

#include "lib/templates/all.h"

static certificate walk_in_four_lanes(const bands *a, bool moderate, const sequence *chains,
                                      bool products)
{
    return EXPORTED(avx2_kernel).walk_chains(a, moderate, chains, products);
}

static void add_in_four_lanes(sweep sweeps[2], size_t elements)
{
    EXPORTED(avx2_kernel).add_terms(sweeps, elements);
}

#if PARTS == 1
static bool invert_in_four_lanes(const bands *a, const block *whole)
{
    return EXPORTED(avx2_kernel).invert_tiny(a, whole);
}
#endif

/* If lines of X do not start where lines of the factors do, every load of eight lanes spans two
 * lines. Beside streaming stores, that is slower than loads of four, unless the
 * arithmetic is complex and sets the pace. */
static void write_in_best_width(const tridinv_factors *f, const block *b, bool stream)
{
    const size_t size = element_size(b->single);
    const bool in_step = ((uintptr_t)b->x / size - b->top) % LANES == 0 && b->ld % LANES == 0;
    if (!in_step && stream && PARTS == 1)
        EXPORTED(avx2_kernel).write_columns(f, b, stream);
    else
        write_columns(f, b, stream);
}

const kernel EXPORTED(avx512_kernel) = {.walk_chains = walk_in_four_lanes,
                                        .add_terms = add_in_four_lanes,
                                        .write_columns = write_in_best_width,

#if PARTS == 1
                                        .invert_tiny = invert_in_four_lanes,
#endif
                                        COMMON_FIELDS};

END_TARGET

#endif
