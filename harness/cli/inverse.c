#include "harness/cli/inverse.h"

#include "algorithms/registry.h"
#include "harness/engine/trials/tracing.h"

static const char *const failures[STATUS_COUNT] = {
    [STATUS_SINGULAR] = "finds the matrix singular",
    [STATUS_BREAKDOWN] = "broke down: it could not go on, or the inverse overflows",
    [STATUS_NOT_APPLICABLE] = "is not applicable; 'tridinv list methods' has its assumptions",
    [STATUS_INCOMPLETE] = "left entries of the inverse unwritten",
    [STATUS_CRASHED] = "crashed",
    [STATUS_TIMEOUT] = "did not return in time; --timeout allows more",
};

static bool fail_without_inverse(const inverse *x, const char *operand, trial_status status,
                                 problem *why)
{
    text message = {0};
    text_printf(&message, "%s: %s ", text_string(&x->matrix.label), x->method->name);
    if (!arithmetic_is_native(x->how) && method_is_opaque(x->method))
        text_puts(&message,
                  "runs only in binary64 and binary32, to nearest; try --method kw-extended");
    else if (x->method == default_method && status == STATUS_BREAKDOWN) /* it has no other */
        text_puts(&message, "finds that the inverse overflows this precision");
    else
        text_puts(&message, failures[status]);
    if (!method_is_opaque(x->method)) {
        text_puts(&message, "\nTo see why: tridinv explain ");
        text_put_shell_word(&message, operand);
        text_printf(&message, " --method %s", x->method->name);
        arithmetic_put_options(x->how, &message);
    }
    problem_set(why, PROBLEM_NO_RESULT, "%s", text_string(&message));
    text_free(&message);
    return false;
}

bool inverse_compute(inverse *x, const cli_args *args, problem *why)
{
    *x = (inverse){.method = cli_method(args, why)};
    if (!x->method || !cli_arithmetic(args, &x->how, why))
        return false;
    const char *operand = cli_operand(args, 0);
    if (!cli_source(args, &x->matrix, why) || !source_round(&x->matrix, x->how.format, why))
        return false;
    x->workspace = workspace_create(why);
    if (!x->workspace)
        return false;
    attempt result;
    if (!workspace_invert(x->workspace, x->method, &x->matrix.a, x->how, &result, why))
        return false;
    return result.status == STATUS_OK || fail_without_inverse(x, operand, result.status, why);
}

void inverse_free(inverse *x)
{
    workspace_destroy(x->workspace);
    source_free(&x->matrix);
}
