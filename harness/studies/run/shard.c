#include "harness/studies/run/shard.h"

#include <stdbool.h>

double shard_cost(size_t n, norm_set norms)
{
    double order = (double)n, cost = 300 + 30 * order + order * order;
    return norms & NORM_BIT(NORM_2) ? 10 * cost + order * order * order / 4 : cost;
}

void dealer_init(dealer *d, size_t count)
{
    d->count = count;
    for (size_t k = 0; k < count; k++) {
        d->work[k] = 0;
        d->heap[k] = k;
    }
}

size_t dealer_next(const dealer *d)
{
    return d->heap[0];
}

static bool comes_before(const dealer *d, size_t a, size_t b)
{
    return d->work[a] < d->work[b] || (d->work[a] == d->work[b] && a < b);
}

void dealer_give(dealer *d, double cost)
{
    size_t taker = d->heap[0], place = 0;
    d->work[taker] += cost;
    for (size_t child; (child = 2 * place + 1) < d->count; place = child) {
        child += child + 1 < d->count && comes_before(d, d->heap[child + 1], d->heap[child]);
        if (comes_before(d, taker, d->heap[child]))
            break;
        d->heap[place] = d->heap[child];
    }
    d->heap[place] = taker;
}
