#include "algorithms/arithmetic/simulate.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "algorithms/arithmetic/columns.h"
#include "algorithms/registry.h"
#include "common/platform.h"

/* malloc gets a block of this size afresh each time, on small pages whose faults cost more than the
 * arithmetic. */
enum { MAPPED_FROM = 30 << 20 };

bool can_simulate(const tridinv_method *method)
{
    return simulated_copies_of(method) != NULL;
}

static tridinv_outcome run_bounded(simulated_invert *invert, const tridiag *a, dense *x)
{
    const size_t n = a->n;
    if (x->precision->storage == STORED_AS_DOUBLE)
        return invert(n, a->dl, a->d, a->du, x->data, x->ld);
    double *entries = malloc(n * n * sizeof *entries);
    if (!entries)
        return TRIDINV_METHOD_NO_MEMORY;
    tridinv_outcome outcome = invert(n, a->dl, a->d, a->du, entries, n);
    for (size_t j = 0; outcome == TRIDINV_METHOD_OK && j < n; j++)
        for (size_t i = 0; i < n; i++)
            dense_set(x, i, j, entries[i + j * n]);
    free(entries);
    return outcome;
}

static tridinv_outcome run_unbounded(simulated_invert *invert, const tridiag *a, dense *x)
{
    const size_t n = a->n;
    const size_t bytes = (3 + n) * n * sizeof(unbounded_number);
    unbounded_number *dl = bytes > MAPPED_FROM ? platform_map(bytes, false) : malloc(bytes);
    if (!dl)
        return TRIDINV_METHOD_NO_MEMORY;
    unbounded_number *d = dl + n, *du = d + n, *entries = du + n;
    for (size_t k = 0; k < n; k++) {
        dl[k] = unbounded_scaled(a->dl[k], 0);
        d[k] = unbounded_scaled(a->d[k], 0);
        du[k] = unbounded_scaled(a->du[k], 0);
    }
    tridinv_outcome outcome = invert(n, dl, d, du, entries, n);
    for (size_t j = 0; outcome == TRIDINV_METHOD_OK && j < n; j++)
        if (unbounded_to_doubles(n, entries + j * n, (double *)x->data + j * x->ld))
            simulated.signals |= SIGNAL_OVERFLOW;
    if (bytes > MAPPED_FROM)
        munmap(dl, bytes);
    else
        free(dl);
    return outcome;
}

simulation simulate(const tridinv_method *method, arithmetic how, const tridiag *a, dense *x)
{
    const simulated_copies *copies = simulated_copies_of(method);
    if (!copies)
        return (simulation){.outcome = TRIDINV_METHOD_NOT_APPLICABLE};
    run_begin(how, a);
    tridinv_outcome outcome = how.format->unbounded ? run_unbounded(copies->unbounded, a, x)
                                                    : run_bounded(copies->bounded, a, x);
    return (simulation){outcome, simulated.signals};
}

simulation simulate_on_tape(const tridinv_method *method, arithmetic how, const tridiag *a, tape *t)
{
    const simulated_copies *copies = simulated_copies_of(method);
    tape_begin(t);
    if (!copies)
        return (simulation){.outcome = TRIDINV_METHOD_NOT_APPLICABLE};
    return run_traced(copies->traced, how, a, t);
}
