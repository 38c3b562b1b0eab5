/* The part "solve-batch": tridinv_solve_batch against a loop of dgtsv, on many small systems and on
 * one large one. */
#include "common/real_array.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/gtsv.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"

/* dgtsv is at its fastest on the first, which needs no exchange of rows. */
static const bench_matrix matrices[] = {
    {"dominant", "random:dominant=yes"},
    {"random", "random"},
    {"laplacian", "toeplitz"},
};

typedef struct {
    size_t count, n;
    double least_speedup, most_time; /* the target, against dgtsv */
} batch_size;

/* A quick run takes the first two. */
static const batch_size sizes[] = {
    {1, 1000, .most_time = 2},  {1000, 8, .least_speedup = 1.5}, {1000, 32, .least_speedup = 2.5},
    {1, 10000, .most_time = 2}, {1, 100000, .most_time = 2},     {1, 1000000, .most_time = 2},
};

typedef struct {
    size_t count, n;
    tridiag a; /* as in batch_member */
    real_array b, x, scratch;
    tridinv_status status;
} systems;

static void run_gtsv(void *context)
{
    const systems *s = context;
    for (size_t k = 0; k < s->count; k++) {
        const tridiag a = batch_member(&s->a, s->n, k);
        gtsv_solve(&a, s->scratch.data, s->b.data + k * s->n, s->x.data + k * s->n);
    }
}

static void run_library(void *context)
{
    systems *s = context;
    const tridinv_options options = {.threads = 1};
    s->status = tridinv_solve_batch(s->count, s->n, 1, s->a.dl, s->a.d, s->a.du, s->b.data,
                                    s->x.data, NULL, &options);
}

static bool make_systems(systems *s, const char *spec, problem *why)
{
    if (!bench_generate(spec, s->count * s->n, 0, &s->a, why))
        return false;
    if (!real_array_init(&s->b, s->n, s->count, why) ||
        !real_array_init(&s->x, s->n, s->count, why))
        return false;
    bench_fill_random(s->b.data, s->count * s->n);
    return real_array_init(&s->scratch, s->n, 3, why);
}

static bool time_systems(bench *b, const char *matrix, systems *s, batch_size size, problem *why)
{
    timed_call calls[] = {{run_gtsv, .context = s}, {run_library, .context = s}};
    time_in_turns(calls, 2, bench_budget(b, 0.3));
    if (!bench_check_status(s->status, matrix, why))
        return false;
    const double gtsv = calls[0].seconds, ours = calls[1].seconds;
    const char *subject = s->count > 1 ? "many systems" : "one system";
    bench_add(b, (bench_row){subject, matrix, s->n, 1, "ns_per_row",
                             .value = 1e9 * ours / (double)s->a.n});
    if (s->count > 1)
        bench_add(b, (bench_row){subject, matrix, s->n, 1, "speedup_over_gtsv", gtsv / ours,
                                 .at_least = size.least_speedup});
    else
        bench_add(b, (bench_row){subject, matrix, s->n, 1, "time_over_gtsv", ours / gtsv,
                                 .at_most = size.most_time});
    return true;
}

static bool measure(bench *b, const bench_matrix *matrix, batch_size size, problem *why)
{
    systems s = {.count = size.count, .n = size.n};
    bool ok = make_systems(&s, matrix->spec, why) && time_systems(b, matrix->name, &s, size, why);
    tridiag_free(&s.a);
    real_array_free(&s.b);
    real_array_free(&s.x);
    real_array_free(&s.scratch);
    return ok;
}

bool bench_solve_batch(bench *b, problem *why)
{
    const size_t size_count = b->options->quick ? 2 : sizeof sizes / sizeof *sizes;
    for (size_t k = 0; k < size_count; k++)
        for (size_t m = 0; m < sizeof matrices / sizeof *matrices; m++)
            if (!measure(b, &matrices[m], sizes[k], why))
                return false;
    return true;
}
