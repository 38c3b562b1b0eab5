#include "harness/studies/assess/record.h"

#include <math.h>

double record_low_cond(arithmetic how, size_t n)
{
    const double largest = hypotheses_largest_cond(how, n);
    return fmin(largest, fmax(4, sqrt(sqrt(sqrt(largest)))));
}

static void keep_worse(reading *worst, reading r)
{
    if (worst->n == 0 || reading_excess(r) > reading_excess(*worst))
        *worst = r;
}

static bool is_better(const witness *candidate, const witness *best)
{
    const reading r = candidate->reading;
    if (r.n == 0 || best->a.n == 0)
        return r.n > 0;
    if (r.n != best->a.n)
        return r.n < best->a.n;
    return reading_excess(best->reading) < WITNESS_CLEAR_EXCESS && r.value > best->reading.value;
}

static void add_readings(trial_record *record, const assessment_terms *terms, size_t n,
                         const evaluation *result)
{
    for (property p = 0; p < (property)BOUND_COUNT; p++) {
        const reading r = reading_of(terms, n, result, p);
        keep_worse(&record->worst[p].anywhere, r);
        if (n <= LARGEST_SMALL_ORDER && r.cond <= record_low_cond(terms->setup.arithmetic, n))
            keep_worse(&record->worst[p].at_low_cond, r);
    }
}

static bool add_witness(witness *best, const witness_rules *rules, property p, const tridiag *a,
                        size_t period, const evaluation *result, workspace *w, problem *why)
{
    witness found;
    if (!witness_of_run(rules, p, a, result, &found) || !is_better(&found, best))
        return true;
    bool confirmed;
    if (!witness_confirm(rules, p, a, w, &confirmed, why))
        return false;
    if (!confirmed)
        return true;
    if (!tridiag_copy(&found.a, a, BINARY64))
        return fail_memory(why);
    found.period = period < a->n ? period : a->n;
    tridiag_free(&best->a);
    *best = found;
    return true;
}

bool record_add(trial_record *record, const witness_rules *rules, const tridiag *a, size_t period,
                const evaluation *result, workspace *w, problem *why)
{
    if (result->trial.attempt.status == STATUS_NOT_APPLICABLE) {
        record->refusals++;
        return true;
    }
    const bool has_inverse = result->trial.attempt.status == STATUS_OK;
    const bool rounding_alone = witness_is_rounding_alone(rules, a, result);
    const bool has_flag = evaluation_signal(result) != SIGNALLED_NONE;
    record->saw_inverse |= has_inverse;
    if (rounding_alone && has_inverse)
        add_readings(record, &rules->terms, a->n, result);

    /* Most trials are good, and need not be examined for each property. */
    const bool is_suspect = !has_inverse || figure_value(result->columns[MEASURE_RESIDUAL_RATIO]) >
                                                finding_good_ratio(a->n);
    for (property p = 0; p < (property)PROPERTY_COUNT; p++) {
        if (p == PROPERTY_RANGE ? !has_flag : !rounding_alone)
            continue;
        if (p < (property)BOUND_COUNT && !has_inverse)
            continue;
        record->trials[p]++;
        if (a->n > record->largest_order[p])
            record->largest_order[p] = a->n;
        if (is_suspect && !add_witness(&record->witnesses[p], rules, p, a, period, result, w, why))
            return false;
    }
    return true;
}

void record_merge(trial_record *whole, trial_record *part)
{
    whole->refusals += part->refusals;
    whole->saw_inverse |= part->saw_inverse;
    for (size_t p = 0; p < BOUND_COUNT; p++) {
        keep_worse(&whole->worst[p].anywhere, part->worst[p].anywhere);
        keep_worse(&whole->worst[p].at_low_cond, part->worst[p].at_low_cond);
    }
    for (size_t p = 0; p < PROPERTY_COUNT; p++) {
        whole->trials[p] += part->trials[p];
        if (part->largest_order[p] > whole->largest_order[p])
            whole->largest_order[p] = part->largest_order[p];
        if (is_better(&part->witnesses[p], &whole->witnesses[p])) {
            const witness replaced = whole->witnesses[p];
            whole->witnesses[p] = part->witnesses[p];
            part->witnesses[p] = replaced;
        }
    }
    record_free(part);
}

void record_free(trial_record *record)
{
    for (size_t p = 0; p < PROPERTY_COUNT; p++)
        tridiag_free(&record->witnesses[p].a);
    *record = (trial_record){0};
}
