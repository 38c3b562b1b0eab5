#include "harness/studies/bench/floor.h"

#include <string.h>

#include "common/vector_unit.h"

enum { LINE = 64, DATA = 0x55 };

#if defined(__x86_64__) && !defined(TRIDINV_PORTABLE_VECTORS)

#include <immintrin.h>

/* Zeros have loops of their own, since the processor must see that the register is zero. */
FOR_AVX512 static void stream_avx512(double *x, size_t count, bool zeros)
{
    for (size_t k = 0; zeros && k < count; k += 8)
        _mm512_stream_pd(x + k, _mm512_setzero_pd());
    for (size_t k = 0; !zeros && k < count; k += 8)
        _mm512_stream_pd(x + k, _mm512_set1_pd(DATA));
}

FOR_AVX2 static void stream_avx2(double *x, size_t count, bool zeros)
{
    for (size_t k = 0; zeros && k < count; k += 4)
        _mm256_stream_pd(x + k, _mm256_setzero_pd());
    for (size_t k = 0; !zeros && k < count; k += 4)
        _mm256_stream_pd(x + k, _mm256_set1_pd(DATA));
}

static void stream_lines(void *memory, size_t lines, bool zeros)
{
    double *x = memory;
    size_t count = lines * LINE / sizeof *x;
    if (vector_unit_here() == VECTOR_AVX512)
        stream_avx512(x, count, zeros);
    else if (vector_unit_here() == VECTOR_AVX2)
        stream_avx2(x, count, zeros);
    else
        for (size_t k = 0; k < count; k += 2)
            _mm_stream_pd(x + k, _mm_set1_pd(zeros ? 0 : DATA));
    _mm_sfence();
}

#else

static void stream_lines(void *memory, size_t lines, bool zeros)
{
    memset(memory, zeros ? 0 : DATA, lines * LINE);
}

#endif

static void write_lines(char *memory, size_t first, size_t end, filling how)
{
    if (how.stream)
        stream_lines(memory + first * LINE, end - first, how.zeros);
    else
        memset(memory + first * LINE, how.zeros ? 0 : DATA, (end - first) * LINE);
}

void floor_write(void *memory, size_t bytes, filling how)
{
    const size_t lines = bytes / LINE, shares = (size_t)how.threads;
    memset((char *)memory + lines * LINE, how.zeros ? 0 : DATA, bytes % LINE);
    if (how.threads == 1) {
        write_lines(memory, 0, lines, how);
        return;
    }
#ifdef _OPENMP
#pragma omp parallel for num_threads(how.threads)
#endif
    for (size_t k = 0; k < shares; k++)
        write_lines(memory, lines * k / shares, lines * (k + 1) / shares, how);
}
