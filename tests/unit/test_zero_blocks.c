/* The generator zero-blocks keeps its promises. Indices count from 1, as in Theorem 5. */
#include <math.h>
#include <string.h>

#include "generators/spec.h"
#include "oracle/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

/* The last pivot of elimination over rows first..last, in either direction, in binary32 if asked.
 * A zero pivot on the way gives an infinite one, and then a fresh start. */
static double last_pivot(const tridiag *a, size_t first, size_t last, bool single)
{
    double pivot = a->d[first - 1];
    for (size_t k = first; k != last;) {
        size_t link = first < last ? k++ : --k;
        double l = a->dl[link - 1], u = a->du[link - 1], d = a->d[k - 1];
        if (l == 0 || u == 0)
            pivot = d;
        else
            pivot = single ? (float)d - (float)l / (float)pivot * (float)u : d - l / pivot * u;
    }
    return pivot;
}

static void check_block(const tridiag *a, const oracle *o, char kind, size_t k)
{
    if (kind == 'a' || kind == 's')
        assert_true(a->dl[k - 1] == 0 && oracle_entry_is_zero(o, k, k - 1));
    if (kind == 'b' || kind == 's')
        assert_true(a->du[k - (kind == 'b' ? 2 : 1)] == 0);
    if (kind == 'c' || kind == 'd')
        assert_true(oracle_entry_is_zero(o, k - 1, k - 1));
    for (int single = 0; single < 2; single++) {
        assert_true(kind != 'c' || last_pivot(a, 1, k - 1, single) == 0);
        assert_true(kind != 'd' || last_pivot(a, a->n, k + 1, single) == 0);
    }
}

static size_t count_zeros(const double *entries, size_t count)
{
    size_t zeros = 0;
    for (size_t i = 0; i < count; i++)
        zeros += entries[i] == 0;
    return zeros;
}

/* The matrix is non-singular, and has the blocks that were asked for and no others. */
static void check_matrix(const tridiag *a, const char *kinds, const size_t *at)
{
    oracle *o = oracle_create(a);
    assert_false(oracle_is_singular(o));
    size_t sub = 0, super = 0, diagonal = 0, found = 0;
    for (size_t b = 0; kinds[b]; b++) {
        if (at)
            check_block(a, o, kinds[b], at[b]);
        sub += strchr("as", kinds[b]) != NULL;
        super += strchr("bs", kinds[b]) != NULL;
        diagonal += strchr("cd", kinds[b]) != NULL;
    }
    for (size_t i = 0; i < a->n; i++)
        found += oracle_entry_is_zero(o, i, i);
    assert_int_equal(count_zeros(a->dl, a->n - 1), sub);
    assert_int_equal(count_zeros(a->du, a->n - 1), super);
    assert_int_equal(found, diagonal);
    oracle_destroy(o);
}

TEST(chosen_places)
{
    enum { BLOCKS = 4 };
    rng r = rng_seeded(5, 0);
    size_t made = 0, rounds = test_rounds(1500);
    for (size_t round = 0; round < rounds; round++) {
        size_t n = 5 + rng_below(&r, 8), at[BLOCKS];
        char kinds[BLOCKS + 1] = "", string[100];
        for (size_t b = 0; b < BLOCKS; b++) {
            kinds[b] = "abccdds"[rng_below(&r, 7)];
            at[b] = rng_below(&r, n - 1) + (strchr("bc", kinds[b]) ? 2 : 1);
        }
        snprintf(string, sizeof string, "zero-blocks:n=%zu,seed=%zu,kinds=%s,at=%zu:%zu:%zu:%zu", n,
                 round, kinds, at[0], at[1], at[2], at[3]);
        problem why;
        spec *s = spec_parse(string, &why);
        tridiag a = {0};
        if (s && spec_generate(s, &a, &why)) {
            check_matrix(&a, kinds, at);
            made++;
        }
        spec_destroy(s);
        tridiag_free(&a);
    }
    assert_true(made > rounds / 5);
}

TEST(random_places)
{
    static const char *const kinds[] = {"a", "b", "c", "d", "s", "cd", "abcd", "cccdddss"};
    for (size_t seed = 0; seed < test_rounds(200); seed++) {
        const char *word = kinds[seed % (sizeof kinds / sizeof *kinds)];
        tridiag a = sample_of_spec("zero-blocks:n=%zu,seed=%zu,kinds=%s", 2 * strlen(word) + seed,
                                   seed, word);
        check_matrix(&a, word, NULL);
        tridiag_free(&a);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(chosen_places),
                                       cmocka_unit_test(random_places)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
