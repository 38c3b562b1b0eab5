/* The benchmark: a list of parts, each of which appends rows of one shape. docs/performance.md
 * describes the columns. */
#ifndef HARNESS_STUDIES_BENCH_BENCH_H
#define HARNESS_STUDIES_BENCH_BENCH_H

#include "harness/engine/trials/methods.h"
#include "harness/io/table.h"
#include "tridinv.h"

typedef struct {
    unsigned parts;      /* bit k stands for part k */
    method_list methods; /* for the parts "methods" and "assess" */
    bool quick;          /* small sizes and few repeats: it shows that all runs, and no more */
    const char *path;    /* of the folder for bench.csv; may be NULL */
    bool force;
} bench_options;

enum { BENCH_MAX_PARTS = 24 };

/* Writes the names of the parts, and NULL after them. */
void bench_part_names(const char *names[BENCH_MAX_PARTS + 1]);

/* Runs the parts, and appends the table for people to `shown`. A missed target is a row. */
bool bench_study(const bench_options *options, text *shown, problem *why);

/* ---- For the parts ---- */

/* The library's kernels are numbered from 1. */
enum { KERNELS = TRIDINV_KERNEL_AVX512 };

typedef struct {
    const char *subject; /* what was measured: a method, a kernel, a stage */
    const char *matrix;  /* a short name; may be NULL */
    size_t n;            /* 0 if there is none */
    int threads;
    const char *quantity;
    double value;             /* NaN if it could not be measured */
    double at_least, at_most; /* the target: one of them, or neither. 0 means none. */
} bench_row;

typedef struct {
    const bench_options *options;
    bench_row *rows; /* of the part that is running; each owns its subject */
    size_t row_count;
    bool lacks_memory;
    table shown, csv;
    size_t targets, met;
} bench;

/* The subject is copied. A quick run drops the target, since its figures mean nothing. */
void bench_add(bench *b, bench_row row);

/* Moves the part's rows into the tables. Rows with the same quantity and the same target are one
 * claim: only the worst of them keeps the target, and the others stay as measurements. */
bool bench_finish_part(bench *b, const char *part, problem *why);

/* The seconds for time_in_turns: none in a quick run. */
double bench_budget(const bench *b, double seconds);

/* A call of the library that failed has no time worth reporting. */
bool bench_check_status(tridinv_status status, const char *matrix, problem *why);

typedef bool bench_part(bench *b, problem *why);
bench_part bench_methods, bench_targets, bench_kernels, bench_fallbacks, bench_factored;
bench_part bench_batch, bench_band, bench_solve, bench_cancellation, bench_scoring, bench_runs;
bench_part bench_arithmetic, bench_solve_batch, bench_complex, bench_assess;

#endif
