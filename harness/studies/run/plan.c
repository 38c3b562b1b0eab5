#include "harness/studies/run/plan.h"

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

bool plan_survey(const suite *s, shard part, plan_amount *total, size_t *largest_order,
                 problem *why)
{
    const float_format *widest = s->precision_count > 1 ? BINARY64 : s->precisions[0];
    plan p;
    plan_start(&p, s, part);
    *largest_order = 0;
    for (suite_matrix m; plan_next(&p, &m, why);) {
        suite_matrix_free(&m);
        *total = p.taken;
        if (m.n == 0)
            return true;
        if (m.n > *largest_order && !trial_check_order(m.n, widest, s->norms, why))
            return fail_at(why, "%s:%d", s->name, m.section->line);
        *largest_order = m.n > *largest_order ? m.n : *largest_order;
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
    key->precision = s->precisions[trial_number / s->methods.count / s->rounding_count];
}
