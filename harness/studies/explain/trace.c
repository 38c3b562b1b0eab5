#include "harness/studies/explain/trace.h"

#include "harness/engine/trials/tracing.h"
#include "harness/studies/explain/phrases.h"
#include "harness/studies/explain/story.h"

/* The latest test before `node` that would have come out otherwise in exact arithmetic. */
static const shadow_node *latest_false_test(const shadow *sh, const shadow_node *node)
{
    while (node-- > sh->nodes) {
        if (node->step->kind != STEP_EQUALITY)
            continue;
        if (mpfr_zero_p(node->computed) ? !mpfr_zero_p(node->exact) : mpfr_number_p(node->exact))
            return node;
    }
    return NULL;
}

/* The shadow follows the method's branches, so after a false one it misses the exact inverse. */
static bool shadow_misses(const subject *s, const shadow_node *node, position entry)
{
    if (oracle_is_singular(s->exact))
        return false;
    MPFR_DECL_INIT(exact, ORACLE_BITS);
    oracle_entry(s->exact, entry.i, entry.j, exact);
    return !shadow_agree(exact, node->exact);
}

/* A method with a mistake in it, or one that only approximates, misses the inverse even without
 * rounding errors. That is the story if it accounts for most of the entry's error. */
static bool is_wrong_without_rounding(const shadow *sh, const subject *s, const shadow_node *node,
                                      position entry)
{
    if (!sh->settled || !shadow_misses(s, node, entry))
        return false;
    MPFR_DECL_INIT(by_formula, ORACLE_BITS);
    MPFR_DECL_INIT(by_rounding, DBL_MANT_DIG);
    oracle_entry(s->exact, entry.i, entry.j, by_formula);
    mpfr_sub(by_formula, node->exact, by_formula, MPFR_RNDN);
    mpfr_sub(by_rounding, node->computed, node->exact, MPFR_RNDN);
    return mpfr_cmpabs(by_formula, by_rounding) > 0;
}

static void tell_wrong_formula(story *told, const shadow_node *node, position entry)
{
    text_printf(told->words,
                "Rounding is not the cause: in exact arithmetic the method's formulae give %s for "
                "x(%zu,%zu), which is wrong too.\n",
                DIGITS_OF(node->exact, 6), entry.i + 1, entry.j + 1);
    told->blames_formula = true;
    if (!node->left)
        return;
    text_puts(told->words, "The last of them:\n");
    phrase_place(told->shadow, node->step, told->words);
    told->culprit = node->step;
}

static bool tell_false_test(story *told, const shadow_node *test, const char *name)
{
    if (!story_of_node(told, test->left, "a number that is tested"))
        return false;
    text_printf(told->words,
                "A test finds it %s, so %s comes from a formula that does not apply:\n",
                mpfr_zero_p(test->computed) ? "zero" : "infinite", name);
    phrase_place(told->shadow, test->step, told->words);
    return true;
}

static bool tell_symptom(story *told, const subject *s, const symptom *found, const uint32_t *steps)
{
    blame_term terms[SYMPTOM_MAX_ENTRIES] = {0};
    for (size_t k = 0; k < found->count; k++) {
        const shadow_node *node = shadow_node_of(told->shadow, steps[k]);
        const shadow_node *test = NULL;
        if (shadow_misses(s, node, found->entries[k]))
            test = latest_false_test(told->shadow, node);
        if (test)
            return tell_false_test(told, test, found->name);
        if (!shadow_is_finite(node))
            return story_of_node(told, node, found->name);
        if (is_wrong_without_rounding(told->shadow, s, node, found->entries[k])) {
            tell_wrong_formula(told, node, found->entries[k]);
            return true;
        }
        terms[k] = (blame_term){node, found->weights[k]};
    }
    return story_of_sum(told, terms, found->count, found->name);
}

static void finish(const story *told, explanation *out)
{
    if (!told->shadow->settled)
        text_printf(&out->words,
                    "The true values are in doubt: they had not settled at %ld bits.\n",
                    (long)told->shadow->bits);
    out->blames_formula = told->blames_formula;
    if (told->culprit)
        method_quote_line(told->shadow->tape, told->culprit, &out->culprit);
}

static bool trace_symptom(const subject *s, const tape *t, const symptom *found, explanation *out)
{
    uint32_t steps[SYMPTOM_MAX_ENTRIES] = {0};
    for (size_t k = 0; k < found->count; k++)
        steps[k] = t->x[found->entries[k].i + found->entries[k].j * t->n].step;
    shadow sh;
    story told = {.shadow = &sh, .words = &out->words};
    const bool ok =
        shadow_init(&sh, t, steps, found->count) && tell_symptom(&told, s, found, steps);
    if (ok)
        finish(&told, out);
    shadow_free(&sh);
    return ok;
}

