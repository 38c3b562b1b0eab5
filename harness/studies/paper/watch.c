#include "harness/studies/paper/watch.h"

#include <stdlib.h>
#include <string.h>

/* The compiler's calls carry no context, so it waits here while a method runs. */
static _Thread_local struct watching {
    watcher *see;
    void *context;
    bool saw_any;
} current;

static counted_real report(operation_kind kind, counted_real a, counted_real b, counted_real result)
{
    current.saw_any = true;
    current.see(current.context, &(operation){kind, a, b, result});
    return result;
}

counted_real counted_add(counted_real a, counted_real b)
{
    return report(ADDITION, a, b, a + b);
}

counted_real counted_subtract(counted_real a, counted_real b)
{
    return report(ADDITION, a, b, a - b);
}

counted_real counted_multiply(counted_real a, counted_real b)
{
    return report(MULTIPLICATION, a, b, a * b);
}

counted_real counted_divide(counted_real a, counted_real b)
{
    return report(DIVISION, a, b, a / b);
}

bool watch_method(const char *name, const tridiag *a, counted_real *x, watcher *see, void *context,
                  problem *why)
{
    const counted_method *const *method = counted_methods;
    while (*method && strcmp((*method)->name, name) != 0)
        method++;
    if (!*method)
        return fail_input(why, "the operations of %s cannot be counted", name);

    const size_t n = a->n;
    counted_real *dl = calloc(3 * n, sizeof *dl);
    if (!dl)
        return fail_memory(why);
    counted_real *d = dl + n, *du = d + n;
    for (size_t k = 0; k < n; k++) {
        dl[k] = a->dl[k];
        d[k] = a->d[k];
        du[k] = a->du[k];
    }
    current = (struct watching){see, context, false};
    tridinv_outcome outcome = (*method)->invert(n, dl, d, du, x, n);
    free(dl);
    if (outcome == TRIDINV_METHOD_NO_MEMORY)
        return fail_memory(why);
    if (outcome != TRIDINV_METHOD_OK)
        return fail_as(why, PROBLEM_NO_RESULT, "%s gave no inverse while it was watched", name);
    return current.saw_any ||
           fail_as(why, PROBLEM_SYSTEM,
                   "operations can be counted only where binary128 is done in software, as on "
                   "x86-64 and aarch64");
}
