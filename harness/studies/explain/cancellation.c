#include "harness/studies/explain/cancellation.h"

double cancellation_bits(const blame *b, size_t k)
{
    const shadow_node *node = b->path[k], *operand = b->path[k - 1];
    if (!shadow_is_sum(node) || mpfr_zero_p(operand->exact))
        return 0;
    return shadow_log2(operand->exact) - shadow_log2(node->exact);
}

cancellations cancellations_along(const blame *b)
{
    cancellations c = {0};
    double won_back = 0; /* by later sums, and not yet set against a loss */
    for (size_t k = b->length - 1; k > 0; k--) {
        const double bits = cancellation_bits(b, k) - won_back;
        won_back = fmax(-bits, 0);
        if (bits <= 0)
            continue;
        if (c.count++ == 0)
            c.last = k;
        c.first = k;
        if (bits > c.lost_by_worst) {
            c.worst = k;
            c.lost_by_worst = bits;
        }
        c.lost += bits;
        c.below += b->path[k]->i > b->path[k]->j;
        c.above += b->path[k]->i < b->path[k]->j;
    }
    return c;
}
