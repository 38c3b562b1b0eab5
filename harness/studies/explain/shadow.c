#include "harness/studies/explain/shadow.h"

#include <stdlib.h>

/* The first precision spans the whole range of a double twice over, unless the shadow is so long
 * that all its numbers together would have more than BUDGET_BITS. */
enum { LEAST_BITS = 1 << 8, FIRST_BITS = 1 << 12, MOST_BITS = 1 << 17, AGREEING_BITS = 100 };
static const double BUDGET_BITS = 0x1p30;

static bool has_operands(const tape_step *step)
{
    return step->kind != STEP_CONSTANT && step->kind != STEP_ENTRY;
}

/* Numbers the steps that are needed, in s->places. */
static void select_steps(shadow *s, const uint32_t *wanted, size_t count)
{
    const tape *t = s->tape;
    for (size_t k = 0; k < count; k++)
        s->places[wanted[k]] = 1;
    for (size_t k = t->count; k-- > 0;) {
        const tape_step *step = &t->steps[k];
        if (step->kind == STEP_EQUALITY && has_operands(&t->steps[step->left]))
            s->places[k] = 1;
        if (s->places[k] && has_operands(step))
            s->places[step->left] = s->places[step->right] = 1;
    }
    for (size_t k = 0; k < t->count; k++)
        if (s->places[k])
            s->places[k] = (uint32_t)++s->count;
}

static void init_node(const shadow *s, shadow_node *node, const tape_step *step)
{
    node->step = step;
    if (has_operands(step)) {
        node->left = shadow_node_of(s, step->left);
        node->right = shadow_node_of(s, step->right);
    }
    mpfr_inits2(DBL_MANT_DIG, node->computed, node->exact, (mpfr_ptr)NULL);
    mpfr_set_d(node->computed, step->value.significand, MPFR_RNDN);
    mpfr_mul_2si(node->computed, node->computed, (long)step->value.exponent, MPFR_RNDN);
}

static void name_entries(const shadow *s)
{
    const size_t n = s->tape->n;
    for (size_t k = 0; k < n * n; k++) {
        const uint32_t step = s->tape->x[k].step;
        if (step != 0 && s->places[step]) {
            shadow_node_of(s, step)->i = k % n + 1;
            shadow_node_of(s, step)->j = k / n + 1;
        }
    }
}

void shadow_apply(const tape_step *step, mpfr_ptr result, mpfr_srcptr left, mpfr_srcptr right)
{
    if (step->kind == STEP_EQUALITY)
        mpfr_set(result, left, MPFR_RNDN);
    else if (step->kind == STEP_NEGATION)
        mpfr_neg(result, left, MPFR_RNDN);
    else if (step->op == OP_ADD)
        mpfr_add(result, left, right, MPFR_RNDN);
    else if (step->op == OP_SUBTRACT)
        mpfr_sub(result, left, right, MPFR_RNDN);
    else if (step->op == OP_MULTIPLY)
        mpfr_mul(result, left, right, MPFR_RNDN);
    else if (step->op == OP_DIVIDE)
        mpfr_div(result, left, right, MPFR_RNDN);
    else
        mpfr_sqrt(result, left, MPFR_RNDN);
}

/* A sum that cancels down to the shadow's own rounding errors is zero. */
static bool is_noise(const shadow *s, const shadow_node *node)
{
    if (!shadow_is_sum(node))
        return false;
    if (!mpfr_regular_p(node->exact) || !mpfr_regular_p(node->left->exact))
        return false;
    return mpfr_get_exp(node->exact) < mpfr_get_exp(node->left->exact) - s->bits / 4 * 3;
}

static void evaluate(const shadow *s)
{
    for (shadow_node *node = s->nodes; node < s->nodes + s->count; node++) {
        if (!node->left) {
            mpfr_set(node->exact, node->computed, MPFR_RNDN);
            continue;
        }
        mpfr_set_prec(node->exact, s->bits);
        shadow_apply(node->step, node->exact, node->left->exact, node->right->exact);
        if (is_noise(s, node))
            mpfr_set_zero(node->exact, 1);
    }
}

bool shadow_agree(mpfr_srcptr a, mpfr_srcptr b)
{
    if (!mpfr_regular_p(a) || !mpfr_regular_p(b))
        return mpfr_equal_p(a, b) || (!mpfr_number_p(a) && !mpfr_number_p(b));
    MPFR_DECL_INIT(difference, DBL_MANT_DIG);
    mpfr_sub(difference, a, b, MPFR_RNDN);
    return mpfr_zero_p(difference) || mpfr_get_exp(difference) < mpfr_get_exp(a) - AGREEING_BITS;
}

/* An unstable method loses the shadow's bits as fast as its own, so they are doubled until the
 * watched value stands still. */
static void settle(shadow *s, const shadow_node *watched)
{
    MPFR_DECL_INIT(before, 2 * (mpfr_prec_t)AGREEING_BITS);
    const double most = fmax(fmin(MOST_BITS, BUDGET_BITS / (double)s->count), 2 * LEAST_BITS);
    s->bits = FIRST_BITS;
    while (2 * (double)s->bits > most)
        s->bits /= 2;
    evaluate(s);
    while (!s->settled && 2 * (double)s->bits <= most) {
        mpfr_set(before, watched->exact, MPFR_RNDN);
        s->bits *= 2;
        evaluate(s);
        s->settled = shadow_agree(before, watched->exact);
    }
}

bool shadow_init(shadow *s, const tape *t, const uint32_t *wanted, size_t count)
{
    *s = (shadow){.tape = t, .places = calloc(t->count, sizeof *s->places)};
    if (!s->places)
        return false;
    select_steps(s, wanted, count);
    s->nodes = calloc(s->count + 1, sizeof *s->nodes);
    if (!s->nodes)
        return false;
    for (size_t k = 0; k < t->count; k++)
        if (s->places[k])
            init_node(s, shadow_node_of(s, (uint32_t)k), &t->steps[k]);
    name_entries(s);
    settle(s, shadow_node_of(s, wanted[0]));
    return true;
}

void shadow_free(shadow *s)
{
    for (size_t k = 0; s->nodes && k < s->count; k++)
        mpfr_clears(s->nodes[k].computed, s->nodes[k].exact, (mpfr_ptr)NULL);
    free(s->nodes);
    free(s->places);
}

shadow_node *shadow_node_of(const shadow *s, uint32_t step)
{
    return &s->nodes[s->places[step] - 1];
}

bool shadow_is_finite(const shadow_node *node)
{
    return mpfr_number_p(node->computed) && mpfr_number_p(node->exact);
}

bool shadow_is_sum(const shadow_node *node)
{
    const tape_step *step = node->step;
    return step->kind == STEP_OPERATION && (step->op == OP_ADD || step->op == OP_SUBTRACT);
}

double shadow_log2(mpfr_srcptr value)
{
    long exponent;
    const double significand = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return significand == 0 ? -INFINITY : log2(fabs(significand)) + (double)exponent;
}
