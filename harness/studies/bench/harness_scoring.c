/* The part "scoring": the fast path against MPFR, and the oracle against Arb's dense inverse. */
#include <dlfcn.h>
#include <math.h>

#include "algorithms/registry.h"
#include "harness/engine/trials/trial.h"
#include "harness/io/progress.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"

typedef struct {
    subject *subject;
    const dense *x;
    scoring_path path;
    bool failed;
} scorer;

static void run_scorer(void *context)
{
    scorer *s = context;
    score result;
    s->failed |= !oracle_score(s->subject->exact, s->x, NORM_BIT(NORM_1), s->path, &result);
}

static bool time_paths(bench *b, const bench_matrix *matrix, problem *why)
{
    size_t n = b->options->quick ? 20 : 2000;
    tridiag a = {0};
    subject s = {0};
    attempt inverted;
    workspace *w = workspace_create(why);
    bool ok =
        w && bench_generate(matrix->spec, n, 0, &a, why) && subject_init(&s, &a, BINARY64, why) &&
        workspace_invert(w, default_method, &a, (arithmetic){.format = BINARY64}, &inverted, why);
    if (ok && inverted.status == STATUS_OK) {
        scorer fast = {&s, workspace_inverse(w), SCORING_FAST, false}, reference = fast;
        reference.path = SCORING_MPFR;
        timed_call calls[] = {{run_scorer, .context = &fast}, {run_scorer, .context = &reference}};
        time_in_turns(calls, 2, bench_budget(b, 1));
        if (fast.failed || reference.failed)
            ok = fail_memory(why);

        double per_entry = 1e9 / (double)(n * n), quick = calls[0].seconds, slow = calls[1].seconds;
        bench_add(
            b, (bench_row){"mpfr", matrix->name, n, 1, "ns_per_entry", .value = slow * per_entry});
        bench_add(
            b, (bench_row){"fast", matrix->name, n, 1, "ns_per_entry", .value = quick * per_entry});
        bench_add(b, (bench_row){"fast", matrix->name, n, 1, "speedup_over_mpfr", slow / quick,
                                 .at_least = 30});
    }
    subject_free(&s);
    tridiag_free(&a);
    workspace_destroy(w);
    return ok;
}

/* Every entry, at the oracle's precision. */
static void run_oracle(void *context)
{
    const tridiag *a = context;
    MPFR_DECL_INIT(y, ORACLE_BITS);
    oracle *o = oracle_create(a);
    for (size_t j = 0; o && j < a->n; j++)
        for (size_t i = 0; i < a->n; i++)
            oracle_entry(o, i, j, y);
    oracle_destroy(o);
}

/* Arb is a peer, not a dependency: it is looked for at run time, and NaN means that it is missing.
 */
static double arb_seconds(const tridiag *a)
{
    static const char *const files[] = {"libflint-arb.so", "libarb.so", "libflint.so"};
    void *arb = NULL;
    for (size_t k = 0; !arb && k < sizeof files / sizeof *files; k++)
        arb = dlopen(files[k], RTLD_NOW);
    if (!arb)
        return NAN;
    void (*init)(void *, long, long) = dlsym(arb, "arb_mat_init");
    void *(*entry)(void *, long, long) = dlsym(arb, "arb_mat_entry_ptr");
    void (*set)(void *, double) = dlsym(arb, "arb_set_d");
    int (*invert)(void *, void *, long) = dlsym(arb, "arb_mat_inv");
    void (*clear)(void *) = dlsym(arb, "arb_mat_clear");
    if (!init || !entry || !set || !invert || !clear)
        return NAN;

    long matrix[16], inverse[16], n = (long)a->n; /* an arb_mat_t is four words */
    init(matrix, n, n);
    init(inverse, n, n);
    for (long i = 0; i < n; i++)
        for (long j = 0; j < n; j++)
            set(entry(matrix, i, j), tridiag_entry(a, (size_t)i, (size_t)j));
    double start = clock_seconds();
    double seconds = invert(inverse, matrix, ORACLE_BITS) ? clock_seconds() - start : NAN;
    clear(matrix);
    clear(inverse);
    return seconds;
}

static bool time_arb(bench *b, problem *why)
{
    size_t n = b->options->quick ? 10 : 400;
    tridiag a;
    if (!bench_generate("random", n, 0, &a, why))
        return false;
    timed_call ours = {run_oracle, .context = &a};
    time_in_turns(&ours, 1, bench_budget(b, 0.3));
    double theirs = arb_seconds(&a);
    bench_add(b, (bench_row){"arb_mat_inv", "random", n, 1, "seconds", .value = theirs});
    bench_add(b, (bench_row){"oracle", "random", n, 1, "speedup_over_arb", theirs / ours.seconds,
                             .at_least = 100});
    tridiag_free(&a);
    return true;
}

bool bench_scoring(bench *b, problem *why)
{
    for (size_t k = 0; k < TIMED_MATRICES; k++)
        if (!time_paths(b, &timed_matrices[k], why))
            return false;
    return time_arb(b, why);
}
