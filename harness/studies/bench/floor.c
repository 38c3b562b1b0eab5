#include "harness/studies/bench/floor.h"

#include <string.h>

enum { LINE = 64 };

#ifdef __x86_64__

#include <immintrin.h>

__attribute__((target("avx512f"))) static void stream_avx512(double *x, size_t count)
{
    for (size_t k = 0; k < count; k += 8)
        _mm512_stream_pd(x + k, _mm512_setzero_pd());
}

__attribute__((target("avx"))) static void stream_avx(double *x, size_t count)
{
    for (size_t k = 0; k < count; k += 4)
        _mm256_stream_pd(x + k, _mm256_setzero_pd());
}

static void stream_lines(void *memory, size_t lines)
{
    double *x = memory;
    size_t count = lines * LINE / sizeof *x;
    if (__builtin_cpu_supports("avx512f"))
        stream_avx512(x, count);
    else if (__builtin_cpu_supports("avx"))
        stream_avx(x, count);
    else
        for (size_t k = 0; k < count; k += 2)
            _mm_stream_pd(x + k, _mm_setzero_pd());
    _mm_sfence();
}

#else

static void stream_lines(void *memory, size_t lines)
{
    memset(memory, 0, lines * LINE);
}

#endif

static void write_lines(char *memory, size_t first, size_t end, bool stream)
{
    if (stream)
        stream_lines(memory + first * LINE, end - first);
    else
        memset(memory + first * LINE, 0, (end - first) * LINE);
}

void floor_write(void *memory, size_t bytes, bool stream, int threads)
{
    const size_t lines = bytes / LINE, shares = (size_t)threads;
    memset((char *)memory + lines * LINE, 0, bytes % LINE);
    if (threads == 1) {
        write_lines(memory, 0, lines, stream);
        return;
    }
#ifdef _OPENMP
#pragma omp parallel for num_threads(threads)
#endif
    for (size_t k = 0; k < shares; k++)
        write_lines(memory, lines * k / shares, lines * (k + 1) / shares, stream);
}
