#include "harness/studies/bench/track.h"

#include <stdio.h>

#include "generators/spec.h"
#include "harness/studies/bench/floor.h"

#ifdef _OPENMP
#include <omp.h>
#endif

const bench_matrix timed_matrices[TIMED_MATRICES] = {
    {"random", "random"},
    {"laplacian", "toeplitz"},
    {"decaying", "toeplitz:sub=1,diag=2016,super=1"},
};

static bool set_count(spec *s, const char *key, size_t count, problem *why)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", count);
    return count == 0 || spec_set(s, key, digits, why);
}

bool bench_generate(const char *recipe, size_t n, size_t seed, tridiag *a, problem *why)
{
    spec *s = spec_parse(recipe, why);
    bool ok = s && set_count(s, "n", n, why) && set_count(s, "seed", seed, why) &&
              spec_check(s, why) && spec_generate(s, a, why);
    spec_destroy(s);
    return ok;
}

bool track_init(track *t, const bench_matrix *matrix, size_t n, problem *why)
{
    *t = (track){.name = matrix->name};
    /* The extra row and column leave room for the unaligned X. */
    if (!bench_generate(matrix->spec, n, 0, &t->a, why) || !dense_init(&t->x, n + 1, BINARY64, why))
        return false;
    floor_write(t->x.data, dense_bytes(&t->x), (filling){.threads = 1}); /* faults the pages in */
    t->x.n = n;
    t->x.ld = dense_shape(n, BINARY64).ld;
    return true;
}

void track_free(track *t)
{
    tridiag_free(&t->a);
    dense_free(&t->x);
}

static void run_method(void *context)
{
    const entrant *e = context;
    const tridiag *a = &e->track->a;
    e->method->binary64(a->n, a->dl, a->d, a->du, e->track->x.data, e->track->x.ld);
}

runner method_runner(entrant *e)
{
#ifdef _OPENMP
    omp_set_num_threads(e->threads);
#endif
    return (runner){.run = run_method, .context = e};
}

static void run_library(void *context)
{
    const entrant *e = context;
    const tridiag *a = &e->track->a;
    const tridinv_options options = {.kernel = e->kernel, .threads = e->threads};
    double *x = e->track->x.data;
    tridinv_invert_with(a->n, a->dl, a->d, a->du, x + e->unaligned,
                        e->unaligned ? a->n + 1 : e->track->x.ld, &options);
}

runner library_runner(entrant *e)
{
    return (runner){.run = tridinv_kernel_available(e->kernel) ? run_library : NULL, .context = e};
}

static void run_floor(void *context)
{
    const entrant *e = context;
    const dense *x = &e->track->x;
    floor_write(x->data, x->n * x->n * sizeof(double), (filling){e->stream, e->zeros, e->threads});
}

runner floor_runner(entrant *e)
{
    return (runner){.run = run_floor, .context = e};
}

void track_report(bench *b, const track *t, bench_row row)
{
    row.matrix = t->name;
    row.n = t->a.n;
    bench_add(b, row);
}
