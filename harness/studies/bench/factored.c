/* The part "factored": time and memory of the O(n) form. Each matrix has a process of its own, so
 * that its peak memory is known. */
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/platform.h"
#include "harness/io/cleanup.h"
#include "harness/io/progress.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/matrices.h"

static const bench_matrix matrices[] = {
    {"random", "random"},
    {"laplacian", "toeplitz"},
    {"decaying", "toeplitz:sub=1,diag=2016,super=1"},
    {"oscillating", "toeplitz:sub=1,diag=0.3,super=1"},
    {"cancelling", "toeplitz:sub=0.9,diag=0.9,super=0.9"},
    {"diagonal", "toeplitz:sub=0,diag=3,super=0"},
};

/* What the child leaves in shared memory. */
typedef struct {
    bool ok;
    problem why;
    double seconds;
    tridinv_effort effort;
} measurement;

/* Times the factoring, the diagonal and cond together. The diagonal overwrites that of A. */
static bool measure(const char *recipe, size_t n, measurement *m)
{
    tridiag a = {0};
    if (!bench_generate(recipe, n, 0, &a, &m->why))
        return false;
    tridinv_factors *factors;
    double start = clock_seconds(), log_cond;
    tridinv_status status =
        tridinv_factor(n, a.dl, a.d, a.du, &(tridinv_options){.effort = &m->effort}, &factors);
    if (status == TRIDINV_OK)
        status = tridinv_diagonal(factors, a.d);
    if (status == TRIDINV_OK)
        status = tridinv_cond(factors, TRIDINV_NORM_1, NULL, &log_cond);
    tridinv_free(factors);
    m->seconds = clock_seconds() - start;
    tridiag_free(&a);
    return bench_check_status(status, recipe, &m->why);
}

static bool measure_in_child(const char *recipe, size_t n, measurement *m, double *gigabytes,
                             problem *why)
{
    /* This stays unless the child lives to overwrite it. */
    m->ok = false;
    problem_set(&m->why, PROBLEM_SYSTEM, "the process that factors %s died", recipe);
    pid_t child = cleanup_fork();
    if (child == 0) {
        m->ok = measure(recipe, n, m);
        _exit(0);
    }
    int status;
    double peak_bytes;
    if (child < 0 || !cleanup_wait(child, &status, &peak_bytes))
        return fail_errno(why, "cannot run a process");
    *gigabytes = peak_bytes / 1e9;
    if (!m->ok)
        *why = m->why;
    return m->ok;
}

static bool report_matrix(bench *b, const bench_matrix *matrix, measurement *m, problem *why)
{
    const size_t n = b->options->quick ? 1000 : 10000000;
    double gigabytes = NAN;
    if (!measure_in_child(matrix->spec, n, m, &gigabytes, why))
        return false;
    const char *subject = "scaled-minors", *name = matrix->name;
    bench_add(b, (bench_row){subject, name, n, 1, "seconds", m->seconds, .at_most = 5});
    bench_add(b, (bench_row){subject, name, n, 1, "peak_gigabytes", gigabytes, .at_most = 2});
    bench_add(b,
              (bench_row){subject, name, n, 1, "fallback_bits", .value = (double)m->effort.bits});
    return true;
}

bool bench_factored(bench *b, problem *why)
{
    measurement *m = platform_map(sizeof *m, true);
    if (!m)
        return fail_memory(why);
    bool ok = true;
    for (size_t k = 0; ok && k < sizeof matrices / sizeof *matrices; k++)
        ok = report_matrix(b, &matrices[k], m, why);
    munmap(m, sizeof *m);
    return ok;
}
