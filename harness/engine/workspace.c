#include "harness/engine/workspace.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness/engine/host.h"
#include "harness/engine/methods.h"

const char *const status_names[] = {"ok",         "singular", "breakdown", "not-applicable",
                                    "incomplete", "crashed",  "timeout",   NULL};

struct workspace {
    void *block; /* of the latest call */
    size_t size;
    int shared; /* the block's descriptor once a plug-in has run, else -1 */
    dense x;
    host hosts[METHODS_MAX]; /* beside methods_all() */
};

workspace *workspace_create(problem *why)
{
    workspace *w = calloc(1, sizeof *w);
    if (w || fail_memory(why))
        w->shared = -1;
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
    if (!w)
        return;
    for (size_t k = 0; k < METHODS_MAX; k++)
        host_stop(&w->hosts[k]);
    release_block(w);
    if (w->shared >= 0)
        close(w->shared);
    free(w);
}

/* The block only grows, and once shared it stays so: there is never more than one X. */
static bool reserve(workspace *w, call_shape shape, bool shared, problem *why)
{
    size_t size = call_bytes(shape) > w->size ? call_bytes(shape) : w->size;
    bool starts_sharing = shared && w->shared < 0;
    if (size == w->size && !starts_sharing)
        return true;
    if (!dense_check_fits(shape.n, shape.arithmetic.format, why))
        return false;
    release_block(w);
    if (starts_sharing && (w->shared = memfd_create("tridinv", MFD_CLOEXEC)) < 0)
        return fail_errno(why, "cannot share memory with a plug-in");
    if (w->shared >= 0 && ftruncate(w->shared, (off_t)size) != 0)
        return fail_errno(why, "cannot share memory with a plug-in");

    int sharing = w->shared >= 0 ? MAP_SHARED : MAP_PRIVATE | MAP_ANONYMOUS;
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, sharing, w->shared, 0);
    if (block == MAP_FAILED)
        return fail_memory(why);
    madvise(block, size, MADV_HUGEPAGE);
    w->block = block;
    w->size = size;
    return true;
}

static host *host_of(workspace *w, const tridinv_method *method)
{
    size_t k = 0;
    while (methods_all()->items[k] != method)
        k++;
    return &w->hosts[k];
}

static trial_status status_of(int outcome, const dense *x)
{
    switch (outcome) {
    case TRIDINV_METHOD_OK:
        return call_inspect(x);
    case TRIDINV_METHOD_SINGULAR:
        return STATUS_SINGULAR;
    case TRIDINV_METHOD_BREAKDOWN:
        return STATUS_BREAKDOWN;
    case TRIDINV_METHOD_NOT_APPLICABLE:
        return STATUS_NOT_APPLICABLE;
    case HOST_TIMEOUT:
        return STATUS_TIMEOUT;
    default:
        return STATUS_CRASHED;
    }
}

bool workspace_invert(workspace *w, const tridinv_method *method, const tridiag *a, arithmetic how,
                      attempt *result, problem *why)
{
    call_shape shape = {a->n, how};
    /* call_method finds a plug-in not applicable in a simulated arithmetic, without calling it. */
    const char *plugin = arithmetic_is_native(how) ? methods_plugin_path(method) : NULL;
    if (!reserve(w, shape, plugin != NULL, why))
        return false;
    call_prepare(shape, w->block, a);
    w->x = call_inverse(shape, w->block);

    call_result call;
    if (!plugin)
        call = call_method(shape, w->block, method);
    else if (!host_call(host_of(w, method), plugin, w->shared, shape, &call, why))
        return false;
    if (call.outcome == TRIDINV_METHOD_NO_MEMORY)
        return fail_as(why, PROBLEM_SYSTEM, "%s ran out of memory", method->name);
    *result = (attempt){status_of(call.outcome, &w->x), call.underflow, call.overflow};
    return true;
}

const dense *workspace_inverse(const workspace *w)
{
    return &w->x;
}
