#include "harness/engine/trials/parallel.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#include <mpfr.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "common/lapack.h"
#include "common/memory.h"
#include "common/platform.h"

typedef struct {
    parallel_task *task;
    void *context;
    pthread_mutex_t lock; /* guards what follows */
    size_t next, end;     /* a failure moves `end` down to its index */
    bool failed;
    problem *why;
} pool;

size_t parallel_default_threads(void)
{
    return platform_processors();
}

static bool take(pool *p, size_t *index)
{
    pthread_mutex_lock(&p->lock);
    *index = p->next++;
    bool taken = *index < p->end;
    pthread_mutex_unlock(&p->lock);
    return taken;
}

static void report(pool *p, size_t index, const problem *why)
{
    pthread_mutex_lock(&p->lock);
    if (index < p->end) {
        p->end = index;
        p->failed = true;
        *p->why = *why;
    }
    pthread_mutex_unlock(&p->lock);
}

static void *work(void *shared)
{
    pool *p = shared;
    problem why;
#ifdef _OPENMP
    omp_set_num_threads(1); /* the threads are spent on trials, not inside a method */
#endif
    workspace *w = workspace_create(&why);
    for (size_t index; take(p, &index);)
        if (!w || !p->task(p->context, index, w, &why))
            report(p, index, &why);
    workspace_destroy(w);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

/* A thread maps a stack and a heap of its own, mostly unused. Under `ulimit -v` they may take a
 * quarter of the limit. */
static size_t threads_that_can_be_mapped(size_t threads)
{
    const double bytes_each = 72 << 20;
    double room = fmax(1, 0.25 * memory_mapping_limit() / bytes_each);
    return room < (double)threads ? (size_t)room : threads;
}

bool parallel_for(size_t count, size_t threads, parallel_task *task, void *context, problem *why)
{
    if (count == 0)
        return true;
    threads = threads_that_can_be_mapped(threads < count ? threads : count);
    pthread_t *ids = calloc(threads, sizeof *ids);
    if (!ids)
        return fail_memory(why);

    lapack_reserve(threads);

    /* Fewer threads than were asked for do the same work. */
    pool p = {task, context, PTHREAD_MUTEX_INITIALIZER, .end = count, .why = why};
    size_t started = 0;
    while (started < threads && pthread_create(&ids[started], NULL, work, &p) == 0)
        started++;
    for (size_t k = 0; k < started; k++)
        pthread_join(ids[k], NULL);
    free(ids);
    return started > 0 ? !p.failed : fail_as(why, PROBLEM_SYSTEM, "cannot start a thread");
}
