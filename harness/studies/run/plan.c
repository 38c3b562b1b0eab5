#include "harness/studies/run/plan.h"

/* A suite of more matrices is spot-checked first, so that a mistake near its end is found at once.
 */
enum { LONG_WALK = 100000 };

void plan_start(plan *p, const suite *s, shard part)
{
    *p = (plan){.suite = s, .shard = part.index};
    dealer_init(&p->dealer, part.count);
}

bool plan_next(plan *p, suite_matrix *m, problem *why)
{
    while (p->number < p->suite->matrix_count) {
        if (!suite_pick(p->suite, p->number++, m, why))
            return false;
        double cost = shard_cost(m->n, p->suite->norms);
        bool ours = dealer_next(&p->dealer) == p->shard;
        dealer_give(&p->dealer, cost);
        if (ours) {
            p->taken.matrices++;
            p->taken.work += cost;
            return true;
        }
        suite_matrix_free(m);
    }
    *m = (suite_matrix){0};
    return true;
}

static bool check_order(const suite *s, const suite_matrix *m, problem *why)
{
    const arithmetic_choice *choice = &s->arithmetics;
    const float_format *widest = choice->format_count > 1 ? BINARY64 : choice->formats[0];
    if (!trial_check_order(m->n, widest, s->norms, why))
        return fail_at(why, "%s:%d", s->name, m->section->line);
    return true;
}

static bool check_matrix(const suite *s, uint64_t number, problem *why)
{
    suite_matrix m;
    bool ok = suite_pick(s, number, &m, why) && check_order(s, &m, why);
    suite_matrix_free(&m);
    return ok;
}

/* Checks the section's last matrix, and each value that it writes out with the first values of the
 * other keys. A range is monotonic, so its ends stand for it. */
static bool spot_check(const suite *s, const suite_section *section, problem *why)
{
    uint64_t stride = section->count;
    for (size_t i = 0; i < section->axis_count; i++) {
        const axis *a = &section->axes[i];
        stride /= a->size;
        for (size_t k = 0; k < a->item_count; k++) {
            const uint64_t end = k + 1 < a->item_count ? a->items[k + 1].first : a->size;
            if (!check_matrix(s, section->first + a->items[k].first * stride, why))
                return false;
            if (!check_matrix(s, section->first + (end - 1) * stride, why))
                return false;
        }
    }
    for (uint64_t k = 0; section->files && k < section->count; k++)
        if (!check_matrix(s, section->first + k, why))
            return false;
    return check_matrix(s, section->first + section->count - 1, why);
}

bool plan_survey(const suite *s, shard part, plan_amount *total, size_t *largest_order,
                 problem *why)
{
    for (size_t k = 0; s->matrix_count > LONG_WALK && k < s->section_count; k++)
        if (!spot_check(s, &s->sections[k], why))
            return false;
    plan p;
    plan_start(&p, s, part);
    *largest_order = 0;
    for (suite_matrix m; plan_next(&p, &m, why);) {
        suite_matrix_free(&m);
        *total = p.taken;
        if (m.n == 0)
            return true;
        if (m.n <= *largest_order)
            continue;
        if (!check_order(s, &m, why))
            return false;
        *largest_order = m.n;
    }
    return false;
}

void plan_row(const suite *s, size_t row, row_key *key)
{
    size_t norm_count = (size_t)__builtin_popcount(s->norms), trial_number = row / norm_count;
    norm_set rest = s->norms;
    for (size_t k = 0; k < row % norm_count; k++)
        rest &= rest - 1;
    key->norm = (norm)__builtin_ctz(rest);
    key->method = s->methods.items[trial_number % s->methods.count]->name;
    key->precision =
        s->arithmetics.formats[trial_number / s->methods.count / s->arithmetics.rounding_count];
}
