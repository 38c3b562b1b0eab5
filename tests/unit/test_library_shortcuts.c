/* Batches, bands and tiny inverses take shortcuts, and must have the bits of the factors all the
 * same. */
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
} packed;

static packed packed_create(size_t count, size_t n, const float_format *p)
{
    return (packed){count, n, blank_vector(count * (n - 1), p), blank_vector(count * n, p),
                    blank_vector(count * (n - 1), p)};
}

static void packed_put(packed *b, size_t k, const tridiag *a)
{
    for (size_t i = 0; i < b->n; i++)
        dense_set(&b->d, k * b->n + i, 0, a->d[i]);
    for (size_t i = 0; i + 1 < b->n; i++) {
        dense_set(&b->dl, k * (b->n - 1) + i, 0, a->dl[i]);
        dense_set(&b->du, k * (b->n - 1) + i, 0, a->du[i]);
    }
}

static void packed_free(packed *b)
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
    const int units = rng_below(r, 3) ? 0 : (int)rng_below(r, 40) - 20;
    for (size_t k = 0; k < 3; k++)
        for (size_t i = 0; i < n; i++)
            diagonals[k][i] = ldexp(diagonals[k][i], units);
    if (rng_below(r, 4) == 0)
        diagonals[2 * rng_below(r, 2)][rng_below(r, n)] = 0;
    require(tridiag_copy(&a, &full, p));
    tridiag_free(&full);
    return a;
}

