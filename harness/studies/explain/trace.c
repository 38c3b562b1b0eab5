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

static bool tell_symptom(const subject *s, const shadow *sh, const symptom *found,
                         const uint32_t *steps, text *out)
{
    blame_term terms[SYMPTOM_MAX_ENTRIES] = {0};
    for (size_t k = 0; k < found->count; k++) {
        const shadow_node *node = shadow_node_of(sh, steps[k]);
        const shadow_node *test = NULL;
        if (shadow_misses(s, node, found->entries[k]))
            test = latest_false_test(sh, node);
        if (test) {
            const bool ok = story_of_node(sh, test->left, "a number that is tested", out);
            text_printf(out,
                        "A test finds it %s, so %s comes from a formula that does not apply:\n",
                        mpfr_zero_p(test->computed) ? "zero" : "infinite", found->name);
            phrase_place(sh, test->step, out);
            return ok;
        }
        if (!shadow_is_finite(node))
            return story_of_node(sh, node, found->name, out);
        terms[k] = (blame_term){node, found->weights[k]};
    }
    return story_of_sum(sh, terms, found->count, found->name, out);
}

static void note_doubt(const shadow *sh, text *out)
{
    if (!sh->settled)
        text_printf(out, "The true values are in doubt: they had not settled at %ld bits.\n",
                    (long)sh->bits);
}

static bool trace_symptom(const subject *s, const tape *t, const symptom *found, text *out)
{
    uint32_t steps[SYMPTOM_MAX_ENTRIES] = {0};
    for (size_t k = 0; k < found->count; k++)
        steps[k] = t->x[found->entries[k].i + found->entries[k].j * t->n].step;
    shadow sh;
    const bool ok =
        shadow_init(&sh, t, steps, found->count) && tell_symptom(s, &sh, found, steps, out);
    note_doubt(&sh, out);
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

static bool trace_stop(const tape *t, text *out)
{
    const uint32_t test = test_that_stopped(t);
    if (test == 0) {
        text_puts(out, "It stops without having found a zero, so there is nothing to trace.\n");
        return true;
    }
    shadow sh;
    bool ok = shadow_init(&sh, t, &test, 1);
    if (ok) {
        const shadow_node *node = shadow_node_of(&sh, test);
        ok = story_of_node(&sh, node->left, "a pivot", out);
        text_puts(out, "The method finds that pivot zero, and stops:\n");
        phrase_place(&sh, node->step, out);
        note_doubt(&sh, out);
    }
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
                  const symptom *found, text *out)
{
    if (outcome != TRIDINV_METHOD_OK) {
        text_putc(out, '\n');
        return trace_stop(t, out);
    }
    const symptom lost = found ? *found : symptom_of_entry(s, x, first_lost_entry(t, x), out);
    text_putc(out, '\n');
    return trace_symptom(s, t, &lost, out);
}

bool trace_explain(const subject *s, const tridinv_method *method, arithmetic how, const dense *x,
                   const symptom *found, text *out, problem *why)
{
    if (method_is_opaque(method)) {
        text_printf(out, "%s cannot be traced: ", method->name);
        method_describe_opacity(method, out);
        text_puts(out, ".\n");
        return true;
    }
    tape t = {.state = TAPE_TOO_LONG};
    simulation run = {0};
    if (s->a.n * s->a.n < TAPE_MAX_STEPS && !method_trace(method, how, &s->a, &t, &run, why)) {
        tape_free(&t);
        return false;
    }
    bool ok = true;
    if (t.state == TAPE_TOO_LONG)
        text_printf(
            out, "The run is too long to trace: the limit is %d operations. Try a smaller order.\n",
            TAPE_MAX_STEPS);
    if (t.state == TAPE_WHOLE)
        ok = trace(s, &t, run.outcome, x, found, out);
    tape_free(&t);
    return ok || fail_memory(why);
}
