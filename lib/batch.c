/* Many matrices of one order: in groups where a kernel can, and one at a time what a group leaves.
 */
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
static void *skip_numbers(const void *array, size_t count, const bands *a)
{
    return array ? element_address(array, a->parts * count, a->single) : NULL;
}

/* `count` matrices, from matrix k on. */
static batch part_of(const batch *all, size_t k, size_t count)
{
    const bands *a = &all->a;
    const size_t links = k * (a->n - 1), results = k * a->n * result_columns(all);
    batch part = *all;
    part.count = count;
    part.a.dl = skip_numbers(a->dl, links, a);
    part.a.d = skip_numbers(a->d, k * a->n, a);
    part.a.du = skip_numbers(a->du, links, a);
    part.x = skip_numbers(all->x, results, a);
    part.xl = skip_numbers(all->xl, links, a);
    part.xu = skip_numbers(all->xu, links, a);
    part.b = skip_numbers(all->b, results, a);
    return part;
}

/* The columns of one matrix's right-hand sides or results, from column `first` on. */
static block columns_of(const batch *one, const void *array, size_t first, size_t count)
{
    const bands *a = &one->a;
    return (block){0, 0, a->n, count, skip_numbers(array, first * a->n, a), a->n, a->single};
}

/* ---- One matrix, by the general path ---- */

static tridinv_status solve_sides(const batch *one, const settings *s, size_t first, size_t count)
{
    const block b = columns_of(one, one->b, first, count),
                x = columns_of(one, one->x, first, count);
    return tridinv_factor_and_solve(&one->a, s, &b, &x);
}

static tridinv_status write_results(const batch *one, const settings *s)
{
    if (one->wanted == SOLUTIONS)
        return solve_sides(one, s, 0, one->nrhs);
    if (one->wanted == CENTRAL_BANDS)
        return tridinv_write_band(&one->a, s, one->xl, one->x, one->xu);
    const block whole = columns_of(one, one->x, 0, one->a.n);
    return tridinv_write_inverse(&one->a, s, &whole);
}

static outcome write_alone(const batch *group, size_t m, settings s)
{
    const batch one = part_of(group, m, 1);
    outcome own = {0};
    s.effort = &own.effort;
    own.first_failure = write_results(&one, &s);
    return own;
}

/* ---- A group ---- */

/* Of the matrices whose bits are set, those whose sides are all finite. */
static unsigned with_finite_sides(const batch *group, const kernel *k, unsigned matrices)
{
    for (size_t m = 0; m < group->count; m++) {
        const batch one = part_of(group, m, 1);
        const block b = columns_of(&one, one.b, 0, one.nrhs);
        if (!block_is_finite(&b, k))
            matrices &= ~(1U << m);
    }
    return matrices;
}

/* Solves a side that the lanes have left. Its matrix is certified, so this takes no effort. */
static void solve_left_side(const batch *group, size_t m, size_t side, const settings *s,
                            tridinv_status *statuses)
{
    const batch one = part_of(group, m, 1);
    const tridinv_status status = solve_sides(&one, s, side, 1);
    if (status != TRIDINV_OK)
        statuses[m] = status;
}

/* The lanes take one side of each matrix, or several sides if there is only one matrix. */
static unsigned solve_group(const batch *group, const settings *s, tridinv_status *statuses)
{
    const kernel *k = s->kernel;
    const bands *a = &group->a;
    const bool shared = group->count == 1;
    group_memory factors;
    unsigned matrices = k->factor_group(&factors, a, group->count) & ((1U << group->count) - 1);
    if (group->nrhs > 1) /* one bad side must leave all solutions of its matrix unwritten */
        matrices = with_finite_sides(group, k, matrices);

    for (size_t side = 0; matrices && side < group->nrhs; side += shared ? k->lanes : 1) {
        const group_sides sides = {
            .b = skip_numbers(group->b, side * a->n, a),
            .x = skip_numbers(group->x, side * a->n, a),
            .stride = shared ? a->n : a->n * group->nrhs,
            .count = shared ? smaller(k->lanes, group->nrhs - side) : group->count,
            .single = a->single,
        };
        const unsigned wanted = shared ? (1U << sides.count) - 1 : matrices;
        const unsigned left = wanted & ~k->solve_group(&factors, &sides, wanted);
        for (size_t lane = 0; left >> lane; lane++)
            if (left >> lane & 1)
                solve_left_side(group, shared ? 0 : lane, shared ? side + lane : side, s, statuses);
    }
    return matrices;
}

/* Returns a bit for each matrix that is done. It changes the status of one that failed. */
static unsigned write_group(const batch *group, const settings *s, tridinv_status *statuses)
{
    const bands *a = &group->a;
    if (a->parts != 1 || a->n > (group->wanted == INVERSES ? GROUP_INVERSE_ORDER : GROUP_ORDER))
        return 0;
    if (group->wanted == INVERSES)
        return s->kernel->invert_group(group);
    if (group->wanted == CENTRAL_BANDS)
        return s->kernel->invert_group_bands(group);
    return solve_group(group, s, statuses);
}

/* ---- The whole batch ---- */

static void write_share(void *context, size_t share, size_t shares)
{
    const batch_job *job = context;
    const size_t lanes = job->settings.kernel->lanes;
    const bool sides_fill_lanes = job->all->wanted == SOLUTIONS && job->all->nrhs >= 4 * lanes;
    const size_t group_size = sides_fill_lanes ? 1 : lanes;
    const size_t start = share_start(job->all->count, share, shares);
    const size_t end = share_start(job->all->count, share + 1, shares);
    outcome total = {0};
    for (size_t first = start; first < end; first += group_size) {
        const batch group = part_of(job->all, first, smaller(group_size, end - first));
        tridinv_status statuses[MOST_LANES] = {TRIDINV_OK};
        const unsigned done = write_group(&group, &job->settings, statuses);
        for (size_t m = 0; m < group.count; m++) {
            outcome own = {.first_failure = statuses[m]};
            if (!(done >> m & 1))
                own = write_alone(&group, m, job->settings);
            if (own.first_failure != TRIDINV_OK || own.effort.bits > 0)
                add_outcome(&total, own);
            if (job->statuses)
                job->statuses[first + m] = own.first_failure;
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
    const size_t entries =
        all->a.parts * all->count * n * (result_columns(all) + ENTRIES_FOR_A_ROW);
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
