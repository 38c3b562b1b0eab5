/* Whole methods in the simulated arithmetic, against the processor. */
#include <fenv.h>

#include "algorithms/arithmetic/simulate.h"
#include "algorithms/registry.h"
#include "tests/support/inverting.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

static const float_format *format_named(const char *name)
{
    problem why;
    const float_format *f = format_find(name, &why);
    require(f);
    return f;
}

/* False if an entry overflows the format. */
static bool draw(rng *r, size_t round, const float_format *f, tridiag *a)
{
    tridiag drawn = sample_matrix(r, round % SAMPLE_KINDS, 1 + rng_below(r, round % 41 ? 12 : 150));
    if (round % 3 == 0)
        memcpy(drawn.du, drawn.dl, drawn.n * sizeof *drawn.du);
    require(tridiag_copy(a, &drawn, f));
    tridiag_free(&drawn);
    return tridiag_is_finite(a);
}

static bool same_number(double a, double b)
{
    return isnan(a) ? isnan(b) : bits_of_double(a) == bits_of_double(b);
}

static void check_same_entries(const char *method, const dense *x, const dense *y)
{
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++)
            if (!same_number(dense_entry(x, i, j), dense_entry(y, i, j)))
                fail_msg("%s, n = %zu: X(%zu,%zu) is %a in %s and %a in %s", method, x->n, i + 1,
                         j + 1, dense_entry(x, i, j), x->precision->name, dense_entry(y, i, j),
                         y->precision->name);
}

static simulation simulate_anew(const tridinv_method *method, arithmetic how, const tridiag *a,
                                dense *x)
{
    problem why;
    require(dense_init(x, a->n, how.format, &why));
    return simulate(method, how, a, x);
}

static void check_against_hardware(const tridinv_method *method, const float_format *native,
                                   const float_format *twin, const tridiag *a)
{
    dense hardware, ours;
    feclearexcept(FE_ALL_EXCEPT);
    const tridinv_outcome outcome = invert_watched(method, a, native, &hardware);
    const int raised = fetestexcept(FE_UNDERFLOW | FE_OVERFLOW);
    const simulation run = simulate_anew(method, (arithmetic){.format = twin}, a, &ours);
    assert_int_equal(run.outcome, outcome);
    if (outcome == TRIDINV_METHOD_OK) {
        check_same_entries(method->name, &ours, &hardware);
        assert_int_equal(!(run.signals & SIGNAL_OVERFLOW), !(raised & FE_OVERFLOW));
#ifdef __x86_64__ /* others detect tininess before rounding */
        assert_int_equal(!(run.signals & SIGNAL_UNDERFLOW), !(raised & FE_UNDERFLOW));
#endif
    }
    dense_free(&hardware);
    dense_free(&ours);
}

TEST(p53e11_and_p24e8_equal_the_hardware_on_every_method)
{
    rng r = rng_seeded(1, 0);
    size_t compared = 0;
    for (size_t round = 0; round < test_rounds(600); round++) {
        const float_format *native = round % 2 ? BINARY32 : BINARY64;
        const float_format *twin = format_named(round % 2 ? "p24e8" : "p53e11");
        tridiag a;
        const bool fits = draw(&r, round, native, &a);
        for (const tridinv_method *const *m = builtin_methods; fits && *m; m++)
            if (can_simulate(*m)) {
                check_against_hardware(*m, native, twin, &a);
                compared++;
            }
        tridiag_free(&a);
    }
    require(compared > 22 * test_rounds(400));
}

static void check_tape(const tridinv_method *method, arithmetic how, const tridiag *a,
                       simulation run, const dense *x)
{
    tape t;
    const simulation taped = simulate_on_tape(method, how, a, &t);
    require(t.state == TAPE_WHOLE && taped.outcome == run.outcome && taped.signals == run.signals);
    for (size_t k = 0; run.outcome == TRIDINV_METHOD_OK && k < a->n * a->n; k++)
        require(same_number(unbounded_to_double(t.x[k].value), dense_entry(x, k % a->n, k / a->n)));
    tape_free(&t);
}

/* A finding and an explanation rest on this, in every mode. */
TEST(a_tape_and_an_unbounded_exponent_repeat_the_same_roundings)
{
    static const char *const names[] = {"binary16", "bfloat16", "binary32", "binary64", "p40e9"};
    rng r = rng_seeded(2, 0);
    size_t without_range_errors = 0;
    for (size_t round = 0; round < test_rounds(400); round++) {
        const arithmetic how = {format_named(names[rng_below(&r, 5)]),
                                rng_below(&r, ROUNDING_MODE_COUNT), round};
        const arithmetic unlimited = {format_unbounded(how.format), how.rounding, how.seed};
        tridiag a;
        const bool fits = draw(&r, round, how.format, &a);
        for (const tridinv_method *const *m = builtin_methods; fits && can_simulate(*m); m++) {
            dense x, y;
            const simulation run = simulate_anew(*m, how, &a, &x);
            check_tape(*m, how, &a, run, &x);
            const simulation again = simulate_anew(*m, unlimited, &a, &y);
            if (!(run.signals & (SIGNAL_UNDERFLOW | SIGNAL_OVERFLOW))) {
                assert_int_equal(again.outcome, run.outcome);
                if (run.outcome == TRIDINV_METHOD_OK)
                    check_same_entries((*m)->name, &x, &y);
                without_range_errors++;
            }
            dense_free(&x);
            dense_free(&y);
        }
        tridiag_free(&a);
    }
    require(without_range_errors > test_rounds(2000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(p53e11_and_p24e8_equal_the_hardware_on_every_method),
        cmocka_unit_test(a_tape_and_an_unbounded_exponent_repeat_the_same_roundings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
