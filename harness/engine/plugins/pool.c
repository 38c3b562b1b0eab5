#include "harness/engine/plugins/pool.h"

#include <math.h>
#include <string.h>

#include "common/array.h"
#include "harness/engine/plugins/protocol.h"

bool pool_check_unchanged(const plugin *p, problem *why)
{
    char digest[DIGEST_TEXT_SIZE];
    if (!digest_file(p->path, digest, why))
        return false;
    if (strcmp(digest, p->digest) != 0)
        return fail_input(why, "%s has changed since this command began", p->path);
    return true;
}

/* `lines` may be NULL. */
static host *start(const plugin *p, const host_pool *pool, text *lines, problem *why)
{
    if (!pool_check_unchanged(p, why))
        return NULL;
    host *h = host_start(pool->command, why);
    if (!h)
        return NULL;
    host_allow(h, fmax(host_timeout(), HOST_DEFAULT_TIMEOUT));
    return protocol_read_greeting(p, h, lines, why) ? h : NULL;
}

bool pool_describe(plugin *p, text *lines, problem *why)
{
    host *h = start(p, &p->native, lines, why);
    if (!h)
        return false;
    pool_give_back(p, &p->native, h);
    if (lines->failed)
        return fail_memory(why);
    return true;
}

host *pool_borrow(plugin *p, host_pool *pool, problem *why)
{
    pthread_mutex_lock(&p->lock);
    host *h = pool->idle_count > 0 ? pool->idle[--pool->idle_count] : NULL;
    pthread_mutex_unlock(&p->lock);
    /* Without tags, output that nobody asked for would pass for the next reply. */
    if (h && !p->repeats_tags && host_has_output(h)) {
        host_stop(h);
        h = NULL;
    }
    if (!h)
        h = start(p, pool, NULL, why);
    if (!h)
        problem_locate(why, "plug-in %s", p->path);
    return h;
}

void pool_give_back(plugin *p, host_pool *pool, host *h)
{
    pthread_mutex_lock(&p->lock);
    host **idle = array_grow(pool->idle, pool->idle_count, sizeof(host *));
    if (idle) {
        pool->idle = idle;
        idle[pool->idle_count++] = h;
    }
    pthread_mutex_unlock(&p->lock);
    if (!idle)
        host_stop(h);
}

void pool_empty(plugin *p, host_pool *pool)
{
    pthread_mutex_lock(&p->lock);
    for (size_t k = 0; k < pool->idle_count; k++)
        host_hang_up(pool->idle[k]); /* so that they all exit at once */
    for (size_t k = 0; k < pool->idle_count; k++) {
        host_dismiss(pool->idle[k]);
        host_stop(pool->idle[k]);
    }
    free(pool->idle);
    pool->idle = NULL;
    pool->idle_count = 0;
    pthread_mutex_unlock(&p->lock);
}
