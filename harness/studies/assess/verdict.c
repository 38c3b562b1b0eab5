#include "harness/studies/assess/verdict.h"

#include <math.h>

const char *const assessed_names[] = {"proved", "refuted", "unrefuted"};

const char *const assessed_meanings[] = {
    "A theorem bounds it on every matrix that is judged, wherever the method gives an X.",
    "It fails on a matrix, the witness, on which anyone can run the method again.",
    "A search found no failure, and there is no proof. That does not make it true.",
};

const char *const failure_growth_names[] = {"", "cond", "n", "unbounded"};

/* A failure grows with cond if it is this many times worse than at any low cond. */
enum { GROWTH_FACTOR = 10 };

bool growth_is_unbounded(const worst_readings *worst, const float_format *p)
{
    const double total_loss = ldexp(1, 3 * (p->digits - 1) / 4);
    const reading low = worst->at_low_cond, high = worst->anywhere;
    if (reading_excess(low) > 1 && low.value >= total_loss)
        return true;
    return reading_excess(high) > 1 && high.value >= total_loss * high.cond * high.cond;
}

static failure_growth growth_of(const worst_readings *worst, const float_format *p)
{
    if (growth_is_unbounded(worst, p))
        return GROWTH_UNBOUNDED;
    const double low = reading_excess(worst->at_low_cond);
    if (reading_excess(worst->anywhere) < GROWTH_FACTOR * low && low > 1)
        return GROWTH_UNSEEN;
    return worst->anywhere.n > LARGEST_SMALL_ORDER ? GROWTH_WITH_ORDER : GROWTH_WITH_COND;
}

/* A theorem is about the method as it was written down. A run beyond its bound shows that it is not
 * about this program. */
static bool is_contradicted(const theorem *claim, property p, const trial_record *record)
{
    if (p >= (property)BOUND_COUNT)
        return false;
    const reading worst = record->worst[p].anywhere;
    return worst.value > claim->slope * (double)worst.n + claim->offset;
}

property_verdict verdict_on(property p, const assessment_terms *terms, const trial_record *record)
{
    property_verdict verdict = {.outcome = ASSESSED_UNREFUTED};
    if (record->witnesses[p].a.n > 0) {
        verdict.outcome = ASSESSED_REFUTED;
        if (p < (property)BOUND_COUNT)
            verdict.growth = growth_of(&record->worst[p], terms->setup.arithmetic.format);
    } else if (theorem_find(terms, p, &verdict.theorem)) {
        if (!is_contradicted(&verdict.theorem, p, record))
            verdict.outcome = ASSESSED_PROVED;
    }
    return verdict;
}