/* A method stops right after it has found a zero: in a pivot, and perhaps then in A beside it. */
static uint32_t test_that_stopped(const tape *t)
{
    uint32_t test = 0;
    for (size_t k = t->count; k-- > 0 && t->steps[k].kind != STEP_OPERATION;) {
        const tape_step *step = &t->steps[k];
        if (step->kind != STEP_EQUALITY)
            continue;
        if (t->steps[step->left].kind == STEP_OPERATION)
            return (uint32_t)k;
        if (step->left != 0 || test == 0)
            test = (uint32_t)k;
    }
    return test;
}

static bool tell_stop(story *told, const shadow_node *test)
{
    const char *pivot = PIVOT_NAME(test->left, "pivot");
    if (!story_of_node(told, test->left, pivot))
        return false;
    text_printf(told->words, "The method stops, because %s is %s:\n", pivot,
                mpfr_zero_p(test->computed) ? "zero" : "infinite");
    phrase_place(told->shadow, test->step, told->words);
    if (!told->culprit)
        told->culprit = test->step;
    return true;
}

static bool trace_stop(const tape *t, explanation *out)
{
    const uint32_t test = test_that_stopped(t);
    if (test == 0) {
        text_puts(&out->words,
                  "It stops without having found a zero, so there is nothing to trace.\n");
        return true;
    }
    shadow sh;
    story told = {.shadow = &sh, .words = &out->words};
    const bool ok = shadow_init(&sh, t, &test, 1) && tell_stop(&told, shadow_node_of(&sh, test));
    if (ok)
        finish(&told, out);
    shadow_free(&sh);
    return ok;
}

/* Of the entries that are not finite, the one that was computed first. */
static position first_lost_entry(const tape *t, const dense *x)
{
    position first = {0, 0};
    uint32_t earliest = UINT32_MAX;
    for (size_t j = 0; j < t->n; j++)
        for (size_t i = 0; i < t->n; i++)
            if (!isfinite(dense_entry(x, i, j)) && t->x[i + j * t->n].step < earliest) {
                earliest = t->x[i + j * t->n].step;
                first = (position){i, j};
            }
    return first;
}

static bool trace(const subject *s, const tape *t, tridinv_outcome outcome, const dense *x,
                  const symptom *found, explanation *out)
{
    if (outcome != TRIDINV_METHOD_OK) {
        text_putc(&out->words, '\n');
        return trace_stop(t, out);
    }
    symptom lost;
    if (!found) {
        const position entry = first_lost_entry(t, x);
        lost = symptom_of_value(s, t->x[entry.i + entry.j * t->n].value, entry, &out->words);
        found = &lost;
    }
    text_putc(&out->words, '\n');
    return trace_symptom(s, t, found, out);
}

/* NumPy may sum in another order, or in a wider format, than the tape does. */
static bool tape_repeats(const tape *t, tridinv_outcome outcome, const finished_run *run)
{
    if (!arithmetic_is_native(run->how))
        return true;
    if (outcome != TRIDINV_METHOD_OK)
        return run->status != STATUS_OK;
    if (run->status == STATUS_SINGULAR)
        return false;
    for (size_t j = 0; j < t->n; j++)
        for (size_t i = 0; i < t->n; i++) {
            const double taped = unbounded_to_double(t->x[i + j * t->n].value);
            const double native = dense_entry(run->x, i, j);
            if (taped != native && !(isnan(taped) && isnan(native)))
                return false;
        }
    return true;
}

static bool trace_tape(const subject *s, const tape *t, tridinv_outcome outcome,
                       const finished_run *run, const symptom *found, explanation *out)
{
    if (t->state == TAPE_TOO_LONG)
        text_printf(&out->words,
                    "The run is too long to trace: the limit is %d operations. Try a smaller "
                    "order.\n",
                    TAPE_MAX_STEPS);
    else if (t->state != TAPE_WHOLE)
        text_puts(&out->words, "The method could not be traced on this matrix.\n");
    else if (!tape_repeats(t, outcome, run))
        out->run_differs = true;
    else
        return trace(s, t, outcome, run->x, found, out);
    return true;
}

bool trace_explain(const subject *s, const finished_run *run, const symptom *found,
                   explanation *out, problem *why)
{
    if (method_is_opaque(run->method)) {
        text_printf(&out->words, "%s cannot be traced: ", run->method->name);
        method_describe_opacity(run->method, &out->words);
        text_puts(&out->words, ".\n");
        return true;
    }
    tape t = {.state = TAPE_TOO_LONG};
    simulation taped = {0};
    bool ok = true;
    if (s->a.n * s->a.n < TAPE_MAX_STEPS)
        ok = method_trace(run->method, run->how, &s->a, &t, &taped, why);
    if (ok && !trace_tape(s, &t, taped.outcome, run, found, out))
        ok = fail_memory(why);
    tape_free(&t);
    return ok;
}

void explanation_free(explanation *e)
{
    text_free(&e->words);
    text_free(&e->culprit);
}
