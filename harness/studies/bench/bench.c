#include "harness/studies/bench/bench.h"

#include "harness/engine/folders/folder.h"
#include "harness/io/progress.h"
#include "harness/studies/bench/scripts.h"

/* `tridinv bench --help` describes them. */
static const struct {
    const char *name;
    bench_part *run;
} parts[] = {
    {"methods", bench_methods},
    {"kernels", bench_kernels},
    {"fallbacks", bench_fallbacks},
    {"factored", bench_factored},
    {"targets", bench_targets},
    {"batch", bench_batch},
    {"band", bench_band},
    {"solve", bench_solve},
    {"solve-batch", bench_solve_batch},
    {"complex", bench_complex},
    {"cancellation", bench_cancellation},
    {"scoring", bench_scoring},
    {"runs", bench_runs},
    {"assess", bench_assess},
    {"scripts", bench_scripts},
    {"arithmetic", bench_arithmetic},
};
enum { PART_COUNT = sizeof parts / sizeof *parts };

void bench_part_names(const char *names[BENCH_MAX_PARTS + 1])
{
    for (size_t k = 0; k < PART_COUNT; k++)
        names[k] = parts[k].name;
    names[PART_COUNT] = NULL;
}

static void add_header(table *t)
{
    t->align = "lllrrlrlrl";
    table_add_header(t, "part,subject,matrix,n,threads,quantity,value,relation,target,met");
}

double bench_budget(const bench *b, double seconds)
{
    return b->options->quick ? 0 : seconds;
}

bool bench_check_status(tridinv_status status, const char *matrix, problem *why)
{
    if (status != TRIDINV_OK)
        return fail_as(why, PROBLEM_SYSTEM, "%s: %s", matrix, tridinv_status_message(status));
    return true;
}

static bool run_parts(bench *b, problem *why)
{
    progress meter;
    progress_start(&meter, "bench", __builtin_popcount(b->options->parts), 0);
    bool ok = true;
    for (size_t k = 0; ok && k < PART_COUNT; k++) {
        if (!(b->options->parts >> k & 1))
            continue;
        ok = parts[k].run(b, why);
        if (!bench_finish_part(b, parts[k].name, why))
            ok = false;
        progress_add(&meter, 1);
    }
    progress_finish(&meter);
    return ok;
}

static json_t *settings_of(const bench_options *options)
{
    json_t *names = json_array(), *methods = json_array();
    int failed = 0;
    for (size_t k = 0; k < PART_COUNT; k++)
        if (options->parts >> k & 1)
            failed |= json_array_append_new(names, json_string(parts[k].name));
    for (size_t k = 0; k < options->methods.count; k++)
        failed |= json_array_append_new(methods, json_string(options->methods.items[k]->name));
    json_t *settings =
        json_pack("{so so sb}", "parts", names, "methods", methods, "quick", (int)options->quick);
    if (failed)
        json_decref(settings);
    return failed ? NULL : settings;
}

static bool save(const bench *b, const char *kernel, folder *f, problem *why)
{
    text csv = {0};
    table_format_csv(&b->csv, &csv);
    bool ok = folder_save(f, "bench.csv", &csv, why) &&
              folder_finish(f,
                            json_pack("{ss sI sI}", "kernel", kernel, "targets",
                                      (json_int_t)b->targets, "met", (json_int_t)b->met),
                            why);
    text_free(&csv);
    return ok;
}

bool bench_study(const bench_options *options, text *shown, problem *why)
{
    const char *kernel = tridinv_kernel_name(tridinv_default_kernel());
    folder *f = NULL;
    if (options->path) {
        f = folder_open(options->path, "bench", settings_of(options), options->force, why);
        f = folder_expect(f, (const char *const[]){"bench.csv", NULL}, why);
        if (!f)
            return false;
    }
    bench b = {.options = options};
    add_header(&b.shown);
    add_header(&b.csv);
    bool ok = run_parts(&b, why) && (!f || save(&b, kernel, f, why));
    table_format(&b.shown, shown);
    text_printf(shown, "\nThe default kernel is %s.", kernel);
    if (b.targets)
        text_printf(shown, " %zu of %zu targets are met.", b.met, b.targets);
    text_putc(shown, '\n');
    table_free(&b.shown);
    table_free(&b.csv);
    folder_close(f);
    return ok;
}
