#include "harness/cli/inverse.h"

#include "algorithms/registry.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/trials/tracing.h"

static const char *const failures[STATUS_COUNT] = {
    [STATUS_SINGULAR] = "finds the matrix singular",
    [STATUS_BREAKDOWN] = "broke down: it could not go on, or the inverse overflows",
    [STATUS_NOT_APPLICABLE] = "is not applicable; 'tridinv list methods' has its assumptions",
    [STATUS_INCOMPLETE] = "left entries of the inverse unwritten",
    [STATUS_CRASHED] = "crashed",
    [STATUS_TIMEOUT] = "did not return in time; --timeout allows more",
};

static bool fail_without_inverse(const inverse *x, const cli_args *args, trial_status status,
                                 problem *why)
{
    text message = {0};
    text_printf(&message, "%s: %s ", text_string(&x->matrix.label), x->method->name);
    if (x->method == default_method && status == STATUS_BREAKDOWN) /* it has no other */
        text_puts(&message, "finds that the inverse overflows this precision");
    else
        text_puts(&message, failures[status]);
    const bool is_fault = status == STATUS_CRASHED || status == STATUS_TIMEOUT;
    if (!is_fault && !method_is_opaque(x->method)) {
        text_puts(&message, "\nTo see why: tridinv explain ");
        text_put_shell_word(&message, cli_operand(args, 0));
        if (cli_flag(args, "layout"))
            text_printf(&message, " --layout %s", cli_value(args, "layout"));
        text_printf(&message, " --method %s", x->method->name);
        arithmetic_put_options(x->how, &message);
        const plugin *p = plugins_of_method(x->method);
        if (p) {
            text_puts(&message, " --plugin ");
            text_put_shell_word(&message, p->path);
        }
    }
    problem_set(why, PROBLEM_NO_RESULT, "%s", text_string(&message));
    text_free(&message);
    return false;
}

static bool check_arithmetic(const inverse *x, problem *why)
{
    if (arithmetic_is_native(x->how) || !method_is_opaque(x->method))
        return true;
    text reason = {0};
    method_describe_opacity(x->method, &reason);
    problem_set(
        why, PROBLEM_NO_RESULT,
        "%s: %s runs only in binary64 and binary32, to nearest: %s; try --method kw-extended",
        text_string(&x->matrix.label), x->method->name, text_string(&reason));
    text_free(&reason);
    return false;
}

bool inverse_compute(inverse *x, const cli_args *args, problem *why)
{
    *x = (inverse){.method = cli_method(args, why)};
    if (!x->method || !cli_arithmetic(args, &x->how, why))
        return false;
    if (!cli_source(args, &x->matrix, why) || !source_round(&x->matrix, x->how.format, why))
        return false;
    if (!check_arithmetic(x, why))
        return false;
    x->workspace = workspace_create(why);
    if (!x->workspace)
        return false;
    attempt result;
    if (!workspace_invert(x->workspace, x->method, &x->matrix.a, x->how, &result, why))
        return false;
    if (result.status != STATUS_OK)
        return fail_without_inverse(x, args, result.status, why);
    return true;
}

void inverse_free(inverse *x)
{
    workspace_destroy(x->workspace);
    source_free(&x->matrix);
}
