#include "harness/studies/explain/story.h"

#include <stdlib.h>

#include "harness/studies/explain/phrases.h"

/* A path that loses fewer bits than this by cancellation has none worth the name. */
static const double NOTABLE_BITS = 3;

enum { ENTRIES_NAMED = 4 };

static double log2_of(mpfr_srcptr value)
{
    long exponent;
    const double significand = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return significand == 0 ? -INFINITY : log2(fabs(significand)) + (double)exponent;
}

static double log2_of_error(const shadow_node *node)
{
    MPFR_DECL_INIT(error, DBL_MANT_DIG);
    mpfr_sub(error, node->computed, node->exact, MPFR_RNDN);
    return log2_of(error);
}

/* 2^bits, to four digits. */
static const char *power_of_two(double bits, char out[PHRASE_SIZE])
{
    MPFR_DECL_INIT(power, DBL_MANT_DIG);
    mpfr_set_d(power, bits, MPFR_RNDN);
    mpfr_exp2(power, power, MPFR_RNDN);
    return phrase_number(power, 4, out);
}

/* ---- Cancellation along a path ---- */

/* The bits by which operation k of the path magnifies the relative error that reaches it. */
static double bits_lost(const blame *b, size_t k)
{
    const shadow_node *node = b->path[k], *operand = b->path[k - 1];
    const tape_step *step = node->step;
    if (step->kind != STEP_OPERATION || (step->op != OP_ADD && step->op != OP_SUBTRACT))
        return 0;
    if (mpfr_zero_p(operand->exact))
        return 0;
    return log2_of(operand->exact) - log2_of(node->exact);
}

typedef struct {
    size_t count;              /* of the operations that lose bits */
    size_t first, last, worst; /* places on the path */
    double lost, net;          /* bits: by those, and after what the others win back */
    size_t below, above;       /* how many of them are entries on each side of the diagonal */
} cancellations;

static cancellations survey(const blame *b)
{
    cancellations c = {0};
    for (size_t k = 1; k < b->length; k++) {
        const double bits = bits_lost(b, k);
        c.net += bits;
        if (bits <= 0)
            continue;
        if (c.count++ == 0)
            c.first = c.worst = k;
        if (bits > bits_lost(b, c.worst))
            c.worst = k;
        c.last = k;
        c.lost += bits;
        c.below += b->path[k]->i > b->path[k]->j;
        c.above += b->path[k]->i < b->path[k]->j;
    }
    return c;
}

static void tell_one_cancellation(const shadow *s, const blame *b, size_t place, text *out)
{
    const double bits = bits_lost(b, place);
    char factor[PHRASE_SIZE];
    if (isinf(bits))
        text_puts(out, "Then a sum that should cancel exactly is left with that error:\n");
    else
        text_printf(out, "Then one sum cancels, and magnifies the relative error %s times:\n",
                    power_of_two(bits, factor));
    phrase_operation(s, b->path[place], isinf(bits) ? "gives" : "cancels to", out);
}

static void tell_many_cancellations(const shadow *s, const blame *b, const cancellations *c,
                                    text *out)
{
    const shadow_node *first = b->path[c->first], *last = b->path[c->last];
    const double steps = (double)(c->count - 1);
    const double error_bits = (log2_of_error(last) - log2_of_error(first)) / steps;
    const double value_bits = (log2_of(last->exact) - log2_of(first->exact)) / steps;
    const char *side = "";
    if (c->below == c->count)
        side = " below the diagonal";
    if (c->above == c->count)
        side = " above the diagonal";

    char factor[PHRASE_SIZE];
    text_printf(out, "There is no single culprit: %zu sums%s cancel, one after another.\n",
                c->count, side);
    text_printf(out, "From each to the next the error %s about %s times, ",
                error_bits >= 0 ? "grows" : "shrinks", power_of_two(fabs(error_bits), factor));
    text_printf(out, "while the true values %s about %s times. The last:\n",
                value_bits > 0 ? "grow" : "shrink", power_of_two(fabs(value_bits), factor));
    phrase_operation(s, last, "gives", out);
}

/* ---- A path ---- */

/* The way from place `from` of the path to its end. */
static void tell_rest(const shadow *s, const blame *b, size_t from, const char *name, text *out)
{
    size_t operations = 0, entries = 0;
    for (size_t k = from + 1; k < b->length; k++)
        operations += b->path[k]->step->kind == STEP_OPERATION;
    if (operations == 0)
        return;
    text_printf(out, "From there it takes %zu operation%s to reach %s", operations,
                operations == 1 ? "" : "s", name);
    for (size_t k = from + 1; k < b->length; k++) {
        const shadow_node *node = b->path[k];
        char entry[PHRASE_SIZE];
        snprintf(entry, sizeof entry, "x(%zu,%zu)", node->i, node->j);
        if (strcmp(entry, name) == 0)
            continue;
        if (node->i > 0 && entries++ < ENTRIES_NAMED)
            text_printf(out, "%s %s", entries == 1 ? ", through" : ",", entry);
    }
    if (entries > ENTRIES_NAMED)
        text_printf(out, " and %zu more entries", entries - ENTRIES_NAMED);
    text_puts(out, operations == 1 ? ":\n" : ". The last:\n");
    phrase_place(s, b->path[b->length - 1]->step, out);
}

