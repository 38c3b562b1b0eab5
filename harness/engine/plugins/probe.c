#include "harness/engine/plugins/probe.h"

#include <stdio.h>
#include <string.h>

#include "harness/engine/plugins/pool.h"
#include "harness/engine/plugins/requests.h"

enum { MOST_ORDER = 5 };

typedef struct {
    size_t n;
    float dl[MOST_ORDER], d[MOST_ORDER], du[MOST_ORDER];
} probe_matrix;

/* The first is definite and dominant, so it meets every assumption. The second needs pivoting. */
static const probe_matrix matrices[] = {
    {4, {-1.1F, 0.7F, -0.9F}, {3.3F, 4.1F, 2.9F, 3.7F}, {-1.1F, 0.7F, -0.9F}},
    {5, {2.3F, -0.3F, 1.9F, 1.3F}, {0.1F, -1.7F, 0.3F, 0.2F, 2.1F}, {1.1F, 0.9F, -2.7F, 0.6F}},
};
enum { MATRIX_COUNT = sizeof matrices / sizeof *matrices };

typedef struct {
    call_result result;
    fault fault;
    unsigned char x[sizeof(double) * MOST_ORDER * MOST_ORDER]; /* only compared */
} probe_run;

typedef enum { ON_THE_PROCESSOR, SIMULATED } probe_way;

/* A host that cannot load the plug-in counts as a crash. Any other failure says nothing of the
 * method, and counts as a timeout; if it lasts, the next real call reports it. */
static void run(plugin *p, const probe_matrix *m, const float_format *format, probe_way way,
                probe_run *r)
{
    double dl[MOST_ORDER], d[MOST_ORDER], du[MOST_ORDER];
    for (size_t k = 0; k < MOST_ORDER; k++) {
        dl[k] = m->dl[k];
        d[k] = m->d[k];
        du[k] = m->du[k];
    }
    const tridiag a = {m->n, dl, d, du};
    *r = (probe_run){0};
    const dense x = {.n = m->n, .ld = m->n, .precision = format, .data = r->x};
    const arithmetic how = {.format = format};
    problem why;
    const bool ok = way == SIMULATED ? request_simulate(p, how, &a, &x, &r->result, &r->fault, &why)
                                     : request_invert(p, &a, &x, &r->result, &r->fault, &why);
    if (ok)
        return;
    const bool cannot_load = why.kind == PROBLEM_INPUT && pool_check_unchanged(p, &why);
    r->result.outcome = cannot_load ? CALL_CRASHED : CALL_TIMEOUT;
    fault_set(&r->fault, r->result.outcome, "%s", why.message);
}

static size_t matrix_count(const plugin *p)
{
    return p->method->assumes & TRIDINV_ASSUMES_SYMMETRIC ? 1 : MATRIX_COUNT;
}

static void describe_refusal(plugin *p, const probe_run *refused)
{
    const fault *f = &refused->fault;
    problem clause;
    if (f->outcome == TRIDINV_METHOD_NOT_APPLICABLE) {
        problem_set(&clause, PROBLEM_NO_RESULT, "%s", f->message);
    } else if (fault_occurred(f)) {
        fault_describe(p, f, PROBLEM_NO_RESULT, &clause);
        problem_locate(&clause, "it fails on simulated numbers");
    } else {
        problem_set(&clause, PROBLEM_NO_RESULT,
                    "it says that it does not apply to simulated numbers");
    }
    snprintf(p->opacity, sizeof p->opacity, "%.*s", (int)sizeof p->opacity - 1, clause.message);
}

/* The method is opaque if it refuses simulated numbers on a matrix that it takes natively. */
static void find_opacity(plugin *p)
{
    for (size_t k = 0; k < matrix_count(p); k++) {
        probe_run simulated_run, native_run;
        run(p, &matrices[k], BINARY64, SIMULATED, &simulated_run);
        const int outcome = simulated_run.result.outcome;
        if (outcome == CALL_TIMEOUT)
            return;
        if (outcome != CALL_CRASHED && outcome != TRIDINV_METHOD_NOT_APPLICABLE)
            continue;
        run(p, &matrices[k], BINARY64, ON_THE_PROCESSOR, &native_run);
        if (fault_occurred(&native_run.fault))
            continue;
        if (native_run.result.outcome == TRIDINV_METHOD_NOT_APPLICABLE)
            continue;
        describe_refusal(p, &simulated_run);
        pool_empty(p, &p->simulating);
        return;
    }
}

const char *probe_opacity(plugin *p)
{
    pthread_mutex_lock(&p->probe_lock);
    if (!p->probed && !*p->opacity)
        find_opacity(p);
    p->probed = true;
    pthread_mutex_unlock(&p->probe_lock);
    return *p->opacity ? p->opacity : NULL;
}

typedef enum { SAME_BITS, OTHER_BITS, NO_INVERSE } agreement;

static agreement compare_ways(plugin *p, const probe_matrix *m, const float_format *format)
{
    probe_run runs[2];
    for (probe_way way = ON_THE_PROCESSOR; way <= SIMULATED; way++) {
        run(p, m, format, way, &runs[way]);
        if (runs[way].result.outcome != TRIDINV_METHOD_OK)
            return NO_INVERSE;
    }
    const bool same = memcmp(runs[0].x, runs[1].x, sizeof runs[0].x) == 0;
    return same ? SAME_BITS : OTHER_BITS;
}

/* If the bits differ in binary64 too, the cause is the order of a sum, and not a wider type. */
static bool widens_binary32(plugin *p)
{
    bool differs = false;
    for (size_t k = 0; k < matrix_count(p); k++)
        differs |= compare_ways(p, &matrices[k], BINARY32) == OTHER_BITS;
    for (size_t k = 0; differs && k < matrix_count(p); k++)
        if (compare_ways(p, &matrices[k], BINARY64) == OTHER_BITS)
            return false;
    return differs;
}

void probe_binary32(plugin *p)
{
    if (probe_opacity(p))
        return;
    pthread_mutex_lock(&p->probe_lock);
    if (!p->probed_binary32 && widens_binary32(p))
        fprintf(stderr,
                "note: in binary32, %s seems to do some operations in binary64; "
                "--precision p24e8 rounds each one to binary32\n",
                p->name);
    p->probed_binary32 = true;
    pthread_mutex_unlock(&p->probe_lock);
}
