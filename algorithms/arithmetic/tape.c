#include "algorithms/arithmetic/tape.h"

#include <stdlib.h>

#include "common/array.h"

/* An operator has no argument to spare, so the tape waits here while a method runs. */
static _Thread_local tape *current;
static _Thread_local source_line credited;

static uint8_t index_of_file(const char *file)
{
    size_t k = 0;
    while (k + 1 < TAPE_MAX_FILES && current->files[k] && current->files[k] != file)
        k++;
    current->files[k] = file;
    return (uint8_t)k;
}

/* Once the tape is full, the method runs on unrecorded. */
static traced append(tape_step step, source_line place)
{
    traced number = {step.value, 0};
    if (current->count == TAPE_MAX_STEPS)
        current->state = TAPE_TOO_LONG;
    if (current->state != TAPE_WHOLE)
        return number;
    tape_step *steps = array_grow(current->steps, current->count, sizeof *steps);
    if (!steps) {
        current->state = TAPE_NO_MEMORY;
        return number;
    }
    if (credited.file)
        place = credited;
    if (place.file) {
        step.file = index_of_file(place.file);
        step.line = (uint16_t)place.line;
    }
    number.step = (uint32_t)current->count++;
    steps[number.step] = step;
    current->steps = steps;
    return number;
}

static uint32_t step_of(traced a)
{
    if (a.step != 0 || bits_of_double(a.value.significand) == 0)
        return a.step;
    return append((tape_step){.kind = STEP_CONSTANT, .value = a.value}, (source_line){0}).step;
}

void tape_begin(tape *t)
{
    *t = (tape){0};
    current = t;
    credited = (source_line){0};
    append((tape_step){.kind = STEP_CONSTANT}, (source_line){0}); /* step 0 holds zero */
}

void tape_free(tape *t)
{
    free(t->steps);
    free(t->x);
    *t = (tape){0};
}

static bool step_is_sound(const tape *t, size_t index)
{
    const tape_step *step = &t->steps[index];
    if (step->kind == STEP_CONSTANT || step->kind == STEP_ENTRY)
        return true;
    return step->left < index && step->right < index && t->files[step->file];
}

bool tape_is_sound(const tape *t)
{
    for (size_t k = 0; k < t->count; k++)
        if (!step_is_sound(t, k))
            return false;
    for (size_t k = 0; k < t->n * t->n; k++)
        if (t->x[k].step >= t->count)
            return false;
    return true;
}

traced tape_constant(double value)
{
    const bool is_in_every_format = value == 0 || fabs(value) == 1;
    if (!is_in_every_format)
        value = format_round(simulated.format, value);
    return (traced){unbounded_scaled(value, 0), 0};
}

traced tape_entry(size_t i, size_t j, double value)
{
    tape_step step = {.kind = STEP_ENTRY, .left = (uint32_t)i, .right = (uint32_t)j};
    step.value = unbounded_scaled(value, 0);
    return append(step, (source_line){0});
}

static unbounded_number operate(arithmetic_op op, unbounded_number a, unbounded_number b)
{
    if (simulated.format->unbounded)
        return unbounded_operation(op, a, b);
    double result = bounded_operation(op, unbounded_to_double(a), unbounded_to_double(b));
    return unbounded_scaled(result, 0);
}

traced tape_operation(arithmetic_op op, traced a, traced b, source_line place)
{
    tape_step step = {.kind = STEP_OPERATION, .op = (uint8_t)op};
    step.left = step_of(a);
    step.right = step_of(b);
    const unsigned earlier = simulated.signals;
    simulated.signals = 0;
    step.value = operate(op, a.value, b.value);
    step.signals = (uint8_t)simulated.signals;
    simulated.signals |= earlier;
    return append(step, place);
}

traced tape_negation(traced a, source_line place)
{
    tape_step step = {.kind = STEP_NEGATION, .value = {-a.value.significand, a.value.exponent}};
    step.left = step.right = step_of(a);
    return append(step, place);
}

void tape_equality(traced a, source_line place)
{
    if (a.value.significand != 0 && !isinf(a.value.significand))
        return;
    tape_step step = {.kind = STEP_EQUALITY, .value = a.value};
    step.left = step.right = step_of(a);
    append(step, place);
}

void tape_credit(source_line place)
{
    credited = place;
}
