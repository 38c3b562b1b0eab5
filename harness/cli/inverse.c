#include "harness/cli/inverse.h"

#include "algorithms/registry.h"

static const char *const failures[STATUS_COUNT] = {
    [STATUS_SINGULAR] = "finds the matrix singular",
    [STATUS_BREAKDOWN] = "broke down: it could not go on, or the inverse overflows",
    [STATUS_NOT_APPLICABLE] = "is not applicable; 'tridinv list methods' has its assumptions",
    [STATUS_INCOMPLETE] = "left entries of the inverse unwritten",
    [STATUS_CRASHED] = "crashed",
    [STATUS_TIMEOUT] = "did not return in time; --timeout allows more",
};

static const char *failure_of(const tridinv_method *method, trial_status status)
{
    bool overflows = method == default_method && status == STATUS_BREAKDOWN; /* it has no other */
    return overflows ? "finds that the inverse overflows this precision" : failures[status];
}

bool inverse_compute(inverse *x, const cli_args *args, problem *why)
{
    *x = (inverse){.method = cli_method(args, why)};
    attempt result;
    return x->method && cli_precision(args, &x->precision, why) &&
           source_load(&x->matrix, cli_operand(args, 0), why) &&
           source_round(&x->matrix, x->precision, why) && (x->workspace = workspace_create(why)) &&
           workspace_invert(x->workspace, x->method, &x->matrix.a,
                            (arithmetic){.format = x->precision}, &result, why) &&
           (result.status == STATUS_OK ||
            fail_as(why, PROBLEM_NO_RESULT, "%s: %s %s", text_string(&x->matrix.label),
                    x->method->name, failure_of(x->method, result.status)));
}

void inverse_free(inverse *x)
{
    workspace_destroy(x->workspace);
    source_free(&x->matrix);
}
