/* Matrices wait in a ring, in the plan's order. A thread claims a batch of them, so that quick
 * trials seldom need the lock. Once a batch has taken BATCH_SECONDS the thread gives the rest back,
 * so that slow trials are spread over the threads and their rows are delivered at once. */
#include "harness/studies/run/pipeline.h"

#include <pthread.h>
#include <stdlib.h>

#include "harness/engine/trials/parallel.h"
#include "harness/io/progress.h"

/* Threads may run ahead of the oldest unfinished matrix by BATCHES_PER_THREAD full batches each. */
enum { BATCH_MATRICES = 64, BATCH_ROWS = 256, BATCHES_PER_THREAD = 64 };
static const double BATCH_SECONDS = 0.01;

typedef struct {
    enum { SLOT_WAITING, SLOT_CLAIMED, SLOT_DONE } state;
    uint64_t number; /* in the suite; holding specs instead would churn the heap */
    double work;
    text rows;
} slot;

/* Consecutive matrices, of which the first `done` have their rows. */
typedef struct {
    uint64_t first;
    size_t count, done;
} batch;

typedef struct {
    const suite *suite;
    trial_options options;
    pipeline_sink *sink;
    void *context;
    size_t full_batch, slot_count;

    pthread_mutex_t lock; /* guards what follows; a claimed slot is its thread's alone */
    pthread_cond_t moved;
    plan *plan;
    bool plan_ended, stopped, sink_failed;
    uint64_t delivered, planned; /* the ring holds the matrices between these two */
    uint64_t waiting_from;       /* no matrix before this one is waiting */
    slot *slots;
    text outgoing;
} pipeline;

static slot *slot_of(const pipeline *p, uint64_t number)
{
    return &p->slots[number % p->slot_count];
}

static bool put_rows(const pipeline *p, const source *matrix, const float_format *working,
                     workspace *w, text *rows, problem *why)
{
    const arithmetic_choice *choice = &p->suite->arithmetics;
    row_key key = {
        text_string(&matrix->label), matrix->generator, matrix->a.n, working, NULL, NORM_1};
    subject s;
    bool ok = subject_init(&s, &matrix->a, working, why);
    trial_options options = p->options;
    for (size_t mode = 0; mode < choice->rounding_count; mode++) {
        options.rounding = choice->roundings[mode];
        for (size_t k = 0; ok && k < p->suite->methods.count; k++) {
            trial result;
            key.method = p->suite->methods.items[k]->name;
            ok = trial_run(w, &s, p->suite->methods.items[k], &options, &result, why);
            if (ok)
                row_put_norms(rows, key, options.norms, &result);
        }
    }
    subject_free(&s);
    if (!ok)
        problem_locate(why, "%s", key.matrix);
    return ok;
}

static bool compute_matrix(const pipeline *p, slot *s, workspace *w, problem *why)
{
    const arithmetic_choice *choice = &p->suite->arithmetics;
    suite_matrix picked;
    source matrix = {0};
    bool ok = suite_pick(p->suite, s->number, &picked, why);
    ok = ok && suite_matrix_make(p->suite, &picked, &matrix, why);
    for (size_t k = 0; ok && k < choice->format_count; k++)
        ok = put_rows(p, &matrix, choice->formats[k], w, &s->rows, why);
    source_free(&matrix);
    suite_matrix_free(&picked);
    if (ok && s->rows.failed)
        return fail_memory(why);
    return ok;
}

/* Sets the size of the thread's next batch: twice this one's if it was quick, and otherwise 1. */
static bool compute_batch(const pipeline *p, batch *b, size_t *size, workspace *w, problem *why)
{
    const double deadline = clock_seconds() + BATCH_SECONDS;
    while (b->done < b->count) {
        if (!compute_matrix(p, slot_of(p, b->first + b->done), w, why))
            return false;
        b->done++;
        if (clock_seconds() > deadline) {
            *size = 1;
            return true;
        }
    }
    *size = 2 * *size < p->full_batch ? 2 * *size : p->full_batch;
    return true;
}

/* The functions from here to `work` are called with the lock held. */

/* Adds the plan's next matrix to the ring, if there is one and there is room. */
static bool plan_one_more(pipeline *p, problem *why)
{
    if (p->plan_ended || p->planned - p->delivered == p->slot_count)
        return true;
    suite_matrix m;
    if (!plan_next(p->plan, &m, why))
        return false;
    suite_matrix_free(&m);
    p->plan_ended = m.n == 0;
    if (!p->plan_ended)
        *slot_of(p, p->planned++) = (slot){.state = SLOT_WAITING,
                                           .number = p->plan->number - 1,
                                           .work = shard_cost(m.n, p->suite->norms)};
    return true;
}

