#include "harness/studies/explain/phrases.h"

#include <string.h>

#include "harness/engine/trials/tracing.h"

enum { LEAST_DIGITS = 4, MOST_DIGITS = 20 };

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
    if (node->step->op != OP_ADD && node->step->op != OP_SUBTRACT)
        return LEAST_DIGITS;
    MPFR_DECL_INIT(opposite, DBL_MANT_DIG);
    mpfr_mul_si(opposite, node->right->computed, node->step->op == OP_ADD ? -1 : 1, MPFR_RNDN);
    return phrase_digits_to_tell(node->left->computed, opposite);
}

void phrase_operation(const shadow *s, const shadow_node *node, const char *verb, text *out)
{
    static const char *const symbols[] = {
        [OP_ADD] = "+", [OP_SUBTRACT] = "-", [OP_MULTIPLY] = "*", [OP_DIVIDE] = "/"};
    const int digits = digits_of_operands(node);
    if (node->step->op == OP_SQUARE_ROOT)
        text_printf(out, "  sqrt(%s)", DIGITS_OF(node->left->computed, digits));
    else
        text_printf(out, "  %s %s %s", DIGITS_OF(node->left->computed, digits),
                    symbols[node->step->op], DIGITS_OF(node->right->computed, digits));

    const int result_digits = phrase_digits_to_tell(node->computed, node->exact);
    text_printf(out, " %s %s", verb, DIGITS_OF(node->computed, result_digits));
    if (node->i > 0)
        text_printf(out, " in x(%zu,%zu)", node->i, node->j);
    if (!mpfr_number_p(node->exact))
        text_puts(out, "; exact arithmetic has no finite value here\n");
    else
        text_printf(out, "; the true value is %s\n", DIGITS_OF(node->exact, result_digits));
    phrase_place(s, node->step, out);
}

void phrase_place(const shadow *s, const tape_step *step, text *out)
{
    text_puts(out, "    ");
    method_quote_line(s->tape, step, out);
    text_putc(out, '\n');
}
