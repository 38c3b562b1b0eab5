#include "common/lapack.h"

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "common/memory.h"

/* OpenBLAS's buffer has 128 MiB on x86-64, and 32 MiB on most other processors. */
static const size_t BUFFER_BYTES = (size_t)129 << 20;

/* Buffers beyond the first may take this share of the limit. */
static const double BUFFERS_SHARE = 0.25;

enum { MOST_BUFFERS = 48 }; /* the smallest table that OpenBLAS keeps has 50 */

/* Looked up at run time, since a system may put OpenBLAS behind the name liblapack. */
static struct {
    void (*set_threads)(int count);
    char *(*configuration)(void);
    char *(*kernel)(void);
    void *(*take_buffer)(int position);
    void (*return_buffer)(void *buffer);
} openblas;

static bool rationed;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards the two counts */
static pthread_cond_t one_returned = PTHREAD_COND_INITIALIZER;
static size_t buffers, buffers_in_use;

void lapack_start(void)
{
    void *loaded = dlopen(NULL, RTLD_LAZY);
    if (!loaded)
        return;
    openblas.set_threads = (void (*)(int))dlsym(loaded, "openblas_set_num_threads");
    openblas.configuration = (char *(*)(void))dlsym(loaded, "openblas_get_config");
    openblas.kernel = (char *(*)(void))dlsym(loaded, "openblas_get_corename");
    openblas.take_buffer = (void *(*)(int))dlsym(loaded, "blas_memory_alloc");
    openblas.return_buffer = (void (*)(void *))dlsym(loaded, "blas_memory_free");
    dlclose(loaded);

    if (openblas.set_threads)
        openblas.set_threads(1);
    rationed = openblas.take_buffer && openblas.return_buffer && isfinite(memory_mapping_limit());
}

static bool has_room_for_a_buffer(void)
{
    void *volatile trial = malloc(BUFFER_BYTES);
    bool has_room = trial != NULL;
    free(trial);
    return has_room;
}

/* OpenBLAS keeps a buffer that is returned, and maps a new one only when all are taken. */
static void map_buffers(size_t wanted)
{
    void *taken[MOST_BUFFERS];
    size_t count = 0;
    while (count < wanted && (count < buffers || has_room_for_a_buffer()))
        taken[count++] = openblas.take_buffer(0);
    buffers = count;
    while (count > 0)
        openblas.return_buffer(taken[--count]);
}

void lapack_reserve(size_t threads)
{
    if (!rationed)
        return;
    double affordable = fmax(1, BUFFERS_SHARE * memory_mapping_limit() / (double)BUFFER_BYTES);
    size_t wanted = (size_t)fmin(fmin((double)threads, affordable), MOST_BUFFERS);
    pthread_mutex_lock(&lock);
    if (wanted > buffers && buffers_in_use == 0)
        map_buffers(wanted);
    pthread_mutex_unlock(&lock);
}

bool lapack_enter(void)
{
    if (!rationed)
        return true;
    lapack_reserve(1);
    pthread_mutex_lock(&lock);
    bool possible = buffers > 0;
    while (possible && buffers_in_use == buffers)
        pthread_cond_wait(&one_returned, &lock);
    if (possible)
        buffers_in_use++;
    pthread_mutex_unlock(&lock);
    return possible;
}

void lapack_leave(void)
{
    if (!rationed)
        return;
    pthread_mutex_lock(&lock);
    buffers_in_use--;
    pthread_cond_signal(&one_returned);
    pthread_mutex_unlock(&lock);
}

lapack_identity lapack_identify(void)
{
    lapack_identity identity = {
        .openblas = openblas.configuration ? openblas.configuration() : NULL,
        .kernel = openblas.kernel ? openblas.kernel() : NULL,
    };
    lapack_int major, minor, patch;
    LAPACKE_ilaver(&major, &minor, &patch);
    snprintf(identity.version, sizeof identity.version, "%d.%d.%d", major, minor, patch);
    return identity;
}

bool lapack_kernel_runs_here(const char *kernel)
{
#ifdef __x86_64__
#define HAS(feature) (__builtin_cpu_supports(feature) != 0)
    const bool avx2 = HAS("avx2") && HAS("fma");
    const bool avx512 = HAS("avx512vl") && HAS("avx512bw") && HAS("avx512dq");
    const struct {
        const char *name;
        bool runs;
    } kernels[] = {
        {"Prescott", HAS("sse3")},  {"Core2", HAS("ssse3")},
        {"Nehalem", HAS("sse4.2")}, {"Sandybridge", HAS("avx")},
        {"Haswell", avx2},          {"Zen", avx2},
        {"SkylakeX", avx512},       {"Cooperlake", avx512 && HAS("avx512bf16")},
    };
    for (size_t k = 0; k < sizeof kernels / sizeof *kernels; k++)
        if (strcasecmp(kernel, kernels[k].name) == 0)
            return kernels[k].runs;
#endif
    (void)kernel;
    return false;
}