/* Returns the statuses that it met, as bits. */
static unsigned check_batch(rng *r, size_t count, size_t n, const float_format *p,
                            tridinv_options options)
{
    packed b = packed_create(count, n, p);
    dense expected = blank_vector(count * n * n, p), found = blank_vector(count * n * n, p);
    tridinv_status *wanted = calloc(2 * count, sizeof *wanted), first = TRIDINV_OK;
    require(wanted);
    tridinv_effort effort, total = {0};
    unsigned met = 0;
    for (size_t k = 0; k < count; k++) {
        tridiag a = mixed_matrix(r, n, p);
        if (rng_below(r, 50) == 0)
            a.d[rng_below(r, n)] = NAN;
        packed_put(&b, k, &a);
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
    packed_free(&b);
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

/* Component i of a side of this kind. Columns of A make solutions that cancel, and scattered
 * components make sums that need stand-ins. */
static double side_component(rng *r, uint64_t kind, const tridiag *a, size_t i, int reach)
{
    const double uniform = 2 * rng_uniform(r) - 1;
    const double scattered = ldexp(uniform, (int)rng_below(r, 2 * (uint64_t)reach) - reach);
    const double in_column = tridiag_entry(a, i, a->n / 2);
    if (kind == 0)
        return scattered;
    if (kind == 1)
        return in_column != 0 ? in_column : ldexp(uniform, -reach / 2);
    return kind == 2 ? in_column : uniform;
}

static void *address(const dense *x, size_t at)
{
    return (char *)x->data + at * format_size(x->precision);
}

/* Solves in place by the factors. */
static tridinv_status solve_by_factors(const tridiag *a, size_t nrhs, const dense *b, size_t at)
{
    tridinv_factors *f;
    void *own = address(b, at);
    tridinv_status status = call_factor(a, b->precision, NULL, &f);
    if (f && b->precision == BINARY64)
        status = tridinv_solve(f, nrhs, own, a->n, own, a->n);
    else if (f)
        status = tridinv_solvef(f, nrhs, own, a->n, own, a->n);
    tridinv_free(f);
    return status;
}

enum { MOST_MATRICES = 19 };

/* Returns the statuses that it met, as bits. */
static unsigned check_solves(rng *r, size_t count, size_t n, size_t nrhs, const float_format *p)
{
    packed b = packed_create(count, n, p);
    const size_t each = n * nrhs;
    dense expected = blank_vector(count * each, p), found = blank_vector(count * each, p);
    tridinv_status wanted[MOST_MATRICES], statuses[MOST_MATRICES];
    unsigned met = 0;
    for (size_t k = 0; k < count; k++) {
        tridiag a = mixed_matrix(r, n, p);
        packed_put(&b, k, &a);
        const uint64_t kind = rng_below(r, 6);
        for (size_t at = 0; at < each; at++) {
            const double component =
                side_component(r, (kind + at / n) % 6, &a, at % n, p->max_exponent);
            dense_set(&found, k * each + at, 0, component);
        }
        if (rng_below(r, 20) == 0)
            dense_set(&found, k * each + rng_below(r, each), 0, rng_below(r, 2) ? NAN : INFINITY);
        memcpy(address(&expected, k * each), address(&found, k * each), each * format_size(p));
        wanted[k] = solve_by_factors(&a, nrhs, &expected, k * each);
        met |= 1U << wanted[k];
        tridiag_free(&a);
    }
    const tridinv_options options = any_kernel(r);
    if (p == BINARY64)
        tridinv_solve_batch(count, n, nrhs, b.dl.data, b.d.data, b.du.data, found.data, found.data,
                            statuses, &options);
    else
        tridinv_solve_batchf(count, n, nrhs, b.dl.data, b.d.data, b.du.data, found.data, found.data,
                             statuses, &options);
    assert_memory_equal(statuses, wanted, count * sizeof *wanted);
    require_same_and_free(&found, &expected);
    packed_free(&b);
    return met;
}

TEST(a_batch_of_solves_has_the_bits_and_statuses_of_the_factors)
{
    rng r = rng_seeded(5, 0);
    unsigned met = 0;
    for (size_t round = 0; round < test_rounds(900); round++) {
        const size_t n = 1 + rng_below(&r, round % 8 < 6 ? 10 : round % 32 < 8 ? 200 : 66);
        const size_t count = 1 + rng_below(&r, round % 3 ? MOST_MATRICES : 2);
        const size_t nrhs = 1 + rng_below(&r, round % 3 ? 2 : 40);
        met |= check_solves(&r, count, n, nrhs, &native_formats[round % 2]);
    }
    require(met == (1U << (TRIDINV_NOT_FINITE + 1)) - 1);
}

/* x is the sum of b from the top, or from the bottom. All of it cancels but a tiny term, for which
 * the factors have a stand-in once the gap is wide enough. */
TEST(a_batch_of_solves_makes_the_stand_ins_of_the_factors)
{
    double zeros[4] = {0}, ones[] = {1, 1, 1, 1}, links[] = {-1, -1, -1, 0};
    for (int gap = 380; gap < 420; gap++) {
        const double tiny = ldexp(1.5, -gap);
        const double sides[][4] = {{tiny, 1, -1, 0}, {0, -1, 1, tiny}};
        const tridiag matrices[] = {{4, links, ones, zeros}, {4, zeros, ones, links}};
        for (size_t k = 0; k < 2; k++) {
            const tridiag *a = &matrices[k];
            double expected[4], found[4];
            memcpy(expected, sides[k], sizeof expected);
            require(solve_by_factors(a, 1, &(dense){4, 4, BINARY64, expected}, 0) == TRIDINV_OK);
            require(tridinv_solve_batch(1, 4, 1, a->dl, a->d, a->du, sides[k], found, NULL, NULL) ==
                    TRIDINV_OK);
            assert_memory_equal(found, expected, sizeof found);
        }
    }
}

/* Sets the band of matrix k in `band`, which is xl, xd and xu. Bits 0 and 1 of `wanted` ask for xl
 * and xu. */
static tridinv_status band_by_factors(const tridiag *a, size_t k, unsigned wanted, dense *band)
{
    const size_t n = a->n;
    tridinv_factors *f;
    tridinv_status status = call_factor(a, band->precision, NULL, &f);
    for (size_t i = 0; f && i < n; i++) {
        take_entry(f, i, i, &band[1], k * n + i, &status);
        if (i + 1 < n && wanted & 1)
            take_entry(f, i + 1, i, &band[0], k * (n - 1) + i, &status);
        if (i + 1 < n && wanted & 2)
            take_entry(f, i, i + 1, &band[2], k * (n - 1) + i, &status);
    }
    tridinv_free(f);
    return status;
}

/* One matrix goes to the function for one, and more to that for a batch. */
static void call_band(const packed *b, void *xl, void *xd, void *xu, tridinv_status *statuses,
                      const tridinv_options *options)
{
    const void *dl = b->dl.data, *d = b->d.data, *du = b->du.data;
    const bool single = b->d.precision != BINARY64;
    if (b->count == 1 && single)
        *statuses = tridinv_invert_bandf(b->n, dl, d, du, xl, xd, xu, options);
    else if (b->count == 1)
        *statuses = tridinv_invert_band(b->n, dl, d, du, xl, xd, xu, options);
    else if (single)
        tridinv_invert_band_batchf(b->count, b->n, dl, d, du, xl, xd, xu, statuses, options);
    else
        tridinv_invert_band_batch(b->count, b->n, dl, d, du, xl, xd, xu, statuses, options);
}

static void check_bands(const tridiag *a, size_t count, const float_format *p, unsigned wanted,
                        tridinv_options options)
{
    const size_t n = a->n;
    dense expected[3], found[3];
    for (size_t k = 0; k < 3; k++) {
        expected[k] = blank_vector(count * (k == 1 ? n : n - 1), p);
        found[k] = blank_vector(count * (k == 1 ? n : n - 1), p);
    }
    packed b = packed_create(count, n, p);
    tridinv_status expected_statuses[MOST_MATRICES], statuses[MOST_MATRICES];
    for (size_t k = 0; k < count; k++) {
        expected_statuses[k] = band_by_factors(&a[k], k, wanted, expected);
        packed_put(&b, k, &a[k]);
    }
    void *xl = wanted & 1 ? found[0].data : NULL, *xu = wanted & 2 ? found[2].data : NULL;
    call_band(&b, xl, found[1].data, xu, statuses, &options);
    assert_memory_equal(statuses, expected_statuses, count * sizeof *statuses);
    for (size_t k = 0; k < 3; k++)
        require_same_and_free(&found[k], &expected[k]);
    packed_free(&b);
}

TEST(the_band_has_the_bits_of_the_factors)
{
    rng r = rng_seeded(3, 0);
    for (size_t round = 0; round < test_rounds(4000); round++) {
        const float_format *p = &native_formats[round % 2];
        const size_t count = round % 11 ? 1 : 2 + rng_below(&r, MOST_MATRICES - 1);
        const size_t n = 1 + rng_below(&r, round % 16 < 2 ? 300 / count + 50 : 20);
        tridiag a[MOST_MATRICES];
        for (size_t k = 0; k < count; k++)
            a[k] = mixed_matrix(&r, n, p);
        check_bands(a, count, p, (unsigned)rng_below(&r, 4), any_kernel(&r));
        for (size_t k = 0; k < count; k++)
            tridiag_free(&a[k]);
    }
}

/* A long band is copied out in pieces, and an overflow may lie in any of them. */
TEST(a_long_band_overflows_as_the_factors_do)
{
    enum { N = 2500 };
    static double links[N], d[N];
    for (size_t round = 0; round < 6; round++) {
        const float_format *p = &native_formats[round % 2];
        for (size_t i = 0; i < N; i++)
            d[i] = (double)(i + 1);
        d[round / 2 * (N - 1) / 2] = p == BINARY64 ? 0x1p-1030 : 0x1p-130;
        check_bands(&(tridiag){N, links, d, links}, 1, p, 3, (tridinv_options){0});
    }
}

TEST(a_tiny_inverse_has_the_bits_of_the_factors)
{
    rng r = rng_seeded(6, 0);
    for (size_t round = 0; round < test_rounds(3000); round++) {
        const float_format *p = &native_formats[round % 2];
        const size_t n = 1 + rng_below(&r, round % 4 < 2 ? 5 : 17);
        tridiag a = mixed_matrix(&r, n, p);
        dense expected = blank_vector(n * n, p), found = blank_vector(n * n, p);
        tridinv_factors *f;
        tridinv_status status = call_factor(&a, p, NULL, &f);
        for (size_t at = 0; f && at < n * n; at++)
            take_entry(f, at % n, at / n, &expected, at, &status);
        const tridinv_options options = any_kernel(&r);
        require(call_invert(&a, &(dense){n, n, p, found.data}, &options) == status);
        require_same_and_free(&found, &expected);
        tridinv_free(f);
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
        check_bands(&(tridiag){5, dl, d, du}, 1, BINARY64, 3, any_kernel(&r));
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
        cmocka_unit_test(a_batch_of_solves_has_the_bits_and_statuses_of_the_factors),
        cmocka_unit_test(a_batch_of_solves_makes_the_stand_ins_of_the_factors),
        cmocka_unit_test(a_long_band_overflows_as_the_factors_do),
        cmocka_unit_test(a_tiny_inverse_has_the_bits_of_the_factors),
        cmocka_unit_test(the_band_has_the_bits_of_the_factors),
        cmocka_unit_test(the_band_breaks_ties_as_the_factors_do),
        cmocka_unit_test(the_band_takes_minors_whose_exponents_need_more_than_32_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
