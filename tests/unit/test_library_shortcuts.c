/* The batch and the band take shortcuts, and must have the bits of the factors all the same. */
#include <math.h>
#include <string.h>

#include "tests/support/calling.h"
#include "tests/support/straining.h"
#include "tests/support/testing.h"

/* Exactly so many numbers, with all bits set, so that the address sanitizer sees an overrun. */
static dense blank_vector(size_t count, const float_format *p)
{
    dense v = {count, count, p, malloc(count ? count * format_size(p) : 1)};
    require(v.data);
    memset(v.data, 0xff, count * format_size(p));
    return v;
}

static void require_same_and_free(dense *found, dense *expected)
{
    require(memcmp(found->data, expected->data, found->n * format_size(found->precision)) == 0);
    free(found->data);
    free(expected->data);
}

/* Matrices back to back. */
typedef struct {
    size_t count, n;
    dense dl, d, du;
} batch;

static batch batch_create(size_t count, size_t n, const float_format *p)
{
    return (batch){count, n, blank_vector(count * (n - 1), p), blank_vector(count * n, p),
                   blank_vector(count * (n - 1), p)};
}

static void batch_put(batch *b, size_t k, const tridiag *a)
{
    for (size_t i = 0; i < b->n; i++)
        dense_set(&b->d, k * b->n + i, 0, a->d[i]);
    for (size_t i = 0; i + 1 < b->n; i++) {
        dense_set(&b->dl, k * (b->n - 1) + i, 0, a->dl[i]);
        dense_set(&b->du, k * (b->n - 1) + i, 0, a->du[i]);
    }
}

static void batch_free(batch *b)
{
    free(b->dl.data);
    free(b->d.data);
    free(b->du.data);
}

/* Sets x[at] = X(i,j), and *status if that overflows. */
static void take_entry(const tridinv_factors *f, size_t i, size_t j, dense *x, size_t at,
                       tridinv_status *status)
{
    if (x->precision == BINARY64)
        *status |= tridinv_entry(f, i, j, (double *)x->data + at);
    else
        *status |= tridinv_entryf(f, i, j, (float *)x->data + at);
}

/* Plain ones, ones on both sides of the limits of the shortcuts, and hostile ones. */
static tridiag mixed_matrix(rng *r, size_t n, const float_format *p)
{
    if (rng_below(r, 3) == 0)
        return straining_matrix(r, n, p);
    tridiag full = sample_matrix(r, SAMPLE_UNIFORM, n), a;
    const int reach = p == BINARY64 ? 300 : 100;
    double *diagonals[] = {full.dl, full.d, full.du};
    for (size_t k = rng_below(r, 2) ? 0 : 3; k < 3; k++) {
        int exponent =
            ((int)rng_below(r, 2 * (uint64_t)reach) - reach) / (int)(1 + rng_below(r, n));
        for (size_t i = 0; i < n; i++)
            diagonals[k][i] = ldexp(diagonals[k][i], exponent);
    }
    require(tridiag_copy(&a, &full, p));
    tridiag_free(&full);
    return a;
}

/* Returns the statuses that it met, as bits. */
static unsigned check_batch(rng *r, size_t count, size_t n, const float_format *p,
                            tridinv_options options)
{
    batch b = batch_create(count, n, p);
    dense expected = blank_vector(count * n * n, p), found = blank_vector(count * n * n, p);
    tridinv_status *wanted = calloc(2 * count, sizeof *wanted), first = TRIDINV_OK;
    require(wanted);
    tridinv_effort effort, total = {0};
    unsigned met = 0;
    for (size_t k = 0; k < count; k++) {
        tridiag a = mixed_matrix(r, n, p);
        if (rng_below(r, 50) == 0)
            a.d[rng_below(r, n)] = NAN;
        batch_put(&b, k, &a);
        tridinv_factors *f;
        wanted[k] = call_factor(&a, p, &(tridinv_options){.effort = &effort}, &f);
        for (size_t at = 0; f && at < n * n; at++)
            take_entry(f, at % n, at / n, &expected, k * n * n + at, &wanted[k]);
        first = first != TRIDINV_OK ? first : wanted[k];
        total.work += effort.work;
        total.bits = effort.bits > total.bits ? effort.bits : total.bits;
        met |= 1U << wanted[k];
        tridinv_free(f);
        tridiag_free(&a);
    }
    tridinv_status *statuses = wanted + count;
    options.effort = &effort;
    if (p == BINARY64)
        require(first == tridinv_invert_batch(count, n, b.dl.data, b.d.data, b.du.data, found.data,
                                              statuses, &options));
    else
        require(first == tridinv_invert_batchf(count, n, b.dl.data, b.d.data, b.du.data, found.data,
                                               statuses, &options));
    assert_memory_equal(statuses, wanted, count * sizeof *wanted);
    require(effort.bits == total.bits && effort.work == total.work);
    require_same_and_free(&found, &expected);
    batch_free(&b);
    free(wanted);
    return met;
}

