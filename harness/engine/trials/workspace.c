#include "harness/engine/trials/workspace.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "common/platform.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/call.h"

const char *const status_names[] = {"ok",         "singular", "breakdown", "not-applicable",
                                    "incomplete", "crashed",  "timeout",   NULL};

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
    if (w->block)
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
    w->block = platform_map(size, false);
    if (!w->block)
        return fail_memory(why);
    w->size = size;
    return true;
}

bool workspace_invert(workspace *w, const tridinv_method *method, const tridiag *a, arithmetic how,
                      attempt *result, problem *why)
{
    call_shape shape = {a->n, how};
    if (!reserve(w, shape, why))
        return false;
    w->x = call_inverse(shape, w->block);

    /* call_method finds a plug-in not applicable in a simulated arithmetic, without calling it. */
    plugin *hosted = arithmetic_is_native(how) ? plugins_of_method(method) : NULL;
    call_result call;
    if (hosted) {
        plugin_result reply;
        if (!plugin_invert(hosted, a, &w->x, &reply, why))
            return false;
        call = (call_result){
            .outcome = reply.outcome, .underflow = reply.underflow, .overflow = reply.overflow};
    } else {
        call_prepare(shape, w->block, a);
        call = call_method(shape, w->block, method);
    }
    if (call.outcome == TRIDINV_METHOD_NO_MEMORY)
        return fail_as(why, PROBLEM_SYSTEM, "%s ran out of memory", method->name);
    bool late = hosted && call.outcome == PLUGIN_TIMEOUT;
    trial_status status = late ? STATUS_TIMEOUT : call_status(call.outcome, &w->x);
    *result = (attempt){status, call.underflow, call.overflow};
    return true;
}

const dense *workspace_inverse(const workspace *w)
{
    return &w->x;
}
