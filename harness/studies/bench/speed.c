/* The parts that time dense inverses: "methods", "kernels" and "targets". */
#include <math.h>
#include <stdio.h>

#include "harness/engine/trials/parallel.h"
#include "harness/engine/trials/workspace.h"
#include "harness/studies/bench/dense_case.h"
#include "harness/studies/bench/scripts.h"

/* From this order on the stores set the time, so it is stated against the floor. */
enum { LARGE_ORDER = 1000 };

typedef bool case_timer(bench *b, const dense_case *c, problem *why);

/* Times each matrix at each order of a list that 0 ends. A quick run takes only the first order. */
static bool time_cases(bench *b, const bench_matrix *matrices, size_t count, const size_t *orders,
                       case_timer *time_case, problem *why)
{
    for (const size_t *n = orders; *n; n++) {
        for (size_t m = 0; m < count; m++) {
            dense_case c;
            const bool ok = dense_case_init(&c, &matrices[m], *n, why) && time_case(b, &c, why);
            dense_case_free(&c);
            if (!ok)
                return false;
        }
        if (b->options->quick)
            break;
    }
    return true;
}

/* Seconds for one case: longer where a call is long. */
static double budget(const bench *b, const dense_case *c)
{
    return bench_budget(b, c->a.n < LARGE_ORDER ? 0.3 : c->a.n < 4000 ? 0.7 : 1.5);
}

/* Every list of calls starts with these. */
enum { GTSV, MEMSET, STREAM, MEMSET_ZEROS, STREAM_ZEROS, BASELINES };

static void set_baselines(const dense_case *c, int threads, fill_arguments *arguments,
                          timed_call *calls)
{
    arguments[GTSV] = (fill_arguments){.on = c};
    calls[GTSV] = fill_by_gtsv(&arguments[GTSV]);
    for (int k = MEMSET; k < BASELINES; k++) {
        const filling how = {.stream = k == STREAM || k == STREAM_ZEROS,
                             .zeros = k >= MEMSET_ZEROS,
                             .threads = threads};
        arguments[k] = (fill_arguments){c, .floor = how};
        calls[k] = fill_by_floor(&arguments[k]);
    }
}

static double floor_seconds(const timed_call *calls)
{
    return fmin(calls[MEMSET].seconds, calls[STREAM].seconds);
}

static double zeroing_seconds(const timed_call *calls)
{
    return fmin(calls[MEMSET_ZEROS].seconds, calls[STREAM_ZEROS].seconds);
}

static void report_time(bench *b, const dense_case *c, const char *subject, double seconds)
{
    double entries = (double)c->a.n * (double)c->a.n;
    dense_case_report(b, c,
                      (bench_row){subject, .threads = 1, .quantity = "ns_per_entry",
                                  .value = 1e9 * seconds / entries});
}

static void report_speedup(bench *b, const dense_case *c, const char *subject, int threads,
                           double ratio, double target)
{
    dense_case_report(b, c,
                      (bench_row){subject, .threads = threads, .quantity = "speedup_over_gtsv",
                                  .value = ratio, .at_least = target});
}

static void report_over_floor(bench *b, const dense_case *c, const char *subject, int threads,
                              double ratio, double target)
{
    dense_case_report(b, c,
                      (bench_row){subject, .threads = threads, .quantity = "time_over_floor",
                                  .value = ratio, .at_most = target});
}

/* A method is called directly only after it has inverted the matrix under the harness's watch. */
static bool set_methods(const method_list *methods, const dense_case *c, fill_arguments *arguments,
                        timed_call *calls, problem *why)
{
    workspace *w = workspace_create(why);
    bool ok = w != NULL;
    for (size_t k = 0; ok && k < methods->count; k++) {
        const tridinv_method *method = methods->items[k];
        attempt result;
        arguments[k] = (fill_arguments){c, .method = method};
        calls[k] = fill_by_method(&arguments[k]);
        if (bench_is_script(method))
            calls[k].run = NULL;
        ok = workspace_invert(w, method, &c->a, (arithmetic){.format = BINARY64}, &result, why);
        if (ok && result.status != STATUS_OK) {
            calls[k].run = NULL;
            fprintf(stderr, "note: %s is not timed at n = %zu: %s\n", method->name, c->a.n,
                    status_names[result.status]);
        }
    }
    workspace_destroy(w);
    return ok;
}

static bool time_methods(bench *b, const dense_case *c, problem *why)
{
    const method_list *methods = &b->options->methods;
    fill_arguments arguments[BASELINES + METHODS_MAX];
    timed_call calls[BASELINES + METHODS_MAX];
    set_baselines(c, 1, arguments, calls);
    calls[GTSV].run = NULL; /* it is one of the methods */
    if (!set_methods(methods, c, arguments + BASELINES, calls + BASELINES, why))
        return false;
    time_in_turns(calls, BASELINES + methods->count, 3 * budget(b, c));
    for (size_t k = 0; k < methods->count; k++) {
        const tridinv_method *method = methods->items[k];
        double seconds = calls[BASELINES + k].seconds;
        if (bench_is_script(method) && !bench_time_script(method, c, budget(b, c), &seconds, why))
            return false;
        report_time(b, c, method->name, seconds);
    }
    report_time(b, c, "floor", floor_seconds(calls));
    report_time(b, c, "zeroing", zeroing_seconds(calls));
    return true;
}

