#include "harness/studies/conjecture/plan.h"

#include <stdio.h>

#include "harness/engine/trials/methods.h"

bool plan_same_arithmetic(arithmetic a, arithmetic b)
{
    return a.format == b.format && a.rounding == b.rounding;
}

arithmetic_label plan_label(arithmetic how)
{
    arithmetic_label label;
    if (how.rounding == ROUND_NEAREST)
        snprintf(label.text, sizeof label.text, "%s", how.format->name);
    else
        snprintf(label.text, sizeof label.text, "%s-%s", how.format->name,
                 rounding_names[how.rounding]);
    return label;
}

static void add_once(arithmetic_list *list, arithmetic how)
{
    for (size_t i = 0; i < list->count; i++)
        if (plan_same_arithmetic(list->items[i], how))
            return;
    list->items[list->count++] = how;
}

/* Every format with every mode; each list is the user's, or else the preset. */
static arithmetic_list combine(const arithmetic_choice *chosen, const arithmetic_choice *preset,
                               bool unbounded, uint64_t seed)
{
    const arithmetic_choice *formats = chosen->format_count > 0 ? chosen : preset;
    const arithmetic_choice *modes = chosen->rounding_count > 0 ? chosen : preset;
    arithmetic_list list = {0};
    for (size_t f = 0; f < formats->format_count; f++) {
        const float_format *format = formats->formats[f];
        if (unbounded)
            format = format_unbounded(format);
        for (size_t m = 0; m < modes->rounding_count; m++)
            add_once(&list, (arithmetic){format, modes->roundings[m], seed});
    }
    return list;
}

bool plan_complete(study_plan *plan, const arithmetic_choice *choice, problem *why)
{
    if (choice->format_count > PLAN_MAX_FORMATS)
        return fail_input(why, "--precision: one study takes at most %d precisions",
                          PLAN_MAX_FORMATS);
    const arithmetic_choice native = {{BINARY64, BINARY32}, {ROUND_NEAREST}, 2, 1};
    const arithmetic_choice every_mode = {
        {BINARY64}, {ROUND_NEAREST, ROUND_ZERO, ROUND_UP, ROUND_DOWN, ROUND_STOCHASTIC}, 1, 5};
    const arithmetic_choice short_formats = {
        {format_find("binary16", why), format_find("bfloat16", why)}, {ROUND_NEAREST}, 2, 1};
    plan->swept = combine(choice, &native, false, plan->seed);
    plan->growth = combine(choice, &every_mode, true, plan->seed);
    plan->threshold = combine(choice, &short_formats, false, plan->seed);
    plan->basic = methods_find("kw-basic", why);
    plan->extended = methods_find("kw-extended", why);
    return plan->basic && plan->extended;
}
