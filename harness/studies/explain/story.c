#include "harness/studies/explain/story.h"

#include <stdlib.h>

#include "harness/studies/explain/cancellation.h"
#include "harness/studies/explain/phrases.h"

/* A path that loses fewer bits than this by cancellation has none worth the name. */
static const double NOTABLE_BITS = 3;

/* Growth is steady if at least so many sums cancel, and none loses more than so many times the
 * mean. */
enum { STEADY_SUMS = 3 };
static const double STEADY_SPREAD = 1.5;

enum { ENTRIES_NAMED = 4 };

static double log2_of_error(const shadow_node *node)
{
    MPFR_DECL_INIT(error, DBL_MANT_DIG);
    mpfr_sub(error, node->computed, node->exact, MPFR_RNDN);
    return shadow_log2(error);
}

static bool has_large_error(const shadow_node *node)
{
    return log2_of_error(node) > shadow_log2(node->exact);
}

/* 2^bits, to four digits. It lasts until the end of the block. */
#define POWER_OF_TWO(bits) power_of_two(bits, (char[PHRASE_SIZE]){0})
static const char *power_of_two(double bits, char out[PHRASE_SIZE])
{
    MPFR_DECL_INIT(power, DBL_MANT_DIG);
    mpfr_set_d(power, bits, MPFR_RNDN);
    mpfr_exp2(power, power, MPFR_RNDN);
    return phrase_number(power, 4, out);
}

static void accuse(story *s, const shadow_node *node)
{
    if (!s->culprit)
        s->culprit = node->step;
}

/* ---- Cancellation along a path ---- */

/* Once an operand has no right digit, only the true operands show the cancellation. */
static void tell_sum(story *s, const blame *b, size_t place)
{
    const shadow_node *sum = b->path[place];
    const bool is_swamped = has_large_error(b->path[place - 1]);
    phrase_operation(s->shadow, sum, is_swamped ? "gives" : "cancels to", s->words);
    if (is_swamped)
        text_printf(s->words, "It is the true operands that cancel: they are %s and %s.\n",
                    DIGITS_OF(sum->left->exact, 4), DIGITS_OF(sum->right->exact, 4));
}

static void tell_one_cancellation(story *s, const blame *b, size_t place)
{
    const double bits = cancellation_bits(b, place);
    if (isinf(bits))
        text_puts(s->words, "Then a sum that should cancel exactly is left with that error:\n");
    else
        text_printf(s->words, "Then one sum cancels, and magnifies the relative error %s times:\n",
                    POWER_OF_TWO(bits));
    tell_sum(s, b, place);
}

static void tell_steady_growth(story *s, const blame *b, const cancellations *c)
{
    const shadow_node *first = b->path[c->first], *last = b->path[c->last];
    const double steps = (double)(c->count - 1);
    const double error_bits = (log2_of_error(last) - log2_of_error(first)) / steps;
    const double value_bits = (shadow_log2(last->exact) - shadow_log2(first->exact)) / steps;
    text_printf(s->words, "From each to the next the error %s about %s times, ",
                error_bits >= 0 ? "grows" : "shrinks", POWER_OF_TWO(fabs(error_bits)));
    text_printf(s->words, "while the true values %s about %s times.\n",
                value_bits > 0 ? "grow" : "shrink", POWER_OF_TWO(fabs(value_bits)));
}

/* Returns the place on the path of the sum that it shows. */
static size_t tell_many_cancellations(story *s, const blame *b, const cancellations *c)
{
    const char *side = "";
    if (c->below == c->count)
        side = " below the diagonal";
    if (c->above == c->count)
        side = " above the diagonal";
    text_printf(s->words,
                "Then %zu sums%s cancel, and together magnify the relative error %s times.\n",
                c->count, side, POWER_OF_TWO(c->lost));
    const double mean = c->lost / (double)c->count;
    const bool is_steady = c->count >= STEADY_SUMS && c->lost_by_worst <= STEADY_SPREAD * mean;
    if (is_steady)
        tell_steady_growth(s, b, c);
    const size_t shown = is_steady ? c->first : c->worst;
    text_printf(s->words, "The %s of them magnifies it %s times:\n", is_steady ? "first" : "worst",
                POWER_OF_TWO(cancellation_bits(b, shown)));
    tell_sum(s, b, shown);
    return shown;
}