/* On the Laplacian, which meets the assumptions of every built-in method. */
bool bench_methods(bench *b, problem *why)
{
    static const size_t orders[] = {16, 64, 1000, 0};
    return time_cases(b, &timed_matrices[1], 1, orders, time_methods, why);
}

static bool time_kernels(bench *b, const dense_case *c, problem *why)
{
    (void)why;
    fill_arguments arguments[BASELINES + KERNELS];
    timed_call calls[BASELINES + KERNELS];
    set_baselines(c, 1, arguments, calls);
    for (int k = 0; k < KERNELS; k++) {
        arguments[BASELINES + k] = (fill_arguments){c, .options = {.kernel = k + 1, .threads = 1}};
        calls[BASELINES + k] = fill_by_library(&arguments[BASELINES + k]);
    }
    time_in_turns(calls, BASELINES + KERNELS, budget(b, c));
    for (int k = BASELINES; k < BASELINES + KERNELS; k++) {
        const char *name = tridinv_kernel_name(arguments[k].options.kernel);
        report_speedup(b, c, name, 1, calls[GTSV].seconds / calls[k].seconds, 0);
        if (c->a.n >= LARGE_ORDER)
            report_over_floor(b, c, name, 1, calls[k].seconds / floor_seconds(calls), 0);
    }
    return true;
}

bool bench_kernels(bench *b, problem *why)
{
    static const size_t orders[] = {8, 16, 64, 1000, 4000, 0};
    return time_cases(b, timed_matrices, TIMED_MATRICES, orders, time_kernels, why);
}

/* How many times as fast as dgtsv a small inverse is to be; 0 for an order without a target. */
static double speedup_target(size_t n)
{
    switch (n) {
    case 4:
        return 0.5;
    case 8:
        return 1;
    case 16:
        return 2;
    case 64:
        return 10;
    default:
        return 0;
    }
}

enum { LIBRARY = BASELINES, UNALIGNED, KW_EXTENDED, TARGET_CALLS };

static void report_targets(bench *b, const dense_case *c, const timed_call *calls, int threads)
{
    const double gtsv = calls[GTSV].seconds, ours = calls[LIBRARY].seconds;
    const double memory = floor_seconds(calls);
    report_speedup(b, c, "scaled-minors", threads, gtsv / ours, speedup_target(c->a.n));
    if (c->a.n < LARGE_ORDER)
        return;
    report_speedup(b, c, "floor", threads, gtsv / memory, 0);
    report_over_floor(b, c, "scaled-minors", threads, ours / memory, 1.2);
    report_over_floor(b, c, "scaled-minors, unaligned", threads, calls[UNALIGNED].seconds / memory,
                      0);
    dense_case_report(b, c,
                      (bench_row){"scaled-minors", .threads = threads,
                                  .quantity = "time_over_zeroing",
                                  .value = ours / zeroing_seconds(calls)});
    if (calls[KW_EXTENDED].run)
        report_speedup(b, c, "kw-extended", 1, gtsv / calls[KW_EXTENDED].seconds, 0);
}

/* dgtsv and kw-extended have one thread; the library and the floor have `threads`. */
static void time_targets_with(bench *b, const dense_case *c, const tridinv_method *kw_extended,
                              int threads)
{
    fill_arguments arguments[TARGET_CALLS] = {
        [LIBRARY] = {c, .options.threads = threads},
        [UNALIGNED] = {c, .options.threads = threads, .unaligned = true},
        [KW_EXTENDED] = {c, .method = kw_extended},
    };
    timed_call calls[TARGET_CALLS] = {0};
    set_baselines(c, threads, arguments, calls);
    calls[LIBRARY] = fill_by_library(&arguments[LIBRARY]);
    if (c->a.n >= LARGE_ORDER)
        calls[UNALIGNED] = fill_by_library(&arguments[UNALIGNED]);
    if (c->a.n >= LARGE_ORDER && threads == 1)
        calls[KW_EXTENDED] = fill_by_method(&arguments[KW_EXTENDED]);
    time_in_turns(calls, TARGET_CALLS, budget(b, c));
    report_targets(b, c, calls, threads);
}

static bool time_targets(bench *b, const dense_case *c, problem *why)
{
    const tridinv_method *kw_extended = methods_find("kw-extended", why);
    if (!kw_extended)
        return false;
    time_targets_with(b, c, kw_extended, 1);
    if (c->a.n >= 4000 && parallel_default_threads() >= 2)
        time_targets_with(b, c, kw_extended, 2);
    return true;
}

bool bench_targets(bench *b, problem *why)
{
    static const size_t orders[] = {4, 8, 16, 64, 1000, 4000, 8000, 0};
    return time_cases(b, timed_matrices, TIMED_MATRICES, orders, time_targets, why);
}