static void tell_beginning(const shadow *s, const blame *b, text *out)
{
    const shadow_node *origin = b->path[0];
    if (origin->step->signals & SIGNAL_UNDERFLOW) {
        text_puts(out, "It begins with an underflow:\n");
        phrase_operation(s, origin, "underflows to", out);
    } else if (origin->step->signals & SIGNAL_OVERFLOW) {
        text_puts(out, "It begins with an overflow:\n");
        phrase_operation(s, origin, "overflows to", out);
    } else {
        text_puts(out, "It begins with an ordinary rounding");
        if (b->roundings > 1)
            text_printf(out, ", the most harmful of %zu (%.2g%% of their effect)", b->roundings,
                        fmin(100 * b->share, 99));
        text_puts(out, ":\n");
        phrase_operation(s, origin, "rounds to", out);
    }
}

static void tell_path(const shadow *s, const blame *b, const char *name, text *out)
{
    if (b->length == 0) {
        text_printf(out, "No rounding affects %s: exact arithmetic gives the same.\n", name);
        return;
    }
    tell_beginning(s, b, out);
    const cancellations c = survey(b);
    size_t told = 0;
    if (c.net >= NOTABLE_BITS && bits_lost(b, c.worst) >= c.lost / 2) {
        tell_one_cancellation(s, b, c.worst, out);
        told = c.worst;
    } else if (c.net >= NOTABLE_BITS) {
        tell_many_cancellations(s, b, &c, out);
        told = c.last;
    }
    tell_rest(s, b, told, name, out);
}

/* ---- Infinities ---- */

/* The operation, on finite operands, from which the node has inherited an infinity or a NaN. */
static const shadow_node *first_not_finite(const shadow_node *node)
{
    while (!shadow_is_finite(node->left) || !shadow_is_finite(node->right))
        node = shadow_is_finite(node->left) ? node->right : node->left;
    return node;
}

static bool has_large_error(const shadow_node *node)
{
    return log2_of_error(node) > log2_of(node->exact);
}

/* Tells how an operand of `origin` came by its error, unless that leads to another infinity. */
static bool tell_operand(const shadow *s, const shadow_node *operand, const char *name, text *out)
{
    blame b;
    const bool ok = blame_find(s, &(blame_term){operand, 1}, 1, &b);
    if (ok && b.length > 0 && first_not_finite(b.path[0]) != b.path[0]) {
        text_puts(out, "It begins with an earlier infinity:\n");
        phrase_operation(s, first_not_finite(b.path[0]), "gives", out);
    } else if (ok) {
        tell_path(s, &b, name, out);
    }
    free(b.path);
    return ok;
}

static bool tell_infinity(const shadow *s, const shadow_node *origin, const char *name, text *out)
{
    bool ok = true;
    if (!(origin->step->signals & SIGNAL_OVERFLOW)) {
        const bool computed_zero = mpfr_zero_p(origin->right->computed);
        ok = tell_operand(s, origin->right, "a divisor", out);
        text_puts(out, computed_zero ? "The method divides by that zero:\n"
                                     : "The method divides by what should be zero:\n");
        phrase_operation(s, origin, "gives", out);
    } else {
        const shadow_node *wrong = has_large_error(origin->left) ? origin->left : origin->right;
        if (has_large_error(wrong))
            ok = tell_operand(s, wrong, "the overflow", out);
        text_puts(out, has_large_error(wrong) ? "In the end the error overflows:\n"
                                              : "It begins with an overflow:\n");
        phrase_operation(s, origin, "overflows to", out);
    }
    text_printf(out, "And %s is computed from that.\n", name);
    return ok;
}

bool story_of_sum(const shadow *s, const blame_term *terms, size_t count, const char *name,
                  text *out)
{
    blame b;
    bool ok = blame_find(s, terms, count, &b);
    if (ok && b.length > 0 && first_not_finite(b.path[0]) != b.path[0])
        ok = tell_infinity(s, first_not_finite(b.path[0]), name, out);
    else if (ok)
        tell_path(s, &b, name, out);
    free(b.path);
    return ok;
}

bool story_of_node(const shadow *s, const shadow_node *node, const char *name, text *out)
{
    if (!shadow_is_finite(node))
        return tell_infinity(s, first_not_finite(node), name, out);
    return story_of_sum(s, &(blame_term){node, 1}, 1, name, out);
}
