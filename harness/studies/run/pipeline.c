#include "harness/studies/run/pipeline.h"

#include <pthread.h>
#include <stdlib.h>

#include "harness/engine/trials/parallel.h"

/* A batch is some milliseconds of work, or one matrix. Threads may run ahead of the oldest
 * unfinished batch by BATCHES_PER_THREAD each. */
enum { BATCH_MATRICES = 64, BATCH_ROWS = 256, BATCHES_PER_THREAD = 64 };
static const double BATCH_WORK = 2e6;

typedef struct {
    uint64_t number;
    suite_matrix matrices[BATCH_MATRICES];
    size_t count;
    double work;
} batch;

typedef struct {
    bool ready;
    text rows;
    double work;
} slot;

typedef struct {
    const suite *suite;
    trial_options options;
    pipeline_sink *sink;
    void *context;

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t moved;
    plan *plan;
    uint64_t started, delivered; /* batches */
    bool stopped, sink_failed;
    size_t slot_count;
    slot *slots; /* a ring, by batch number */
} pipeline;

static bool put_rows(const pipeline *p, const source *matrix, const float_format *working,
                     workspace *w, text *rows, problem *why)
{
    row_key key = {
        text_string(&matrix->label), matrix->generator, matrix->a.n, working, NULL, NORM_1};
    subject s;
    bool ok = subject_init(&s, &matrix->a, working, why);
    trial_options options = p->options;
    for (size_t mode = 0; mode < p->suite->rounding_count; mode++) {
        options.rounding = p->suite->roundings[mode];
        for (size_t k = 0; ok && k < p->suite->methods.count; k++) {
            trial result;
            key.method = p->suite->methods.items[k]->name;
            ok = trial_run(w, &s, p->suite->methods.items[k], &options, &result, why);
            if (ok)
                row_put_norms(rows, key, options.norms, &result);
        }
    }
    subject_free(&s);
    return ok || fail_at(why, "%s", key.matrix);
}

static bool compute(const pipeline *p, const batch *b, workspace *w, text *rows, problem *why)
{
    bool ok = true;
    for (size_t k = 0; ok && k < b->count; k++) {
        source matrix;
        ok = suite_matrix_make(p->suite, &b->matrices[k], &matrix, why);
        for (size_t i = 0; ok && i < p->suite->precision_count; i++)
            ok = put_rows(p, &matrix, p->suite->precisions[i], w, rows, why);
        source_free(&matrix);
    }
    return ok;
}

/* With the lock held. The batch is empty if there is no more to do. */
static bool take(pipeline *p, batch *b, problem *why)
{
    while (!p->stopped && p->started - p->delivered == p->slot_count)
        pthread_cond_wait(&p->moved, &p->lock);
    size_t rows = suite_rows_per_matrix(p->suite);
    double before = p->plan->taken.work;
    b->count = 0;
    b->work = 0;
    while (!p->stopped && b->count < BATCH_MATRICES && b->count * rows < BATCH_ROWS &&
           b->work * (double)rows < BATCH_WORK) {
        if (!plan_next(p->plan, &b->matrices[b->count], why))
            return false;
        if (b->matrices[b->count].n == 0)
            break;
        b->count++;
        b->work = p->plan->taken.work - before;
    }
    b->number = p->started;
    p->started += b->count > 0;
    return true;
}

/* With the lock held. Takes over the rows, and delivers every batch whose turn has come. */
static bool deliver(pipeline *p, const batch *b, text *rows, problem *why)
{
    p->slots[b->number % p->slot_count] = (slot){true, *rows, b->work};
    *rows = (text){0};
    for (slot *s; !p->sink_failed && (s = &p->slots[p->delivered % p->slot_count])->ready;) {
        p->sink_failed = !p->sink(p->context, &s->rows, s->work, why);
        text_free(&s->rows);
        s->ready = false;
        p->delivered++;
        if (p->sink_failed)
            return false;
    }
    return true;
}

static bool work(void *context, size_t thread, workspace *w, problem *why)
{
    (void)thread;
    pipeline *p = context;
    batch b;
    bool ok;
    pthread_mutex_lock(&p->lock);
    do {
        text rows = {0};
        ok = take(p, &b, why);
        pthread_mutex_unlock(&p->lock);
        ok = ok && compute(p, &b, w, &rows, why);
        for (size_t k = 0; k < b.count; k++)
            suite_matrix_free(&b.matrices[k]);

        pthread_mutex_lock(&p->lock);
        ok = ok && (b.count == 0 || deliver(p, &b, &rows, why));
        text_free(&rows);
        p->stopped |= !ok;
        pthread_cond_broadcast(&p->moved);
    } while (ok && b.count > 0);
    pthread_mutex_unlock(&p->lock);
    return ok;
}

bool pipeline_run(plan *rest, size_t threads, scoring_path scoring, pipeline_sink *sink,
                  void *context, problem *why)
{
    pipeline p = {
        .suite = rest->suite,
        .options = {.norms = rest->suite->norms, .scoring = scoring, .seed = rest->suite->seed},
        .sink = sink,
        .context = context,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .moved = PTHREAD_COND_INITIALIZER,
        .plan = rest,
        .slot_count = threads * BATCHES_PER_THREAD,
    };
    p.slots = calloc(p.slot_count, sizeof *p.slots);
    if (!p.slots)
        return fail_memory(why);
    bool ok = parallel_for(threads, threads, work, &p, why);
    for (size_t k = 0; k < p.slot_count; k++)
        text_free(&p.slots[k].rows);
    free(p.slots);
    return ok;
}
