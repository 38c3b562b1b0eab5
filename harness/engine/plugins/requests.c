#include "harness/engine/plugins/requests.h"

#include <inttypes.h>
#include <stdlib.h>

#include "harness/engine/plugins/pool.h"
#include "harness/engine/plugins/protocol.h"
#include "harness/engine/plugins/source_texts.h"
#include "harness/runtime/answer.h"

/* Frees the request. */
static bool ask(plugin *p, host_pool *pool, exchange *e, fault *f, problem *why)
{
    host *h = NULL;
    if (e->request.failed)
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
    else
        h = pool_borrow(p, pool, why);
    const bool ok = h && protocol_exchange(p, h, e, f, why);
    if (h && !e->host_is_stopped)
        pool_give_back(p, pool, h);
    text_free(&e->request);
    return ok;
}

static void put_numbers(text *request, const double *numbers, size_t count, const float_format *f)
{
    if (f->storage == STORED_AS_DOUBLE) {
        text_append(request, (const char *)numbers, count * sizeof *numbers);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        float number = (float)numbers[i];
        text_append(request, (const char *)&number, sizeof number);
    }
}

static void put_diagonals(text *request, const tridiag *a, const float_format *f)
{
    put_numbers(request, a->dl, a->n - 1, f);
    put_numbers(request, a->d, a->n, f);
    put_numbers(request, a->du, a->n - 1, f);
}

/* ---- On the processor ---- */

static bool read_inverse(host *h, void *destination)
{
    const dense *x = destination;
    size_t size = format_size(x->precision);
    for (size_t j = 0; j < x->n; j++)
        if (!host_read(h, (char *)x->data + j * x->ld * size, x->n * size))
            return false;
    return true;
}

bool request_invert(plugin *p, const tridiag *a, const dense *x, call_result *result, fault *f,
                    problem *why)
{
    dense destination = *x;
    exchange e = {.read_payload = read_inverse, .destination = &destination};
    text_printf(&e.request, "invert %s %zu\n", x->precision->name, a->n);
    put_diagonals(&e.request, a, x->precision);
    const bool ok = ask(p, &p->native, &e, f, why);
    *result = e.result;
    return ok;
}

static bool read_diagonals(host *h, void *destination)
{
    const tridiag *a = destination;
    size_t beside = (a->n - 1) * sizeof(double);
    return host_read(h, a->dl, beside) && host_read(h, a->d, a->n * sizeof(double)) &&
           host_read(h, a->du, beside);
}

bool request_generate(plugin *p, const spec *s, tridiag *a, call_result *result, fault *f,
                      problem *why)
{
    exchange e = {.read_payload = read_diagonals, .destination = a};
    text_puts(&e.request, "generate ");
    spec_format_arguments(s, &e.request);
    text_putc(&e.request, '\n');
    const bool ok = ask(p, &p->native, &e, f, why);
    *result = e.result;
    return ok;
}

/* ---- In a simulated arithmetic ---- */

static void put_simulation(text *request, const char *verb, arithmetic how, const tridiag *a)
{
    text_printf(request, "%s %s %zu %d %" PRIu64 "\n", verb, how.format->name, a->n,
                (int)how.rounding, how.seed);
    put_diagonals(request, a, BINARY64);
}

typedef struct {
    answer_head head;
    dense x;
} simulated_inverse;

static bool read_simulated_inverse(host *h, void *destination)
{
    simulated_inverse *reply = destination;
    if (!host_read(h, &reply->head, sizeof reply->head))
        return false;
    return reply->head.run.outcome != TRIDINV_METHOD_OK || read_inverse(h, &reply->x);
}

bool request_simulate(plugin *p, arithmetic how, const tridiag *a, const dense *x,
                      call_result *result, fault *f, problem *why)
{
    simulated_inverse reply = {.x = *x};
    exchange e = {.read_payload = read_simulated_inverse, .destination = &reply};
    put_simulation(&e.request, "simulate", how, a);
    if (!ask(p, &p->simulating, &e, f, why))
        return false;
    *result = e.result.outcome == TRIDINV_METHOD_OK ? call_result_of(reply.head.run) : e.result;
    return true;
}

typedef struct {
    answer_head head;
    tape *tape;
} recording;

static bool lack_memory(tape *t)
{
    t->state = TAPE_NO_MEMORY;
    return false;
}

/* A new string, or NULL. */
static char *read_string(host *h, tape *t)
{
    uint32_t length;
    if (!host_read(h, &length, sizeof length))
        return NULL;
    char *string = calloc((size_t)length + 1, 1);
    if (!string)
        t->state = TAPE_NO_MEMORY;
    else if (host_read(h, string, length))
        return string;
    free(string);
    return NULL;
}

static bool read_file(host *h, tape *t, size_t index)
{
    char *name = read_string(h, t);
    char *contents = name ? read_string(h, t) : NULL;
    if (!contents) {
        free(name);
        return false;
    }
    t->files[index] = source_texts_adopt(name, contents);
    return t->files[index] ? true : lack_memory(t);
}

static bool read_tape(host *h, void *destination)
{
    recording *reply = destination;
    tape *t = reply->tape;
    const answer_head *head = &reply->head;
    if (!host_read(h, &reply->head, sizeof reply->head))
        return false;
    if (head->tape_state != TAPE_WHOLE)
        return true;
    if (head->step_count > TAPE_MAX_STEPS || head->file_count > TAPE_MAX_FILES)
        return false;
    t->count = head->step_count;
    t->steps = malloc(t->count * sizeof *t->steps);
    t->x = malloc(t->n * t->n * sizeof *t->x);
    if (!t->steps || !t->x)
        return lack_memory(t);
    if (!host_read(h, t->steps, t->count * sizeof *t->steps))
        return false;
    if (!host_read(h, t->x, t->n * t->n * sizeof *t->x))
        return false;
    for (size_t k = 0; k < head->file_count; k++)
        if (!read_file(h, t, k))
            return false;
    return true;
}

bool request_trace(plugin *p, arithmetic how, const tridiag *a, tape *t, simulation *run, fault *f,
                   problem *why)
{
    *t = (tape){.state = TAPE_ABANDONED, .n = a->n};
    recording reply = {.tape = t};
    exchange e = {.read_payload = read_tape, .destination = &reply};
    put_simulation(&e.request, "trace", how, a);
    if (!ask(p, &p->simulating, &e, f, why))
        return false;
    if (t->state == TAPE_NO_MEMORY || e.result.outcome == TRIDINV_METHOD_NO_MEMORY)
        return fail_memory(why);
    if (e.result.outcome != TRIDINV_METHOD_OK)
        return true;
    if (reply.head.tape_state == TAPE_WHOLE && !tape_is_sound(t)) {
        fault_set(f, CALL_CRASHED, "it uses a number that it never set");
        return true;
    }
    t->state = reply.head.tape_state;
    *run = reply.head.run;
    return true;
}
