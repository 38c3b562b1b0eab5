/* The backward pass, against running a random program again with one rounding at a time. */
#include <math.h>

#include "harness/studies/explain/cancellation.h"
#include "tests/support/testing.h"

enum { INPUTS = 3, STEPS = 12, NEGATION = OP_SQUARE_ROOT + 1 };

static traced number(double value)
{
    return tape_entry(1, 1, (float)value);
}

static traced apply(arithmetic_op op, traced a, traced b)
{
    return tape_operation(op, a, b, (source_line){0});
}

static void begin(tape *t)
{
    rounding_begin((arithmetic){.format = BINARY32});
    tape_begin(t);
}

/* Each step uses the one before it, and perhaps any other. */
static uint32_t record_random_program(rng *r, tape *t)
{
    traced numbers[INPUTS + STEPS];
    begin(t);
    for (size_t k = 0; k < INPUTS; k++)
        numbers[k] = number(1 + rng_uniform(r));
    for (size_t k = INPUTS; k < INPUTS + STEPS; k++) {
        const traced last = numbers[k - 1], other = numbers[rng_below(r, k - 1)];
        const uint64_t op = rng_below(r, NEGATION + 1);
        if (op == NEGATION || (op == OP_SQUARE_ROOT && last.value.significand < 0))
            numbers[k] = tape_negation(last, (source_line){0});
        else if (op == OP_SQUARE_ROOT)
            numbers[k] = apply(OP_SQUARE_ROOT, last, last);
        else if (rng_below(r, 2))
            numbers[k] = apply((arithmetic_op)op, last, other);
        else
            numbers[k] = apply((arithmetic_op)op, other, last);
    }
    return numbers[INPUTS + STEPS - 1].step;
}

static double result_of(const tape_step *step, double a, double b)
{
    const double results[] = {a + b, a - b, a * b, a / b, sqrt(fabs(a))};
    return step->kind == STEP_NEGATION ? -a : results[step->op];
}

/* The program in doubles, with the rounding error that step `rounded` made and no other. */
static double rerun(const tape *t, size_t rounded)
{
    double values[1 + INPUTS + STEPS] = {0};
    for (size_t k = 1; k < t->count; k++) {
        const tape_step *step = &t->steps[k];
        values[k] = step->value.significand;
        if (step->kind == STEP_ENTRY)
            continue;
        const double unrounded_result = result_of(step, t->steps[step->left].value.significand,
                                                  t->steps[step->right].value.significand);
        const double error = k == rounded ? values[k] - unrounded_result : 0;
        values[k] = result_of(step, values[step->left], values[step->right]) + error;
    }
    return values[t->count - 1];
}

/* Only there is the effect of a rounding linear. */
static bool is_tame(const tape *t)
{
    for (size_t k = 1; k < t->count; k++) {
        const double size = fabs(unbounded_to_double(t->steps[k].value));
        if (!(size > 0.05 && size < 20))
            return false;
    }
    return true;
}

static blame blame_of(shadow *s, const tape *t, uint32_t result)
{
    blame b;
    require(shadow_init(s, t, &result, 1));
    require(blame_find(s, &(blame_term){shadow_node_of(s, result), 1}, 1, &b));
    return b;
}

static void check_blame(const tape *t, uint32_t result)
{
    double effects[1 + INPUTS + STEPS], largest = 0, total = 0;
    for (size_t k = 0; k < t->count; k++) {
        effects[k] = fabs(rerun(t, k) - rerun(t, 0));
        largest = fmax(largest, effects[k]);
        total += effects[k];
    }
    if (total < 1e-9)
        return;
    shadow s;
    blame b = blame_of(&s, t, result);
    require(b.length > 0 && effects[b.path[0]->step - t->steps] > 0.999 * largest);
    require(fabs(b.share - largest / total) < 1e-3);
    for (size_t k = 1; k < b.length; k++)
        require(b.path[k]->left == b.path[k - 1] || b.path[k]->right == b.path[k - 1]);
    assert_ptr_equal(b.path[b.length - 1], shadow_node_of(&s, result));
    free(b.path);
    shadow_free(&s);
}

