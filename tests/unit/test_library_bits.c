/* The same bits from every kernel, function, layout, thread and floating-point environment. */
#include <fenv.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/calling.h"
#include "tests/support/straining.h"
#include "tests/support/testing.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

static void *element(const dense *x, size_t i, size_t j)
{
    return (char *)x->data + (i + j * x->ld) * format_size(x->precision);
}

/* Long runs, short runs, subnormal tails, segments and huge entries, in turn. */
static tridiag varied_matrix(rng *r, size_t n, const float_format *p)
{
    static const char *const specs[] = {"random:seed=3", "toeplitz:sub=1,diag=2016,super=-3",
                                        "toeplitz:sub=1e-20,diag=1,super=0",
                                        "random:dist=decades,decades=60", "random:scale=1e-290"};
    size_t choice = rng_below(r, 9);
    if (choice >= (p == BINARY64 ? 5 : 4))
        return straining_matrix(r, n, p);
    tridiag full = sample_of_spec("%s,n=%zu", specs[choice], n), a;
    require(tridiag_copy(&a, &full, p));
    tridiag_free(&full);
    return a;
}

/* Into `expected`, one entry at a time: the plain path that the kernels must agree with. */
static tridinv_status by_entries(const tridinv_factors *f, const dense *expected, size_t top,
                                 size_t left, size_t rows, size_t columns)
{
    tridinv_status worst = TRIDINV_OK;
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            worst |= expected->precision == BINARY64
                         ? tridinv_entry(f, top + i, left + j, element(expected, i, j))
                         : tridinv_entryf(f, top + i, left + j, element(expected, i, j));
    return worst;
}

/* Two blank arrays, and views of them at one random offset and leading dimension. */
typedef struct {
    dense memory[2], expected, found;
} canvas;

static canvas canvas_create(rng *r, size_t n, size_t rows, const float_format *p)
{
    canvas c = {.memory = {blank_inverse(n + 20, p), blank_inverse(n + 20, p)}};
    size_t offset = rng_below(r, 16), ld = rows + (rng_below(r, 2) ? rng_below(r, 20) : 0);
    c.expected = (dense){n, ld, p, element(&c.memory[0], offset, 0)};
    c.found = (dense){n, ld, p, element(&c.memory[1], offset, 0)};
    return c;
}

/* The padding and the surroundings are compared too. */
static void canvas_compare(const canvas *c)
{
    require(memcmp(c->memory[0].data, c->memory[1].data, dense_bytes(&c->memory[0])) == 0);
    memset(c->memory[1].data, 0xff, dense_bytes(&c->memory[1]));
}

static void canvas_free(canvas *c)
{
    dense_free(&c->memory[0]);
    dense_free(&c->memory[1]);
}

/* Steps through every available kernel with both kinds of stores, starting from zeroed options. */
static bool next_options(tridinv_options *o)
{
    o->stores =
        o->stores == TRIDINV_STORES_CACHED ? TRIDINV_STORES_STREAMING : TRIDINV_STORES_CACHED;
    o->kernel += o->stores == TRIDINV_STORES_CACHED;
    return tridinv_kernel_available(o->kernel);
}

static void check_whole(rng *r, const tridiag *a, const float_format *p, const tridinv_factors *f,
                        int threads)
{
    canvas c = canvas_create(r, a->n, a->n, p);
    tridinv_status status = by_entries(f, &c.expected, 0, 0, a->n, a->n);
    for (tridinv_options o = {.threads = threads}; next_options(&o);) {
        require(call_invert(a, &c.found, &o) == status);
        canvas_compare(&c);
    }
    canvas_free(&c);
}

static void check_block(rng *r, const tridiag *a, const float_format *p, const tridinv_factors *f)
{
    size_t i = rng_below(r, a->n + 1), rows = rng_below(r, a->n - i + 1);
    size_t j = rng_below(r, a->n + 1), columns = rng_below(r, a->n - j + 1);
    canvas c = canvas_create(r, a->n, rows, p);
    tridinv_status status = by_entries(f, &c.expected, i, j, rows, columns);
    for (tridinv_options o = {0}; next_options(&o);) {
        tridinv_factors *g;
        require(call_factor(a, p, &o, &g) == TRIDINV_OK);
        require(status == (p == BINARY64
                               ? tridinv_block(g, i, j, rows, columns, c.found.data, c.found.ld)
                               : tridinv_blockf(g, i, j, rows, columns, c.found.data, c.found.ld)));
        canvas_compare(&c);
        tridinv_free(g);
    }
    canvas_free(&c);
}

static void check_vectors(rng *r, size_t n, const float_format *p, const tridinv_factors *f)
{
    const size_t k = rng_below(r, n);
    canvas c = canvas_create(r, n, 1, p);
    void *x = c.found.data;
    c.expected.ld = 1;
    require(by_entries(f, &c.expected, 0, k, n, 1) ==
            (p == BINARY64 ? tridinv_column(f, k, x) : tridinv_columnf(f, k, x)));
    canvas_compare(&c);
    require(by_entries(f, &c.expected, k, 0, 1, n) ==
            (p == BINARY64 ? tridinv_row(f, k, x) : tridinv_rowf(f, k, x)));
    canvas_compare(&c);
    tridinv_status worst = TRIDINV_OK;
    for (size_t i = 0; i < n; i++)
        worst |= by_entries(f, &(dense){1, 1, p, element(&c.expected, i, 0)}, i, i, 1, 1);
    require(worst == (p == BINARY64 ? tridinv_diagonal(f, x) : tridinv_diagonalf(f, x)));
    canvas_compare(&c);
    canvas_free(&c);
}

