#include "lib/threads.h"

#ifdef _OPENMP

#include <omp.h>
#include <pthread.h>

#include "lib/environment.h"

/* Writing this many takes about as long as waking a thread that sleeps. */
#define BYTES_FOR_A_THREAD ((size_t)2 << 20)

/* Several, so that a thread that wakes late or meets only zeros does not set the time. */
enum { SHARES_FOR_A_THREAD = 16 };

/* GCC's OpenMP waits for ever in a forked child, for threads that only the parent has. Written
 * when the library is loaded and in a new child, where no other thread runs it. */
static bool threads_are_safe;

static void note_fork(void)
{
    threads_are_safe = false;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    threads_are_safe = pthread_atfork(NULL, NULL, note_fork) == 0;
}

static int team_size(const tridinv_factors *f, const block *b)
{
    size_t useful = b->rows * b->columns * element_size(b->single) / BYTES_FOR_A_THREAD;
    if (useful > b->columns)
        useful = b->columns;
    if (useful < 2 || !threads_are_safe)
        return 1;
    int allowed = f->threads ? f->threads : omp_get_max_threads();
    return useful < (size_t)allowed ? (int)useful : allowed;
}

/* Each thread has a floating-point environment of its own. */
static void write_share(const tridinv_factors *f, const block *b, bool stream, size_t k,
                        size_t shares)
{
    size_t first = b->columns * k / shares;
    block share = *b;
    share.left += first;
    share.columns = b->columns * (k + 1) / shares - first;
    share.x = (char *)b->x + first * b->ld * element_size(b->single);
    environment callers = environment_enter();
    f->kernel->write_columns(f, &share, stream);
    environment_leave(callers);
}

#endif

void tridinv_write_in_parallel(const tridinv_factors *f, const block *b, bool stream)
{
#ifdef _OPENMP
    int team = team_size(f, b);
    if (team > 1) {
        size_t shares = SHARES_FOR_A_THREAD * (size_t)team;
#pragma omp parallel for num_threads(team) schedule(dynamic)
        for (size_t k = 0; k < shares; k++)
            write_share(f, b, stream, k, shares);
        return;
    }
#endif
    f->kernel->write_columns(f, b, stream);
}
