/* Many matrices of one order: in groups where a kernel can, and one at a time what a group leaves.
 */
#include <stdlib.h>

#include "lib/operations.h"
#include "lib/threads.h"

/* The factors of a row take about as long as writing this many entries. */
enum { ENTRIES_FOR_A_ROW = 64 };

typedef struct {
    tridinv_status first_failure;
    tridinv_effort effort;
} outcome;

typedef struct {
    const batch *all;
    settings settings;
    tridinv_status *statuses;
    outcome *outcomes; /* one for each share */
} batch_job;

static void add_outcome(outcome *total, outcome later)
{
    if (total->first_failure == TRIDINV_OK)
        total->first_failure = later.first_failure;
    if (total->effort.bits < later.effort.bits)
        total->effort.bits = later.effort.bits;
    total->effort.work += later.effort.work;
}

/* An array that is NULL stays so. */
static void *skip_elements(const void *array, size_t count, const bands *a)
{
    return array ? element_address(array, count, a->single) : NULL;
}

/* `count` matrices, from matrix k on. */
static batch part_of(const batch *all, size_t k, size_t count)
{
    const bands *a = &all->a;
    const size_t links = k * (a->n - 1), results = k * a->n * result_columns(all);
    batch part = *all;
    part.count = count;
    part.a.dl = skip_elements(a->dl, links, a);
    part.a.d = skip_elements(a->d, k * a->n, a);
    part.a.du = skip_elements(a->du, links, a);
    part.x = skip_elements(all->x, results, a);
    part.xl = skip_elements(all->xl, links, a);
    part.xu = skip_elements(all->xu, links, a);
    part.b = skip_elements(all->b, results, a);
    return part;
}

static tridinv_status write_results(const batch *one, const settings *s)
{
    const bands *a = &one->a;
    const block x = {0, 0, a->n, result_columns(one), one->x, a->n, a->single};
    if (one->wanted == INVERSES)
        return tridinv_write_inverse(a, s, &x);
    if (one->wanted == CENTRAL_BANDS)
        return tridinv_write_band(a, s, one->xl, one->x, one->xu);
    block b = x;
    b.x = (void *)one->b;
    tridinv_factors *f;
    tridinv_status status = tridinv_factors_create(a, s, &f);
    if (status != TRIDINV_OK)
        return status;
    status = tridinv_write_solutions(f, &b, &x);
    free(f);
    return status;
}

static tridinv_status write_alone(const batch_job *job, size_t k, outcome *total)
{
    const batch one = part_of(job->all, k, 1);
    outcome own = {0};
    settings s = job->settings;
    s.effort = &own.effort;
    own.first_failure = write_results(&one, &s);
    add_outcome(total, own);
    return own.first_failure;
}

/* Bit k of the result is set if matrix k is done. */
static unsigned write_group(const batch *group, const kernel *k)
{
    if (group->wanted == INVERSES && group->a.n <= GROUP_ORDER)
        return k->invert_group(&group->a, group->count, group->x);
    return 0;
}

static void write_share(void *context, size_t share, size_t shares)
{
    const batch_job *job = context;
    const kernel *k = job->settings.kernel;
    const size_t start = share_start(job->all->count, share, shares);
    const size_t end = share_start(job->all->count, share + 1, shares);
    outcome total = {0};
    for (size_t first = start; first < end; first += k->lanes) {
        const batch group = part_of(job->all, first, smaller(k->lanes, end - first));
        const unsigned done = write_group(&group, k);
        for (size_t m = 0; m < group.count; m++) {
            tridinv_status status =
                done >> m & 1 ? TRIDINV_OK : write_alone(job, first + m, &total);
            if (job->statuses)
                job->statuses[first + m] = status;
        }
    }
    job->outcomes[share] = total;
}

tridinv_status tridinv_write_batch(const batch *all, const settings *s, tridinv_status *statuses)
{
    const size_t n = all->a.n;
    if (n == 0) {
        for (size_t k = 0; statuses && k < all->count; k++)
            statuses[k] = TRIDINV_OK;
        return TRIDINV_OK;
    }
    outcome outcomes[MOST_SHARES], total = {0};
    batch_job job = {all, *s, statuses, outcomes};
    const size_t entries = all->count * n * (result_columns(all) + ENTRIES_FOR_A_ROW);
    const int team =
        tridinv_team_size(s->threads, all->count, entries * element_size(all->a.single));
    if (team > 1)
        job.settings.threads = 1;
    const size_t shares = tridinv_share_out(team, write_share, &job);
    for (size_t share = 0; share < shares; share++)
        add_outcome(&total, outcomes[share]);
    *s->effort = total.effort;
    return total.first_failure;
}
