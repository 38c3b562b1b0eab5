#include "harness/studies/bench/dense_case.h"

#include "harness/studies/bench/gtsv.h"

#ifdef _OPENMP
#include <omp.h>
#endif

bool dense_case_init(dense_case *c, const bench_matrix *matrix, size_t n, problem *why)
{
    *c = (dense_case){.name = matrix->name};
    if (!bench_generate(matrix->spec, n, 0, &c->a, why) || !real_array_init(&c->scratch, n, 3, why))
        return false;
    /* The extra row and column leave room for the unaligned X. */
    if (!dense_init(&c->x, n + 1, BINARY64, why))
        return false;
    floor_write(c->x.data, dense_bytes(&c->x), (filling){.threads = 1}); /* faults the pages in */
    c->x.n = n;
    c->x.ld = dense_shape(n, BINARY64).ld;
    return true;
}

void dense_case_free(dense_case *c)
{
    tridiag_free(&c->a);
    dense_free(&c->x);
    real_array_free(&c->scratch);
}

void dense_case_report(bench *b, const dense_case *c, bench_row row)
{
    row.matrix = c->name;
    row.n = c->a.n;
    bench_add(b, row);
}

static void run_gtsv(void *context)
{
    const fill_arguments *f = context;
    gtsv_invert(&f->on->a, f->on->scratch.data, f->on->x.data, f->on->x.ld);
}

timed_call fill_by_gtsv(fill_arguments *arguments)
{
    return (timed_call){run_gtsv, .context = arguments};
}

static void run_method(void *context)
{
    const fill_arguments *f = context;
    const tridiag *a = &f->on->a;
    f->method->binary64(a->n, a->dl, a->d, a->du, f->on->x.data, f->on->x.ld);
}

timed_call fill_by_method(fill_arguments *arguments)
{
#ifdef _OPENMP
    omp_set_num_threads(1);
#endif
    return (timed_call){run_method, .context = arguments};
}

static void run_library(void *context)
{
    const fill_arguments *f = context;
    const tridiag *a = &f->on->a;
    double *x = f->on->x.data;
    const size_t ldx = f->unaligned ? a->n + 1 : f->on->x.ld;
    tridinv_invert_with(a->n, a->dl, a->d, a->du, x + f->unaligned, ldx, &f->options);
}

timed_call fill_by_library(fill_arguments *arguments)
{
    const bool is_available = tridinv_kernel_available(arguments->options.kernel);
    return (timed_call){is_available ? run_library : NULL, .context = arguments};
}

static void run_floor(void *context)
{
    const fill_arguments *f = context;
    const dense *x = &f->on->x;
    floor_write(x->data, x->n * x->n * sizeof(double), f->floor);
}

timed_call fill_by_floor(fill_arguments *arguments)
{
    return (timed_call){run_floor, .context = arguments};
}
