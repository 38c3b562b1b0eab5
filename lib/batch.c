/* Many inverses of one order: small ones in groups, and one at a time what a group leaves. */
#include "lib/operations.h"
#include "lib/threads.h"

/* The factors of a row take about as long as writing this many entries. */
enum { ENTRIES_FOR_A_ROW = 64 };

typedef struct {
    tridinv_status first_failure;
    tridinv_effort effort;
} outcome;

typedef struct {
    size_t count;
    const bands *first;
    settings settings;
    void *x;
    tridinv_status *statuses;
    outcome *outcomes; /* one for each share */
} batch;

static void add_outcome(outcome *total, outcome later)
{
    if (total->first_failure == TRIDINV_OK)
        total->first_failure = later.first_failure;
    if (total->effort.bits < later.effort.bits)
        total->effort.bits = later.effort.bits;
    total->effort.work += later.effort.work;
}

static bands matrix_at(const batch *b, size_t k)
{
    bands a = *b->first;
    a.d = element_address(a.d, k * a.n, a.single);
    if (a.n > 1) {
        a.dl = element_address(a.dl, k * (a.n - 1), a.single);
        a.du = element_address(a.du, k * (a.n - 1), a.single);
    }
    return a;
}

static void *inverse_at(const batch *b, size_t k)
{
    return element_address(b->x, k * b->first->n * b->first->n, b->first->single);
}

static tridinv_status invert_alone(const batch *b, size_t k, outcome *total)
{
    const bands a = matrix_at(b, k);
    const block whole = {0, 0, a.n, a.n, inverse_at(b, k), a.n, a.single};
    outcome own = {0};
    settings s = b->settings;
    s.effort = &own.effort;
    own.first_failure = tridinv_write_inverse(&a, &s, &whole);
    add_outcome(total, own);
    return own.first_failure;
}

static void invert_share(void *context, size_t share, size_t shares)
{
    const batch *b = context;
    const kernel *k = b->settings.kernel;
    const size_t end = share_start(b->count, share + 1, shares);
    outcome total = {0};
    for (size_t first = share_start(b->count, share, shares); first < end; first += k->lanes) {
        const size_t count = smaller(k->lanes, end - first);
        const bands a = matrix_at(b, first);
        unsigned done = a.n <= GROUP_ORDER ? k->invert_group(&a, count, inverse_at(b, first)) : 0;
        for (size_t m = 0; m < count; m++) {
            tridinv_status status = done >> m & 1 ? TRIDINV_OK : invert_alone(b, first + m, &total);
            if (b->statuses)
                b->statuses[first + m] = status;
        }
    }
    b->outcomes[share] = total;
}

tridinv_status tridinv_write_batch(size_t count, const bands *first, const settings *s, void *x,
                                   tridinv_status *statuses)
{
    const size_t n = first->n;
    if (n == 0) {
        for (size_t k = 0; statuses && k < count; k++)
            statuses[k] = TRIDINV_OK;
        return TRIDINV_OK;
    }
    outcome outcomes[MOST_SHARES], total = {0};
    batch b = {count, first, *s, x, statuses, outcomes};
    const size_t bytes = count * n * (n + ENTRIES_FOR_A_ROW) * element_size(first->single);
    const int team = tridinv_team_size(s->threads, count, bytes);
    if (team > 1)
        b.settings.threads = 1;
    const size_t shares = tridinv_share_out(team, invert_share, &b);
    for (size_t share = 0; share < shares; share++)
        add_outcome(&total, outcomes[share]);
    *s->effort = total.effort;
    return total.first_failure;
}
