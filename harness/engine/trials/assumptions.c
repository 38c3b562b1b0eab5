#include "harness/engine/trials/assumptions.h"

#include "algorithms/registry.h"

unsigned assumptions_broken(const tridiag *a, const oracle *exact)
{
    unsigned broken = 0;
    for (size_t k = 0; k + 1 < a->n; k++) {
        if (a->dl[k] == 0)
            broken |= TRIDINV_ASSUMES_SUBDIAGONAL;
        if (a->du[k] == 0)
            broken |= TRIDINV_ASSUMES_SUPERDIAGONAL;
        if (a->dl[k] != a->du[k])
            broken |= TRIDINV_ASSUMES_SYMMETRIC;
    }
    if (oracle_is_singular(exact))
        return broken;
    if (oracle_lower_has_zero(exact))
        broken |= TRIDINV_ASSUMES_LOWER_INVERSE;
    if (oracle_upper_has_zero(exact))
        broken |= TRIDINV_ASSUMES_UPPER_INVERSE;
    return broken;
}

void assumptions_describe(unsigned assumes, text *out)
{
    /* A phrase for two assumptions comes before those for each. */
    static const struct {
        unsigned assumes;
        const char *words;
    } phrases[] = {
        {TRIDINV_ASSUMES_SYMMETRIC, "symmetry"},
        {TRIDINV_ASSUMES_IRREDUCIBLE, "no zero sub- or superdiagonal entry"},
        {TRIDINV_ASSUMES_SUBDIAGONAL, "no zero subdiagonal entry"},
        {TRIDINV_ASSUMES_SUPERDIAGONAL, "no zero superdiagonal entry"},
        {TRIDINV_ASSUMES_LOWER_INVERSE | TRIDINV_ASSUMES_UPPER_INVERSE, "no zero in the inverse"},
        {TRIDINV_ASSUMES_LOWER_INVERSE, "no zero in the inverse's lower triangle"},
        {TRIDINV_ASSUMES_UPPER_INVERSE, "no zero in the inverse's upper triangle"},
    };
    if (assumes == TRIDINV_ASSUMES_NOTHING)
        text_puts(out, "none");
    const char *separator = "";
    for (size_t k = 0; k < sizeof phrases / sizeof *phrases; k++) {
        if ((assumes & phrases[k].assumes) != phrases[k].assumes)
            continue;
        text_printf(out, "%s%s", separator, phrases[k].words);
        separator = " and ";
        assumes &= ~phrases[k].assumes;
    }
}

static bool is_built_in(const tridinv_method *method)
{
    for (size_t k = 0; builtin_methods[k]; k++)
        if (builtin_methods[k] == method)
            return true;
    return false;
}

bool assumptions_of(const tridinv_method *method, text *out)
{
    if (method->assumptions && *method->assumptions)
        text_puts(out, method->assumptions);
    else if (method->assumes || is_built_in(method))
        assumptions_describe(method->assumes, out);
    else
        return false;
    return true;
}
