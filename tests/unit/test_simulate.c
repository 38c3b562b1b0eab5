/* Whole methods in the simulated arithmetic, against the processor. */
#include <fenv.h>

#include "algorithms/arithmetic/simulate.h"
#include "algorithms/registry.h"
#include "tests/support/inverting.h"
#include "tests/support/numbers.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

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
    for (size_t round = 0; round < test_rounds(400); round++) {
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
    require(compared > 22 * test_rounds(250));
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
    for (size_t round = 0; round < test_rounds(250); round++) {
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
    require(without_range_errors > test_rounds(1250));
}

/* The determinant is v*v - v*v, and v*v lies 0.52 of the way from one number to the next. The two
 * products round alike with probability 0.52^2 + 0.48^2. */
TEST(equal_results_in_one_statement_get_independent_draws)
{
    double v[] = {1.0224609375, 1.0224609375};
    const tridiag a = {2, v, v, v};
    size_t singular = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        const arithmetic how = {format_named("binary16"), ROUND_STOCHASTIC, seed};
        dense x;
        const simulation run = simulate_anew(builtin_named("usmani"), how, &a, &x);
        singular += run.outcome == TRIDINV_METHOD_SINGULAR;
        dense_free(&x);
    }
    assert_in_range(singular, 150, 250);
}

/* Left to itself, gcc would do the right-hand product of the determinant first. */
TEST(stochastic_operations_are_done_from_left_to_right)
{
    double dl[] = {5, 0}, d[] = {2, 3}, du[] = {7, 0};
    const tridiag a = {2, dl, d, du};
    tape t;
    simulate_on_tape(builtin_named("usmani"), (arithmetic){BINARY32, ROUND_STOCHASTIC, 1}, &a, &t);
    const double results[] = {3 * 2, 7 * 5, 7 * 5 * 1, 6 - 35};
    const tape_step *step = t.steps;
    for (size_t k = 0; k < 4; k++, step++) {
        while (step->kind != STEP_OPERATION)
            step++;
        require(unbounded_to_double(step->value) == results[k]);
    }
    tape_free(&t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(p53e11_and_p24e8_equal_the_hardware_on_every_method),
        cmocka_unit_test(a_tape_and_an_unbounded_exponent_repeat_the_same_roundings),
        cmocka_unit_test(equal_results_in_one_statement_get_independent_draws),
        cmocka_unit_test(stochastic_operations_are_done_from_left_to_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
