#include "harness/engine/plugins/plugin.h"

#include <stdio.h>
#include <string.h>

#include "harness/engine/plugins/probe.h"
#include "harness/engine/plugins/requests.h"

const char *plugin_file_name(const plugin *p)
{
    return strrchr(p->path, '/') + 1;
}

bool plugin_invert(plugin *p, const tridiag *a, const dense *x, call_result *result, problem *why)
{
    fault f;
    if (!request_invert(p, a, x, result, &f, why))
        return false;
    fault_note(p, &f, a->n, x->precision);
    if (x->precision == BINARY32 && result->outcome == TRIDINV_METHOD_OK)
        probe_binary32(p);
    return true;
}

bool plugin_simulate(plugin *p, arithmetic how, const tridiag *a, const dense *x,
                     call_result *result, problem *why)
{
    const char *opacity = probe_opacity(p);
    if (opacity) {
        fault_note_opacity(p, opacity);
        *result = (call_result){.outcome = TRIDINV_METHOD_NOT_APPLICABLE};
        return true;
    }
    fault f;
    if (!request_simulate(p, how, a, x, result, &f, why))
        return false;
    fault_note(p, &f, a->n, how.format);
    return true;
}

bool plugin_trace(plugin *p, arithmetic how, const tridiag *a, tape *t, simulation *run,
                  problem *why)
{
    *t = (tape){.state = TAPE_ABANDONED};
    *run = (simulation){.outcome = TRIDINV_METHOD_NOT_APPLICABLE};
    if (probe_opacity(p))
        return true;
    fault f;
    if (!request_trace(p, how, a, t, run, &f, why))
        return false;
    fault_note(p, &f, a->n, how.format);
    return true;
}

bool plugin_generate(plugin *p, const spec *s, tridiag *a, problem *why)
{
    call_result result;
    fault f;
    if (!request_generate(p, s, a, &result, &f, why))
        return false;
    if (result.outcome == TRIDINV_METHOD_NO_MEMORY)
        return fail_as(why, PROBLEM_SYSTEM, "%s ran out of memory", p->name);
    if (result.outcome == TRIDINV_METHOD_OK) {
        if (tridiag_is_finite(a))
            return true;
        fault_set(&f, CALL_CRASHED, "the matrix has an infinity or a NaN");
    } else if (!fault_occurred(&f)) {
        fault_set(&f, CALL_CRASHED, "it made no matrix");
    }
    fault_describe(p, &f, PROBLEM_INPUT, why);
    return false;
}