static tridinv_options any_kernel(rng *r)
{
    tridinv_kernel kernel = (tridinv_kernel)(1 + rng_below(r, TRIDINV_KERNEL_AVX512));
    return (tridinv_options){.kernel = tridinv_kernel_available(kernel) ? kernel : 0};
}

TEST(a_batch_has_the_bits_and_statuses_of_its_matrices)
{
    rng r = rng_seeded(1, 0);
    unsigned met = 0;
    for (size_t round = 0; round < test_rounds(1200); round++) {
        size_t n = 1 + rng_below(&r, round % 4 < 2 ? 8 : 35);
        met |=
            check_batch(&r, 1 + rng_below(&r, 19), n, &native_formats[round % 2], any_kernel(&r));
    }
    require(met == (1U << (TRIDINV_NOT_FINITE + 1)) - 1);
}

TEST(threads_share_a_large_batch)
{
    rng r = rng_seeded(2, 0);
    check_batch(&r, 2501, 5, BINARY64, (tridinv_options){.threads = 3});
}

/* Bits 0 and 1 of `wanted` ask for xl and xu. */
static void check_band(const tridiag *a, const float_format *p, unsigned wanted,
                       tridinv_options options)
{
    const size_t n = a->n;
    dense expected[3], found[3]; /* xl, xd and xu */
    for (size_t k = 0; k < 3; k++) {
        expected[k] = blank_vector(k == 1 ? n : n - 1, p);
        found[k] = blank_vector(k == 1 ? n : n - 1, p);
    }
    tridinv_factors *f;
    tridinv_status status = call_factor(a, p, NULL, &f);
    for (size_t i = 0; f && i < n; i++) {
        take_entry(f, i, i, &expected[1], i, &status);
        if (i + 1 < n && wanted & 1)
            take_entry(f, i + 1, i, &expected[0], i, &status);
        if (i + 1 < n && wanted & 2)
            take_entry(f, i, i + 1, &expected[2], i, &status);
    }
    tridinv_free(f);

    batch b = batch_create(1, n, p);
    batch_put(&b, 0, a);
    void *xl = wanted & 1 ? found[0].data : NULL, *xu = wanted & 2 ? found[2].data : NULL;
    if (p == BINARY64)
        require(status == tridinv_invert_band(n, b.dl.data, b.d.data, b.du.data, xl, found[1].data,
                                              xu, &options));
    else
        require(status == tridinv_invert_bandf(n, b.dl.data, b.d.data, b.du.data, xl, found[1].data,
                                               xu, &options));
    for (size_t k = 0; k < 3; k++)
        require_same_and_free(&found[k], &expected[k]);
    batch_free(&b);
}

TEST(the_band_has_the_bits_of_the_factors)
{
    rng r = rng_seeded(3, 0);
    for (size_t round = 0; round < test_rounds(4000); round++) {
        const float_format *p = &native_formats[round % 2];
        tridiag a = mixed_matrix(&r, 1 + rng_below(&r, round % 16 < 2 ? 300 : 20), p);
        check_band(&a, p, (unsigned)rng_below(&r, 4), any_kernel(&r));
        tridiag_free(&a);
    }
}

/* X(2,2) = dl[3] du[3] has 53 or 54 bits, and the first two rows make the factors round. */
TEST(the_band_breaks_ties_as_the_factors_do)
{
    rng r = rng_seeded(4, 0);
    for (size_t round = 0; round < test_rounds(300); round++) {
        double dl[] = {0, 0, 1, (double)(rng_below(&r, 1 << 26) | 1 << 26 | 1)};
        double du[] = {rng_uniform(&r), rng_uniform(&r), 1,
                       (double)(rng_below(&r, 1 << 26) | 1 << 26 | 1)};
        double d[] = {1 + rng_uniform(&r), 1 + rng_uniform(&r), 0, 0, 1};
        check_band(&(tridiag){5, dl, d, du}, BINARY64, 3, any_kernel(&r));
    }
}

TEST(the_band_takes_minors_whose_exponents_need_more_than_32_bits)
{
    const size_t n = 2200000;
    tridiag a = sample_of_spec("toeplitz:n=%zu,sub=0,diag=1e300,super=0", n);
    double *x = malloc(n * sizeof *x);
    require(x && tridinv_invert_band(n, a.dl, a.d, a.du, NULL, x, NULL, NULL) == TRIDINV_OK);
    for (size_t k = 0; k < n; k++)
        require(x[k] == 1 / a.d[k]);
    free(x);
    tridiag_free(&a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_batch_has_the_bits_and_statuses_of_its_matrices),
        cmocka_unit_test(threads_share_a_large_batch),
        cmocka_unit_test(the_band_has_the_bits_of_the_factors),
        cmocka_unit_test(the_band_breaks_ties_as_the_factors_do),
        cmocka_unit_test(the_band_takes_minors_whose_exponents_need_more_than_32_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
