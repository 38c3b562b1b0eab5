/* The part "runs": the rate and the memory of whole runs, from the generator to the disk. Each run
 * has a process of its own, so that its peak memory is known. */
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/platform.h"
#include "harness/engine/folders/folder.h"
#include "harness/engine/folders/manifest.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/cleanup.h"
#include "harness/io/progress.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/run/journal.h"
#include "harness/studies/run/run.h"

typedef struct {
    const char *methods;
    size_t n, matrices, threads;
} workload;

typedef struct {
    double seconds, bytes;
} usage;

static bool run_workload(workload load, const char *out, problem *why)
{
    char contents[256];
    snprintf(contents, sizeof contents, "[suite]\nmethods = %s\n[random]\nn = %zu\nseed = 1..%zu\n",
             load.methods, load.n, load.matrices);
    suite *s = suite_parse(contents, "bench", ".", why);
    run_options options = {out, load.threads, {0, 1}, SCORING_FAST, .force = true};
    run_counts counts;
    bool ok = s && run_suite(s, &options, &counts, why);
    suite_destroy(s);
    return ok;
}

/* A new folder for a run, which an interrupt does not leave behind. */
static bool make_scratch(char out[PATH_SIZE], problem *why)
{
    static const char *const files[] = {TRIALS_FILE, (TRIALS_FILE FOLDER_PARTIAL),
                                        MANIFEST_FINISHED, MANIFEST_UNFINISHED, ".lock"};
    char path[PATH_SIZE];
    cleanup_defer_signals();
    bool ok = path_make_temporary(out, "bench", why) && cleanup_add(out, why);
    for (size_t k = 0; ok && k < sizeof files / sizeof *files; k++)
        ok = cleanup_add(path_join(path, out, files[k]), why);
    cleanup_allow_signals();
    return ok;
}

static bool run_in_child(workload load, const char *out, usage *u, problem *why)
{
    platform_trim_heap(); /* the child starts with this process's memory */
    double start = clock_seconds();
    pid_t child = cleanup_fork();
    if (child == 0) {
        close(STDERR_FILENO); /* one progress line is enough */
        _exit(!run_workload(load, out, why));
    }
    int status;
    if (child < 0 || !cleanup_wait(child, &status, &u->bytes))
        return fail_errno(why, "cannot run a process");
    u->seconds = clock_seconds() - start;
    if (status != 0)
        return fail_as(why, PROBLEM_SYSTEM, "a run of order %zu into %s failed", load.n, out);
    return true;
}

static bool measure_run(workload load, usage *u, problem *why)
{
    char out[PATH_SIZE];
    bool ok = make_scratch(out, why) && run_in_child(load, out, u, why);
    cleanup_remove(out);
    return ok;
}

/* One thread and two, in turns, each with its best time. */
static bool measure_rates(bench *b, workload load, size_t methods, problem *why)
{
    size_t most = parallel_default_threads() > 1 ? 2 : 1;
    double best[] = {INFINITY, INFINITY}, trials = (double)(load.matrices * methods);
    for (size_t round = 0; round < (b->options->quick ? 1 : 3); round++)
        for (load.threads = 1; load.threads <= most; load.threads++) {
            usage u = {0};
            if (!measure_run(load, &u, why))
                return false;
            best[load.threads - 1] = fmin(best[load.threads - 1], u.seconds);
        }
    bench_add(b, (bench_row){load.methods, "random", load.n, 1, "trials_per_second",
                             trials / best[0], .at_least = load.n == 10 ? 50000 : 0});
    bench_add(b, (bench_row){load.methods, "random", load.n, 2, "speedup_over_one_thread",
                             most > 1 ? best[0] / best[1] : NAN, .at_least = 1.8});
    return true;
}

static bool measure_memory(bench *b, size_t scale, problem *why)
{
    workload large = {"scaled-minors", 10000 / scale, 1, parallel_default_threads()};
    workload few = {"kw-extended", 10, 50000 / scale / scale, 1}, many = few;
    many.matrices *= 10;
    usage of_large = {0}, of_few = {0}, of_many = {0};
    if (!measure_run(large, &of_large, why) || !measure_run(few, &of_few, why) ||
        !measure_run(many, &of_many, why))
        return false;
    double one_x = (double)(large.n * large.n * sizeof(double));
    bench_add(
        b, (bench_row){large.methods, "random", large.n, 1, "seconds", .value = of_large.seconds});
    bench_add(b, (bench_row){large.methods, "random", large.n, 1, "memory_over_one_x",
                             of_large.bytes / one_x, .at_most = 1.2});
    bench_add(b, (bench_row){few.methods, "random", few.n, 1, "memory_for_tenfold_trials",
                             of_many.bytes / of_few.bytes, .at_most = 1.05});
    return true;
}

bool bench_runs(bench *b, problem *why)
{
    const size_t scale = b->options->quick ? 50 : 1;
    if (!measure_rates(b, (workload){"kw-extended", 10, 100000 / scale, 1}, 1, why))
        return false;
    if (!measure_rates(b, (workload){"all", 10, 10000 / scale, 1}, methods_all()->count, why))
        return false;
    if (!measure_rates(b, (workload){"kw-extended", 1000 / scale, 200, 1}, 1, why))
        return false;
    return measure_memory(b, scale, why);
}
