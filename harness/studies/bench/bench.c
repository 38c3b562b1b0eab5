#include "harness/studies/bench/bench.h"

#include <math.h>

#include "harness/engine/folders/folder.h"
#include "harness/io/progress.h"
#include "harness/studies/bench/scripts.h"
#include "tridinv.h"

static const struct {
    const char *name;
    bench_part *run;
} parts[] = {
    {"methods", bench_methods},           /* every method, side by side */
    {"kernels", bench_kernels},           /* the library's kernels */
    {"fallbacks", bench_fallbacks},       /* how often double-double is not enough */
    {"factored", bench_factored},         /* the O(n) form */
    {"targets", bench_targets},           /* the library against dgtsv and the floor */
    {"batch", bench_batch},               /* many small inverses */
    {"band", bench_band},                 /* the diagonal and the factors against dpttrf */
    {"solve", bench_solve},               /* solutions against dgtsv */
    {"cancellation", bench_cancellation}, /* the fallback at its dearest */
    {"scoring", bench_scoring},           /* the fast path against MPFR, the oracle against Arb */
    {"runs", bench_runs},                 /* the rate and the memory of whole runs */
    {"scripts", bench_scripts},           /* the round trip to an interpreter */
    {"arithmetic", bench_arithmetic},     /* simulated formats against dgtsv and MPFR */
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

/* Whole numbers in full, others to so many digits, and nothing for NaN. */
static void add_number(table *t, double value, int digits)
{
    if (isnan(value))
        table_add(t, "%s", "");
    else if (fabs(value) >= pow(10, digits) && fabs(value) < 1e15)
        table_add(t, "%.0f", value);
    else
        table_add(t, "%.*g", digits, value);
}

static bool is_met(const bench_row *row)
{
    return row->at_least != 0 ? row->value >= row->at_least : row->value <= row->at_most;
}

static bool is_judged(const bench_row *row)
{
    return (row->at_least != 0 || row->at_most != 0) && !isnan(row->value);
}

static void add_cells(table *t, const char *part, const bench_row *row, int digits)
{
    double target = row->at_least != 0 ? row->at_least : row->at_most;
    const char *relation = row->at_least != 0 ? "at least" : "at most";
    const char *verdict = is_met(row) ? "yes" : "no";
    table_add(t, "%s", part);
    table_add(t, "%s", row->subject);
    table_add(t, "%s", row->matrix ? row->matrix : "");
    add_number(t, row->n ? (double)row->n : NAN, digits);
    table_add(t, "%d", row->threads);
    table_add(t, "%s", row->quantity);
    add_number(t, row->value, digits);
    table_add(t, "%s", target != 0 ? relation : "");
    add_number(t, target != 0 ? target : NAN, digits);
    table_add(t, "%s", is_judged(row) ? verdict : "");
}

void bench_add(bench *b, bench_row row)
{
    if (b->options->quick)
        row.at_least = row.at_most = 0;
    b->targets += is_judged(&row);
    b->met += is_judged(&row) && is_met(&row);
    add_cells(&b->shown, b->part, &row, 3);
    add_cells(&b->csv, b->part, &row, 6);
}

static bool run_parts(bench *b, problem *why)
{
    progress meter;
    progress_start(&meter, "bench", __builtin_popcount(b->options->parts), 0);
    bool ok = true;
    for (size_t k = 0; ok && k < PART_COUNT; k++) {
        if (!(b->options->parts >> k & 1))
            continue;
        b->part = parts[k].name;
        ok = parts[k].run(b, why);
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
