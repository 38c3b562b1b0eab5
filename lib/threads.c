#include "lib/threads.h"

#include "lib/arrays.h"

#ifdef _OPENMP

#include <omp.h>

#include "lib/environment.h"

/* Writing this many takes about as long as waking a thread that sleeps. */
#define BYTES_FOR_A_THREAD ((size_t)2 << 20)

/* Several, so that a thread that wakes trailing or meets only zeros does not set the time. */
enum { SHARES_FOR_A_THREAD = 16 };

#ifdef _WIN32

static const bool threads_are_safe = true; /* there is no fork */

#else

#include <pthread.h>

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

#endif

int tridinv_team_size(int allowed, size_t items, size_t bytes)
{
    const size_t useful = smaller(smaller(bytes / BYTES_FOR_A_THREAD, items), MOST_SHARES);
    if (useful < 2 || !threads_are_safe)
        return 1;
    return (int)smaller(useful, (size_t)(allowed ? allowed : omp_get_max_threads()));
}

size_t tridinv_share_out(int team, share_work *work, void *context)
{
    if (team == 1) {
        work(context, 0, 1);
        return 1;
    }
    const size_t shares = smaller(SHARES_FOR_A_THREAD * (size_t)team, MOST_SHARES);
#pragma omp parallel for num_threads(team) schedule(dynamic)
    for (size_t share = 0; share < shares; share++) {
        environment callers = environment_enter(); /* each thread has its own */
        work(context, share, shares);
        environment_leave(callers);
    }
    return shares;
}

#else

int tridinv_team_size(int allowed, size_t items, size_t bytes)
{
    (void)allowed;
    (void)items;
    (void)bytes;
    return 1;
}

size_t tridinv_share_out(int team, share_work *work, void *context)
{
    (void)team;
    work(context, 0, 1);
    return 1;
}

#endif