/* Returns the place on the path of the sum that it shows, or 0. */
static size_t tell_cancellations(story *s, const blame *b)
{
    const cancellations c = cancellations_along(b);
    if (c.lost < NOTABLE_BITS)
        return 0;
    if (!isinf(c.lost_by_worst) && c.lost - c.lost_by_worst >= NOTABLE_BITS)
        return tell_many_cancellations(s, b, &c);
    tell_one_cancellation(s, b, c.worst);
    return c.worst;
}

/* ---- A path ---- */

/* The way from place `from` of the path to its end. */
static void tell_rest(story *s, const blame *b, size_t from, const char *name)
{
    size_t operations = 0, entries = 0;
    for (size_t k = from + 1; k < b->length; k++)
        operations += b->path[k]->step->kind == STEP_OPERATION;
    if (operations == 0)
        return;
    text_printf(s->words, "From there it takes %zu operation%s to reach %s", operations,
                operations == 1 ? "" : "s", name);
    for (size_t k = from + 1; k < b->length; k++) {
        const shadow_node *node = b->path[k];
        char entry[PHRASE_SIZE];
        snprintf(entry, sizeof entry, "x(%zu,%zu)", node->i, node->j);
        if (node->i == 0 || strcmp(entry, name) == 0)
            continue;
        entries++;
        if (entries <= ENTRIES_NAMED)
            text_printf(s->words, "%s %s", entries == 1 ? ", through" : ",", entry);
    }
    if (entries > ENTRIES_NAMED)
        text_printf(s->words, " and %zu more", entries - ENTRIES_NAMED);
    text_puts(s->words, operations == 1 ? ":\n" : ". The last:\n");
    phrase_place(s->shadow, b->path[b->length - 1]->step, s->words);
}

static void tell_range_error(story *s, const shadow_node *origin)
{
    const bool underflows = origin->step->signals & SIGNAL_UNDERFLOW;
    text_printf(s->words, "It begins with an %s:\n", underflows ? "underflow" : "overflow");
    phrase_rounding(s->shadow, origin, underflows ? "underflows to" : "overflows to", s->words);
    accuse(s, origin);
}

static void tell_ordinary_rounding(story *s, const blame *b)
{
    text_puts(s->words, "It begins with an ordinary rounding");
    if (b->roundings > 1)
        text_printf(s->words, ", the most harmful of %zu (%.2g%% of their effect)", b->roundings,
                    fmin(100 * b->share, 99));
    text_puts(s->words, ":\n");
    phrase_rounding(s->shadow, b->path[0], "rounds to", s->words);
}

static void tell_path(story *s, const blame *b, const char *name)
{
    if (b->length == 0) {
        text_printf(s->words, "No rounding affects %s: exact arithmetic gives the same.\n", name);
        return;
    }
    const bool is_ordinary = !(b->path[0]->step->signals & (SIGNAL_UNDERFLOW | SIGNAL_OVERFLOW));
    if (is_ordinary)
        tell_ordinary_rounding(s, b);
    else
        tell_range_error(s, b->path[0]);
    const size_t shown = tell_cancellations(s, b);
    if (is_ordinary && shown == 0 && b->share < 0.5)
        text_puts(s->words, "No sum on its way cancels much: the roundings just add up.\n");
    accuse(s, b->path[shown]);
    tell_rest(s, b, shown, name);
}

/* Roundings on the way may have cancelled, and then none of them is to blame. */
static bool tell_if_exact(story *s, const shadow_node *node, const char *name)
{
    if (!mpfr_equal_p(node->computed, node->exact))
        return false;
    tell_path(s, &(blame){0}, name);
    return true;
}

