#include "harness/studies/explain/phrases.h"

#include <string.h>

#include "harness/engine/trials/tracing.h"

enum { LEAST_DIGITS = 4, MOST_DIGITS = 20, UNROUNDED_BITS = 256, PIVOT_DEPTH = 8 };

const char *phrase_number(mpfr_srcptr value, int digits, char out[PHRASE_SIZE])
{
    if (mpfr_zero_p(value))
        return "0";
    if (mpfr_nan_p(value))
        return "NaN";
    mpfr_snprintf(out, PHRASE_SIZE, "%.*Rg", digits, value);
    return out;
}

int phrase_digits_to_tell(mpfr_srcptr a, mpfr_srcptr b)
{
    for (int digits = LEAST_DIGITS; digits <= MOST_DIGITS; digits++)
        if (strcmp(DIGITS_OF(a, digits), DIGITS_OF(b, digits)) != 0)
            return digits;
    return LEAST_DIGITS;
}

/* The operands of a sum that cancels are shown with the digits that survive it. */
static int digits_of_operands(const shadow_node *node)
{
    if (!shadow_is_sum(node))
        return LEAST_DIGITS;
    MPFR_DECL_INIT(opposite, DBL_MANT_DIG);
    mpfr_mul_si(opposite, node->right->computed, node->step->op == OP_ADD ? -1 : 1, MPFR_RNDN);
    return phrase_digits_to_tell(node->left->computed, opposite);
}

/* "  a + b VERB c in x(i,j); ", with enough digits of c to tell it from `other`. Returns those. */
static int put_operation(const shadow_node *node, const char *verb, mpfr_srcptr other, text *out)
{
    static const char *const symbols[] = {
        [OP_ADD] = "+", [OP_SUBTRACT] = "-", [OP_MULTIPLY] = "*", [OP_DIVIDE] = "/"};
    const int digits = digits_of_operands(node);
    if (node->step->op == OP_SQUARE_ROOT)
        text_printf(out, "  sqrt(%s)", DIGITS_OF(node->left->computed, digits));
    else
        text_printf(out, "  %s %s %s", DIGITS_OF(node->left->computed, digits),
                    symbols[node->step->op], DIGITS_OF(node->right->computed, digits));

    const int result_digits = phrase_digits_to_tell(node->computed, other);
    text_printf(out, " %s %s", verb, DIGITS_OF(node->computed, result_digits));
    if (node->i > 0)
        text_printf(out, " in x(%zu,%zu)", node->i, node->j);
    text_puts(out, "; ");
    return result_digits;
}

void phrase_operation(const shadow *s, const shadow_node *node, const char *verb, text *out)
{
    const int digits = put_operation(node, verb, node->exact, out);
    if (mpfr_number_p(node->exact))
        text_printf(out, "the true value is %s\n", DIGITS_OF(node->exact, digits));
    else
        text_puts(out, "exact arithmetic has no finite value here\n");
    phrase_place(s, node->step, out);
}

void phrase_rounding(const shadow *s, const shadow_node *node, const char *verb, text *out)
{
    MPFR_DECL_INIT(unrounded_result, UNROUNDED_BITS);
    shadow_apply(node->step, unrounded_result, node->left->computed, node->right->computed);
    const int digits = put_operation(node, verb, unrounded_result, out);
    text_printf(out, "before rounding it is %s\n", DIGITS_OF(unrounded_result, digits));
    phrase_place(s, node->step, out);
}

/* A diagonal entry of A that reaches the node in so many operations or fewer; or NULL. */
static const tape_step *diagonal_entry_within(const shadow_node *node, int operations)
{
    const tape_step *step = node->step;
    if (!node->left)
        return step->kind == STEP_ENTRY && step->left == step->right ? step : NULL;
    if (step->kind != STEP_OPERATION)
        return diagonal_entry_within(node->left, operations);
    if (operations == 0)
        return NULL;
    const tape_step *entry = diagonal_entry_within(node->left, operations - 1);
    return entry ? entry : diagonal_entry_within(node->right, operations - 1);
}

const char *phrase_pivot(const shadow_node *node, const char *noun, char out[PHRASE_SIZE])
{
    if (node->step->kind == STEP_ENTRY) {
        snprintf(out, PHRASE_SIZE, "the %s a(%u,%u)", noun, node->step->left, node->step->right);
        return out;
    }
    const tape_step *entry = NULL;
    for (int operations = 0; !entry && operations <= PIVOT_DEPTH; operations++)
        entry = diagonal_entry_within(node, operations);
    if (entry)
        snprintf(out, PHRASE_SIZE, "the %s formed from a(%u,%u)", noun, entry->left, entry->right);
    else
        snprintf(out, PHRASE_SIZE, "a %s", noun);
    return out;
}

void phrase_place(const shadow *s, const tape_step *step, text *out)
{
    text_puts(out, "    ");
    method_quote_line(s->tape, step, out);
    text_putc(out, '\n');
}
