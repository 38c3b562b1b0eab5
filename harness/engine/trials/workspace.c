#include "harness/engine/trials/workspace.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "common/platform.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/call.h"

const char *const status_names[] = {"ok",         "singular", "breakdown", "not-applicable",
                                    "incomplete", "crashed",  "timeout",   NULL};

enum { CACHE_LINE = 64 };
enum { MAPPED_FROM = 1 << 20 }; /* mapping a smaller block costs more than the trial in it */

struct workspace {
    void *block; /* of the latest call */
    size_t size;
    dense x;
};

workspace *workspace_create(problem *why)
{
    workspace *w = calloc(1, sizeof *w);
    if (!w)
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
    return w;
}

static void release_block(workspace *w)
{
    if (w->size < MAPPED_FROM)
        free(w->block);
    else
        munmap(w->block, w->size);
    w->block = NULL;
    w->size = 0;
}

void workspace_destroy(workspace *w)
{
    if (w)
        release_block(w);
    free(w);
}

/* The block only grows, and the old one goes first: there is never more than one X. */
static bool reserve(workspace *w, call_shape shape, problem *why)
{
    size_t size = call_bytes(shape);
    if (size <= w->size)
        return true;
    if (!dense_check_fits(shape.n, shape.arithmetic.format, why))
        return false;
    release_block(w);
    if (size < MAPPED_FROM)
        w->block = aligned_alloc(CACHE_LINE, (size / CACHE_LINE + 1) * CACHE_LINE);
    else
        w->block = platform_map(size, false);
    if (!w->block)
        return fail_memory(why);
    w->size = size;
    return true;
}

static bool call_in(workspace *w, const tridinv_method *method, const tridiag *a, call_shape shape,
                    call_result *call, problem *why)
{
    plugin *p = plugins_of_method(method);
    if (p && arithmetic_is_native(shape.arithmetic))
        return plugin_invert(p, a, &w->x, call, why);
    if (p)
        return plugin_simulate(p, shape.arithmetic, a, &w->x, call, why);
    call_prepare(shape, w->block, a);
    *call = call_method(shape, w->block, method);
    return true;
}

bool workspace_invert(workspace *w, const tridinv_method *method, const tridiag *a, arithmetic how,
                      attempt *result, problem *why)
{
    call_shape shape = {a->n, how};
    if (!reserve(w, shape, why))
        return false;
    w->x = call_inverse(shape, w->block);

    call_result call;
    if (!call_in(w, method, a, shape, &call, why))
        return false;
    if (call.outcome == TRIDINV_METHOD_NO_MEMORY)
        return fail_as(why, PROBLEM_SYSTEM, "%s ran out of memory", method->name);
    *result = (attempt){call_status(call.outcome, &w->x), call.underflow, call.overflow};
    return true;
}

const dense *workspace_inverse(const workspace *w)
{
    return &w->x;
}