/* Claims up to `size` of the oldest waiting matrices. The batch is empty if there is none now. */
static bool claim(pipeline *p, size_t size, batch *b, problem *why)
{
    while (p->waiting_from < p->planned && slot_of(p, p->waiting_from)->state != SLOT_WAITING)
        p->waiting_from++;
    *b = (batch){.first = p->waiting_from};
    for (; b->count < size; b->count++, p->waiting_from++) {
        if (p->waiting_from == p->planned && !plan_one_more(p, why))
            return false;
        slot *s = slot_of(p, p->waiting_from);
        if (p->waiting_from == p->planned || s->state != SLOT_WAITING)
            break;
        s->state = SLOT_CLAIMED;
    }
    return true;
}

static void hand_back(pipeline *p, const batch *b)
{
    for (size_t k = 0; k < b->count; k++)
        slot_of(p, b->first + k)->state = k < b->done ? SLOT_DONE : SLOT_WAITING;
    if (b->done < b->count && b->first + b->done < p->waiting_from)
        p->waiting_from = b->first + b->done;
}

/* Gives the sink the rows of every matrix whose turn has come. */
static bool deliver(pipeline *p, problem *why)
{
    double work = 0;
    text_clear(&p->outgoing);
    while (p->delivered < p->planned && slot_of(p, p->delivered)->state == SLOT_DONE) {
        slot *s = slot_of(p, p->delivered++);
        text_append(&p->outgoing, s->rows.data, s->rows.length);
        text_free(&s->rows);
        work += s->work;
    }
    if (p->waiting_from < p->delivered)
        p->waiting_from = p->delivered;
    if (work == 0 || p->sink_failed)
        return true;
    p->sink_failed = !p->sink(p->context, &p->outgoing, work, why);
    return !p->sink_failed;
}

/* The batch is empty once the run is over. Until then another thread may give matrices back. */
static bool wait_for_batch(pipeline *p, size_t size, batch *b, problem *why)
{
    *b = (batch){0};
    while (!p->stopped) {
        if (!claim(p, size, b, why))
            return false;
        if (b->count > 0 || (p->plan_ended && p->delivered == p->planned))
            break;
        pthread_cond_wait(&p->moved, &p->lock);
    }
    return true;
}

static bool work(void *context, size_t thread, workspace *w, problem *why)
{
    (void)thread;
    pipeline *p = context;
    size_t size = 1;
    batch b;
    bool ok;
    pthread_mutex_lock(&p->lock);
    while ((ok = wait_for_batch(p, size, &b, why)) && b.count > 0) {
        pthread_mutex_unlock(&p->lock);
        ok = compute_batch(p, &b, &size, w, why);
        pthread_mutex_lock(&p->lock);
        hand_back(p, &b);
        if (!deliver(p, why))
            ok = false;
        if (!ok)
            break;
        pthread_cond_broadcast(&p->moved);
    }
    p->stopped = true;
    pthread_cond_broadcast(&p->moved);
    pthread_mutex_unlock(&p->lock);
    return ok;
}

bool pipeline_run(plan *rest, size_t threads, scoring_path scoring, pipeline_sink *sink,
                  void *context, problem *why)
{
    const size_t rows = suite_rows_per_matrix(rest->suite);
    const size_t fitting = (BATCH_ROWS + rows - 1) / rows;
    pipeline p = {
        .suite = rest->suite,
        .options = {.norms = rest->suite->norms, .scoring = scoring, .seed = rest->suite->seed},
        .sink = sink,
        .context = context,
        .full_batch = fitting < BATCH_MATRICES ? fitting : BATCH_MATRICES,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .moved = PTHREAD_COND_INITIALIZER,
        .plan = rest,
    };
    p.slot_count = threads * BATCHES_PER_THREAD * p.full_batch;
    p.slots = calloc(p.slot_count, sizeof *p.slots);
    if (!p.slots)
        return fail_memory(why);
    bool ok = parallel_for(threads, threads, work, &p, why);
    for (; p.delivered < p.planned; p.delivered++)
        text_free(&slot_of(&p, p.delivered)->rows);
    free(p.slots);
    text_free(&p.outgoing);
    return ok;
}
