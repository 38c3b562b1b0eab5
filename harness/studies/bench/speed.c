/* The parts that time dense inverses: "methods", "kernels" and "targets". */
#include <math.h>
#include <stdio.h>

#include "harness/engine/trials/parallel.h"
#include "harness/engine/trials/workspace.h"
#include "harness/studies/bench/scripts.h"
#include "harness/studies/bench/track.h"

typedef bool track_race(bench *b, const track *t, problem *why);

/* Races on each matrix and each order of a list that 0 ends. A quick run takes only the first. */
static bool on_tracks(bench *b, const bench_matrix *matrices, size_t count, const size_t *orders,
                      track_race *run, problem *why)
{
    bool ok = true;
    for (const size_t *n = orders; ok && *n && (n == orders || !b->options->quick); n++)
        for (size_t m = 0; ok && m < count; m++) {
            track t;
            ok = track_init(&t, &matrices[m], *n, why) && run(b, &t, why);
            track_free(&t);
        }
    return ok;
}

/* Seconds for one race: longer where a lap is long. */
static double budget(const bench *b, const track *t)
{
    return b->options->quick ? 0 : t->a.n < 1000 ? 0.3 : t->a.n < 4000 ? 0.7 : 1.5;
}

/* Every race starts with these runners. */
enum { GTSV, MEMSET, STREAM, MEMSET_ZEROS, STREAM_ZEROS, RIVALS };

static bool enter_rivals(const track *t, int threads, entrant *entrants, runner *runners,
                         problem *why)
{
    entrants[GTSV] = (entrant){t, 1, .method = methods_find("lapack-gtsv", why)};
    runners[GTSV] = method_runner(&entrants[GTSV]);
    for (int k = MEMSET; k < RIVALS; k++) {
        entrants[k] = (entrant){t, threads, .stream = k == STREAM || k == STREAM_ZEROS,
                                .zeros = k >= MEMSET_ZEROS};
        runners[k] = floor_runner(&entrants[k]);
    }
    return entrants[GTSV].method != NULL;
}

static double floor_seconds(const runner *runners)
{
    return fmin(runners[MEMSET].seconds, runners[STREAM].seconds);
}

static double zeroing_seconds(const runner *runners)
{
    return fmin(runners[MEMSET_ZEROS].seconds, runners[STREAM_ZEROS].seconds);
}

static void report_time(bench *b, const track *t, const char *subject, double seconds)
{
    double entries = (double)t->a.n * (double)t->a.n;
    track_report(b, t,
                 (bench_row){subject, .threads = 1, .quantity = "ns_per_entry",
                             .value = 1e9 * seconds / entries});
}

static void report_speedup(bench *b, const track *t, const char *subject, int threads, double ratio,
                           double target)
{
    track_report(b, t,
                 (bench_row){subject, .threads = threads, .quantity = "speedup_over_gtsv",
                             .value = ratio, .at_least = target});
}

static void report_over_floor(bench *b, const track *t, const char *subject, int threads,
                              double ratio, double target)
{
    track_report(b, t,
                 (bench_row){subject, .threads = threads, .quantity = "time_over_floor",
                             .value = ratio, .at_most = target});
}

/* A method runs in the race only after it has inverted the matrix under the harness's watch. */
static bool enter_methods(const method_list *methods, const track *t, entrant *entrants,
                          runner *runners, problem *why)
{
    workspace *w = workspace_create(why);
    bool ok = w != NULL;
    for (size_t k = 0; ok && k < methods->count; k++) {
        attempt result;
        entrants[k] = (entrant){.track = t, .threads = 1, .method = methods->items[k]};
        runners[k] = method_runner(&entrants[k]);
        if (bench_is_script(methods->items[k]))
            runners[k].run = NULL;
        ok = workspace_invert(w, methods->items[k], &t->a, (arithmetic){.format = BINARY64},
                              &result, why);
        if (ok && result.status != STATUS_OK) {
            runners[k].run = NULL;
            fprintf(stderr, "note: %s is not timed at n = %zu: %s\n", methods->items[k]->name,
                    t->a.n, status_names[result.status]);
        }
    }
    workspace_destroy(w);
    return ok;
}

static bool race_methods(bench *b, const track *t, problem *why)
{
    const method_list *methods = &b->options->methods;
    entrant entrants[RIVALS + METHODS_MAX];
    runner runners[RIVALS + METHODS_MAX];
    if (!enter_rivals(t, 1, entrants, runners, why) ||
        !enter_methods(methods, t, entrants + RIVALS, runners + RIVALS, why))
        return false;
    race(runners, RIVALS + methods->count, 3 * budget(b, t));
    for (size_t k = 0; k < methods->count; k++) {
        const tridinv_method *method = methods->items[k];
        double seconds = runners[RIVALS + k].seconds;
        if (bench_is_script(method) && !bench_time_script(method, t, budget(b, t), &seconds, why))
            return false;
        report_time(b, t, method->name, seconds);
    }
    report_time(b, t, "floor", floor_seconds(runners));
    report_time(b, t, "zeroing", zeroing_seconds(runners));
    return true;
}