TEST(the_culprit_is_the_rounding_with_the_largest_effect)
{
    rng r = rng_seeded(1, 0);
    size_t checked = 0;
    for (size_t round = 0; round < test_rounds(600); round++) {
        tape t;
        const uint32_t result = record_random_program(&r, &t);
        if (is_tame(&t)) {
            check_blame(&t, result);
            checked++;
        }
        tape_free(&t);
    }
    require(checked > test_rounds(100));
}

/* fl(1/3) is taken to 2^-12, back to 1/4, to 2^-5 and to 2^-7: 10.4 bits are lost and 10 of them
 * won back, and then 3 and 2 are lost. Each sum is exact. */
TEST(bits_that_are_won_back_do_not_count_as_lost)
{
    tape t;
    begin(&t);
    traced x = apply(OP_DIVIDE, number(1), number(3));
    const double targets[] = {0x1p-12, 0x1p-2, 0x1p-5, 0x1p-7};
    for (size_t k = 0; k < 4; k++)
        x = apply(OP_ADD, x, number(targets[k] - x.value.significand));
    shadow s;
    blame b = blame_of(&s, &t, x.step);
    const cancellations c = cancellations_along(&b);
    require(b.length == 5 && b.roundings == 1 && cancellation_bits(&b, 1) > 10);
    require(c.count == 3 && c.first == 1 && c.worst == 3 && c.last == 4);
    require(fabs(c.lost - log2(128.0 / 3)) < 1e-3 && fabs(c.lost_by_worst - 3) < 1e-3);
    free(b.path);
    shadow_free(&s);
    tape_free(&t);
}

TEST(the_shadow_tells_a_tiny_sum_from_its_own_rounding_errors)
{
    tape t;
    begin(&t);
    const traced one = number(1), third = apply(OP_DIVIDE, one, number(3));
    traced tiny = number(0x1p-100);
    for (size_t k = 0; k < 5; k++)
        tiny = apply(OP_MULTIPLY, tiny, tiny); /* 2^-3200 in the end */
    const traced other_third = apply(OP_SUBTRACT, one, apply(OP_ADD, third, third));
    const uint32_t sums[] = {apply(OP_SUBTRACT, apply(OP_ADD, one, tiny), one).step,
                             apply(OP_SUBTRACT, other_third, third).step};
    shadow s;
    require(shadow_init(&s, &t, sums, 2) && s.settled);
    require(shadow_log2(shadow_node_of(&s, sums[0])->exact) == -3200);
    require(mpfr_zero_p(shadow_node_of(&s, sums[1])->exact));
    shadow_free(&s);
    tape_free(&t);
}

static bool agree(const char *first, const char *second)
{
    MPFR_DECL_INIT(a, 200);
    MPFR_DECL_INIT(b, 200);
    mpfr_set_str(a, first, 10, MPFR_RNDN);
    mpfr_set_str(b, second, 10, MPFR_RNDN);
    return shadow_agree(a, b);
}

TEST(numbers_agree_to_thirty_digits_or_in_not_being_finite)
{
    require(agree("1", "1.00000000000000000000000000000001") && agree("0", "0"));
    require(!agree("1", "1.00000000000000000000000000001") && !agree("0", "1e-99"));
    require(agree("inf", "nan") && !agree("inf", "1") && !agree("1", "inf"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_culprit_is_the_rounding_with_the_largest_effect),
        cmocka_unit_test(bits_that_are_won_back_do_not_count_as_lost),
        cmocka_unit_test(the_shadow_tells_a_tiny_sum_from_its_own_rounding_errors),
        cmocka_unit_test(numbers_agree_to_thirty_digits_or_in_not_being_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