TEST(kernels_and_functions_agree)
{
    rng r = rng_seeded(1, 0);
    for (size_t round = 0; round < test_rounds(800); round++) {
        const float_format *p = &native_formats[round % 2];
        tridiag a = varied_matrix(&r, 1 + rng_below(&r, round % 8 < 2 ? 220 : 40), p);
        tridinv_factors *f;
        if (call_factor(&a, p, NULL, &f) == TRIDINV_OK) {
            check_whole(&r, &a, p, f, 1);
            check_block(&r, &a, p, f);
            check_vectors(&r, a.n, p, f);
        }
        tridinv_free(f);
        tridiag_free(&a);
    }
}

/* Large enough for three threads, with subnormal entries in every column. */
static tridiag large_matrix(void)
{
    return sample_of_spec("toeplitz:n=901,sub=1,diag=9,super=0.7");
}

TEST(threads_agree)
{
    rng r = rng_seeded(2, 0);
    tridiag a = large_matrix();
    tridinv_factors *f;
    require(call_factor(&a, BINARY64, NULL, &f) == TRIDINV_OK);
    for (int threads = 2; threads <= 3; threads++)
        check_whole(&r, &a, BINARY64, f, threads);
    tridinv_free(f);
    tridiag_free(&a);
}

TEST(a_symmetric_matrix_has_a_symmetric_inverse)
{
    rng r = rng_seeded(3, 0);
    for (size_t round = 0; round < test_rounds(300); round++) {
        tridiag a = varied_matrix(&r, 1 + rng_below(&r, 30), BINARY64);
        memcpy(a.dl, a.du, a.n * sizeof *a.dl);
        dense x = blank_inverse(a.n, BINARY64);
        call_invert(&a, &x, NULL);
        for (size_t j = 0; j < a.n; j++)
            for (size_t i = 0; i < j; i++)
                assert_memory_equal(element(&x, i, j), element(&x, j, i), sizeof(double));
        dense_free(&x);
        tridiag_free(&a);
    }
}

typedef struct {
    tridiag a;
    dense expected;
} job;

static job job_create(tridiag a)
{
    job j = {a, blank_inverse(a.n, BINARY64)};
    require(call_invert(&a, &j.expected, &(tridinv_options){.threads = 1}) == TRIDINV_OK);
    return j;
}

static void job_free(job *j)
{
    tridiag_free(&j->a);
    dense_free(&j->expected);
}

/* Returns the job if two threads get its bits, and else NULL. */
static void *job_repeat(void *context)
{
    const job *j = context;
    dense x = blank_inverse(j->a.n, BINARY64);
    bool same = tridinv_invert_with(j->a.n, j->a.dl, j->a.d, j->a.du, x.data, x.ld,
                                    &(tridinv_options){.threads = 2}) == TRIDINV_OK &&
                memcmp(x.data, j->expected.data, dense_bytes(&x)) == 0;
    dense_free(&x);
    return same ? context : NULL;
}

static void spoil_environment(int rounding)
{
    fesetround(rounding);
    feclearexcept(FE_ALL_EXCEPT);
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040); /* flush to zero, and denormals are zero */
    feenableexcept(FE_ALL_EXCEPT);
#endif
}

/* The OpenMP threads of the caller are spoilt too, since the library will use the same. */
static void set_every_environment(int rounding, bool spoilt)
{
#ifdef _OPENMP
#pragma omp parallel num_threads(2)
#endif
    if (spoilt)
        spoil_environment(rounding);
    else
        fesetenv(FE_DFL_ENV);
}

TEST(the_callers_environment_has_no_effect_and_is_kept)
{
    static const int roundings[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    job jobs[] = {job_create(large_matrix()),
                  job_create(sample_of_spec("toeplitz:n=9,sub=1e-310,diag=1,super=-1e-315"))};
    for (size_t k = 0; k < 6; k++) {
        set_every_environment(roundings[k % 3], true);
        fenv_t before = {0}, after = {0};
        fegetenv(&before);
        bool same = job_repeat(&jobs[k / 3]) != NULL;
        fegetenv(&after);
        set_every_environment(FE_TONEAREST, false);
        require(same);
        assert_memory_equal(&before, &after, sizeof before);
    }
    job_free(&jobs[0]);
    job_free(&jobs[1]);
}

TEST(callers_may_be_concurrent)
{
    job j = job_create(sample_of_spec("hard-case:name=cancelling,n=600"));
    pthread_t callers[4];
    for (size_t k = 0; k < 4; k++)
        require(pthread_create(&callers[k], NULL, job_repeat, &j) == 0);
    for (size_t k = 0; k < 4; k++) {
        void *result;
        require(pthread_join(callers[k], &result) == 0 && result);
    }
    job_free(&j);
}

TEST(a_forked_child_does_not_hang)
{
    job j = job_create(large_matrix());
    require(job_repeat(&j));
    pid_t child = fork();
    if (child == 0) {
        alarm(20);
        _exit(job_repeat(&j) ? 0 : 1);
    }
    int status;
    require(child > 0 && waitpid(child, &status, 0) == child && status == 0);
    job_free(&j);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_and_functions_agree),
        cmocka_unit_test(threads_agree),
        cmocka_unit_test(a_symmetric_matrix_has_a_symmetric_inverse),
        cmocka_unit_test(the_callers_environment_has_no_effect_and_is_kept),
        cmocka_unit_test(callers_may_be_concurrent),
        cmocka_unit_test(a_forked_child_does_not_hang),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
