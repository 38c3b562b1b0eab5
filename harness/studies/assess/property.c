#include "harness/studies/assess/property.h"

static const struct {
    const char *name;
    measure measure;
    const char *formula;
} properties[PROPERTY_COUNT] = {
    {"right_residual", MEASURE_RIGHT_RESIDUAL, "||AX-I||"},
    {"left_residual", MEASURE_LEFT_RESIDUAL, "||XA-I||"},
    {"error", MEASURE_ERROR, "||X-inv(A)||/||inv(A)||"},
    {.name = "breakdown"},
    {.name = "range"},
};

const char *property_name(property p)
{
    return properties[p].name;
}

measure property_measure(property p)
{
    return properties[p].measure;
}

const char *property_formula(property p)
{
    return properties[p].formula;
}

void property_define(property p, text *out)
{
    if (p == PROPERTY_BREAKDOWN)
        text_puts(out, "Rounding alone never leaves the method without an X.");
    else if (p == PROPERTY_RANGE)
        text_puts(out, "Underflow and overflow break none of the other four, where A and its "
                       "inverse fit the format.");
    else
        text_printf(out, "Rounding alone never takes %s above %gn*eps*cond.", property_formula(p),
                    finding_good_ratio(1));
}

void terms_describe(arithmetic how, search_domain domain, text *out)
{
    static const char *const matrices[] = {
        [DOMAIN_ALL] = "non-singular matrices",
        [DOMAIN_HYPOTHESES] = "matrices with no zero in the inverse's lower triangle",
        [DOMAIN_SAFE] = "matrices that meet condition S",
        [DOMAIN_LOWER_ZERO] = "matrices with a zero in the inverse's lower triangle",
        [DOMAIN_DOMINANT] = "diagonally dominant matrices",
        [DOMAIN_DEFINITE] = "symmetric positive definite matrices",
    };
    text_printf(out,
                "A method is judged on the %s that meet its assumptions and eps*n*cond <= 1/%g.",
                matrices[domain], 1 / (format_eps(how.format) * hypotheses_largest_cond(how, 1)));
}

bool terms_are_symmetric(const assessment_terms *terms)
{
    if (terms->domain == DOMAIN_DEFINITE)
        return true;
    return terms->setup.method->assumes & TRIDINV_ASSUMES_SYMMETRIC;
}

bool terms_admit(const assessment_terms *terms, const tridiag *a, const evaluation *result)
{
    if (result->hypotheses == HYPOTHESES_ILL_CONDITIONED)
        return false;
    if (!result->meets_assumptions || !result->inverse_fits)
        return false;
    if (tridiag_exponents(a).least < terms->setup.arithmetic.format->min_exponent)
        return false;
    return domain_contains(terms->domain, a, result);
}

reading reading_of(const assessment_terms *terms, size_t n, const evaluation *result, property p)
{
    reading r = {.n = n, .cond = figure_value(result->columns[MEASURE_COND])};
    if (result->trial.attempt.status == STATUS_OK) {
        const double eps = format_eps(terms->setup.arithmetic.format);
        r.value = figure_value(result->columns[property_measure(p)]) / (eps * r.cond);
    }
    return r;
}

double reading_excess(reading r)
{
    return r.n == 0 ? 0 : r.value / finding_good_ratio(r.n);
}
