/* The fast scoring prints the digits of the MPFR path. tests/cli/test_compare.py holds both to
 * rational arithmetic. */
#include <math.h>
#include <string.h>

#include "generators/spec.h"
#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/trial.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

typedef struct {
    size_t scored, by_mpfr;
} counts;

static void check_inverse(oracle *o, const dense *x, const char *what, counts *c)
{
    score fast, reference;
    norm_set norms = c->scored % 3 ? NORM_BIT(c->scored / 3 % NORM_COUNT) : ALL_NORMS;
    assert_true(oracle_score(o, x, norms, SCORING_FAST, &fast));
    assert_true(oracle_score(o, x, norms, SCORING_MPFR, &reference));
    for (size_t p = 0; p < NORM_COUNT; p++)
        for (size_t m = 0; m < MEASURE_COUNT; m++) {
            char ours[FIGURE_TEXT_SIZE], theirs[FIGURE_TEXT_SIZE];
            figure_format(fast.figures[p][m], ours);
            figure_format(reference.figures[p][m], theirs);
            assert_int_equal(*theirs != '\0', (norms & NORM_BIT(p)) != 0);
            if (strcmp(ours, theirs) != 0)
                fail_msg("%s, n = %zu, norm %s: %s is %s, not %s", what, x->n, norm_names[p],
                         measure_names[m], ours, theirs);
        }
    c->scored++;
    c->by_mpfr += fast.used_mpfr;
}

/* Every method in both precisions. Frees the matrix. */
static void check_methods(tridiag a, counts *c)
{
    problem why;
    workspace *w = workspace_create(&why);
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++) {
        subject s;
        assert_true(subject_init(&s, &a, p, &why));
        for (size_t k = 0; s.exact && !oracle_is_singular(s.exact) && k < methods_all()->count;
             k++) {
            const tridinv_method *method = methods_all()->items[k];
            attempt result;
            assert_true(
                workspace_invert(w, method, &s.a, (arithmetic){.format = p}, &result, &why));
            if (result.status == STATUS_OK)
                check_inverse(s.exact, workspace_inverse(w), method->name, c);
        }
        subject_free(&s);
    }
    workspace_destroy(w);
    tridiag_free(&a);
}

TEST(paths_agree_on_every_generator)
{
    static const char *const variants[] = {"random:n=70",
                                           "random:n=17,dist=decades,decades=60",
                                           "random:n=9,scale=1e300",
                                           "random:n=9,scale=1e-305",
                                           "random:n=20,definite=yes",
                                           "paper-2016:n=45",
                                           "near-singular:n=25,cond=1e17",
                                           "randsvd:n=12,cond=1e15",
                                           "graded:n=15,cond=1e250",
                                           "zero-blocks:n=21,kinds=abccdds",
                                           "hard-case:name=gauss-tail",
                                           "hard-case:name=underflow-4"};
    const char *names[SPEC_MAX_GENERATORS + 1];
    counts c = {0};
    spec_generator_names(names);
    for (size_t k = 0; names[k]; k++)
        check_methods(
            sample_of_spec("%s%s", names[k], strcmp(names[k], "hard-case") ? "" : ":n=30"), &c);
    for (size_t k = 0; k < sizeof variants / sizeof *variants; k++)
        check_methods(sample_of_spec("%s", variants[k]), &c);
    assert_true(c.scored > 500 && c.by_mpfr < c.scored / 10);
}

TEST(paths_agree_at_extreme_ranges)
{
    rng r = rng_seeded(7, 0);
    counts c = {0};
    for (size_t round = 0; round < test_rounds(500); round++)
        check_methods(sample_matrix(&r, round % SAMPLE_KINDS, 1 + rng_below(&r, 7)), &c);
    assert_true(c.by_mpfr > 0 && c.by_mpfr < c.scored);
}

/* The rounded exact inverse with some entries replaced by any number, or all by zero. */
TEST(paths_agree_on_arbitrary_inverses)
{
    MPFR_DECL_INIT(y, DBL_MANT_DIG);
    rng r = rng_seeded(8, 0);
    counts c = {0};
    problem why;
    for (size_t round = 0; round < test_rounds(4000); round++) {
        size_t n = 1 + rng_below(&r, 6), mode = rng_below(&r, 4);
        tridiag a = sample_matrix(&r, round % SAMPLE_KINDS, n);
        oracle *o = oracle_create(&a);
        dense x;
        require(dense_init(&x, n, BINARY64, &why));
        for (size_t k = 0; !oracle_is_singular(o) && k < n * n; k++) {
            oracle_entry(o, k % n, k / n, y);
            double entry = mpfr_get_d(y, MPFR_RNDN);
            if (!isfinite(entry) || rng_below(&r, n * n) < mode)
                entry = ldexp(0.7, (int)rng_below(&r, 2098) - 1073);
            dense_set(&x, k % n, k / n, mode == 3 ? 0 : entry);
        }
        if (!oracle_is_singular(o))
            check_inverse(o, &x, "a perturbed inverse", &c);
        dense_free(&x);
        oracle_destroy(o);
        tridiag_free(&a);
    }
    assert_true(c.by_mpfr > 0 && c.by_mpfr < c.scored / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_agree_on_every_generator),
        cmocka_unit_test(paths_agree_at_extreme_ranges),
        cmocka_unit_test(paths_agree_on_arbitrary_inverses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