/* ---- Infinities ---- */

/* The operation, on finite operands, from which the node has inherited an infinity or a NaN. */
static const shadow_node *first_not_finite(const shadow_node *node)
{
    while (node->left && !(shadow_is_finite(node->left) && shadow_is_finite(node->right)))
        node = shadow_is_finite(node->left) ? node->right : node->left;
    return node;
}

/* The infinity that the largest term comes from; NULL if that term is a rounding. */
static const shadow_node *infinity_behind(const blame *b)
{
    if (b->length == 0 || first_not_finite(b->path[0]) == b->path[0])
        return NULL;
    return first_not_finite(b->path[0]);
}

/* Tells how an operand of an infinity came by its error, unless that leads to another infinity. */
static bool tell_operand(story *s, const shadow_node *operand, const char *name)
{
    if (tell_if_exact(s, operand, name))
        return true;
    blame b;
    const bool ok = blame_find(s->shadow, &(blame_term){operand, 1}, 1, &b);
    const shadow_node *earlier = ok ? infinity_behind(&b) : NULL;
    if (earlier && earlier->left) {
        text_puts(s->words, "It begins with an earlier infinity:\n");
        phrase_operation(s->shadow, earlier, "gives", s->words);
        accuse(s, earlier);
    } else if (ok) {
        tell_path(s, &b, name);
    }
    free(b.path);
    return ok;
}

static bool tell_division_by_zero(story *s, const shadow_node *origin)
{
    const char *divisor = PIVOT_NAME(origin->right, "divisor");
    if (!tell_operand(s, origin->right, divisor))
        return false;
    text_printf(s->words, "The method divides by %s, which %s zero:\n", divisor,
                mpfr_zero_p(origin->right->computed) ? "is" : "should be");
    phrase_operation(s->shadow, origin, "gives", s->words);
    return true;
}

static bool tell_negative_root(story *s, const shadow_node *origin)
{
    if (!tell_operand(s, origin->left, "the argument of a square root"))
        return false;
    text_puts(s->words, "The method takes the root of a number that is, or should be, negative:\n");
    phrase_operation(s->shadow, origin, "gives", s->words);
    return true;
}

static bool tell_overflow(story *s, const shadow_node *origin)
{
    const shadow_node *wrong = has_large_error(origin->left) ? origin->left : origin->right;
    if (!has_large_error(wrong)) {
        tell_range_error(s, origin);
        return true;
    }
    if (!tell_operand(s, wrong, "the overflow"))
        return false;
    text_puts(s->words, "In the end the error overflows:\n");
    phrase_operation(s->shadow, origin, "overflows to", s->words);
    return true;
}

static bool tell_infinity(story *s, const shadow_node *origin, const char *name)
{
    if (!origin->left) {
        text_printf(s->words, "The method takes %s from a constant that is not finite.\n", name);
        return true;
    }
    bool ok;
    if (origin->step->signals & SIGNAL_OVERFLOW)
        ok = tell_overflow(s, origin);
    else if (origin->step->op == OP_SQUARE_ROOT)
        ok = tell_negative_root(s, origin);
    else
        ok = tell_division_by_zero(s, origin);
    accuse(s, origin);
    text_printf(s->words, "And %s is computed from that.\n", name);
    return ok;
}

bool story_of_sum(story *s, const blame_term *terms, size_t count, const char *name)
{
    blame b;
    bool ok = blame_find(s->shadow, terms, count, &b);
    if (ok && infinity_behind(&b))
        ok = tell_infinity(s, infinity_behind(&b), name);
    else if (ok)
        tell_path(s, &b, name);
    free(b.path);
    return ok;
}

bool story_of_node(story *s, const shadow_node *node, const char *name)
{
    if (!shadow_is_finite(node))
        return tell_infinity(s, first_not_finite(node), name);
    if (tell_if_exact(s, node, name))
        return true;
    return story_of_sum(s, &(blame_term){node, 1}, 1, name);
}