/* On the Laplacian, which meets the assumptions of every built-in method. */
bool bench_methods(bench *b, problem *why)
{
    return on_tracks(b, &timed_matrices[1], 1, (const size_t[]){16, 64, 1000, 0}, race_methods,
                     why);
}

/* How many times faster than dgtsv a vector kernel is to be on one thread. */
static double speedup_target(size_t n)
{
    if (n >= 1000)
        return 30;
    if (n >= 64)
        return 10;
    return n >= 16 ? 2 : 1;
}

static bool race_kernels(bench *b, const track *t, problem *why)
{
    entrant entrants[RIVALS + KERNELS];
    runner runners[RIVALS + KERNELS];
    if (!enter_rivals(t, 1, entrants, runners, why))
        return false;
    for (int k = 0; k < KERNELS; k++) {
        entrants[RIVALS + k] = (entrant){.track = t, .threads = 1, .kernel = k + 1};
        runners[RIVALS + k] = library_runner(&entrants[RIVALS + k]);
    }
    race(runners, RIVALS + KERNELS, budget(b, t));
    for (int k = RIVALS; k < RIVALS + KERNELS; k++) {
        const char *name = tridinv_kernel_name(entrants[k].kernel);
        double target = entrants[k].kernel == TRIDINV_KERNEL_PORTABLE ? 0 : speedup_target(t->a.n);
        report_speedup(b, t, name, 1, runners[GTSV].seconds / runners[k].seconds, target);
        if (t->a.n >= 4000)
            report_over_floor(b, t, name, 1, runners[k].seconds / floor_seconds(runners), 0);
    }
    return true;
}

bool bench_kernels(bench *b, problem *why)
{
    return on_tracks(b, timed_matrices, TIMED_MATRICES, (const size_t[]){8, 16, 64, 1000, 4000, 0},
                     race_kernels, why);
}

enum { LIBRARY = RIVALS, UNALIGNED, KW_EXTENDED, TARGET_RUNNERS };

static void report_targets(bench *b, const track *t, const runner *runners, int threads)
{
    const size_t n = t->a.n;
    const double gtsv = runners[GTSV].seconds, ours = runners[LIBRARY].seconds;
    report_speedup(b, t, "scaled-minors", threads, gtsv / ours,
                   threads > 1 ? 50 : speedup_target(n));
    if (n >= 4000) {
        report_speedup(b, t, "floor", threads, gtsv / floor_seconds(runners), 0);
        report_over_floor(b, t, "scaled-minors", threads, ours / floor_seconds(runners), 1.2);
        report_over_floor(b, t, "scaled-minors, unaligned", threads,
                          runners[UNALIGNED].seconds / floor_seconds(runners), 1.2);
        track_report(b, t,
                     (bench_row){"scaled-minors", .threads = threads,
                                 .quantity = "time_over_zeroing",
                                 .value = ours / zeroing_seconds(runners)});
    }
    if (runners[KW_EXTENDED].run)
        report_speedup(b, t, "kw-extended", 1, gtsv / runners[KW_EXTENDED].seconds, 18);
}

/* dgtsv and kw-extended have one thread; the library and the floor have `threads`. */
static bool race_targets_on(bench *b, const track *t, int threads, problem *why)
{
    entrant entrants[TARGET_RUNNERS];
    runner runners[TARGET_RUNNERS] = {0};
    entrants[LIBRARY] = (entrant){.track = t, .threads = threads};
    entrants[UNALIGNED] = (entrant){.track = t, .threads = threads, .unaligned = true};
    entrants[KW_EXTENDED] = (entrant){t, 1, .method = methods_find("kw-extended", why)};
    if (!entrants[KW_EXTENDED].method || !enter_rivals(t, threads, entrants, runners, why))
        return false;
    runners[LIBRARY] = library_runner(&entrants[LIBRARY]);
    if (t->a.n >= 4000)
        runners[UNALIGNED] = library_runner(&entrants[UNALIGNED]);
    if (t->a.n >= 1000 && threads == 1)
        runners[KW_EXTENDED] = method_runner(&entrants[KW_EXTENDED]);
    race(runners, TARGET_RUNNERS, budget(b, t));
    report_targets(b, t, runners, threads);
    return true;
}

static bool race_targets(bench *b, const track *t, problem *why)
{
    return race_targets_on(b, t, 1, why) &&
           (t->a.n < 4000 || parallel_default_threads() < 2 || race_targets_on(b, t, 2, why));
}

bool bench_targets(bench *b, problem *why)
{
    return on_tracks(b, timed_matrices, TIMED_MATRICES,
                     (const size_t[]){8, 16, 64, 1000, 4000, 8000, 0}, race_targets, why);
}
