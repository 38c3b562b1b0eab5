/* Changing one entry of a nearly singular matrix makes it well conditioned, so the search does not
 * move in the entries. It moves the off-diagonals and a vector v, and the diagonal follows from
 * Av = shift * v. Only exactly rounded operations are used, so every machine takes the same path.
 */
#include "harness/studies/paper/near_singular.h"

#include <math.h>

#include "common/rng.h"

enum { N = NEAR_SINGULAR_ORDER, BORDER = N / 2 };

/* Where the parts of a candidate start. Each block of a split matrix has its own shift. */
enum { SUB = 0, SUPER = N, VECTOR = 2 * N, SHIFTS = 3 * N, PARAMETERS = SHIFTS + 2 };

typedef struct {
    double parameters[PARAMETERS], objective;
} candidate;

static bool build(const candidate *c, bool split, subject *matrix, problem *why)
{
    const double *v = c->parameters + VECTOR;
    double dl[N], d[N], du[N];
    for (size_t k = 0; k < N; k++) {
        dl[k] = split && k + 1 == BORDER ? 0 : c->parameters[SUB + k];
        du[k] = c->parameters[SUPER + k];
        double before = k > 0 ? dl[k - 1] * v[k - 1] : 0;
        double after = k + 1 < N && dl[k] != 0 ? du[k] * v[k + 1] : 0;
        d[k] = c->parameters[SHIFTS + (split && k >= BORDER)] - (before + after) / v[k];
    }
    return subject_init(matrix, &(tridiag){N, dl, d, du}, BINARY64, why);
}

/* The objective is residual / (eps*cond^2) inside the range of cond. Outside it is negative, and
 * rises towards the range. */
static bool evaluate(study *s, const char *method, bool split, candidate *c, problem *why)
{
    subject matrix = {0};
    measurement r;
    bool ok = build(c, split, &matrix, why) && study_measure(s, &matrix, method, NORM_1, &r, why);
    subject_free(&matrix);
    if (!ok)
        return false;
    if (!isfinite(r.ratio))
        c->objective = -INFINITY;
    else if (r.cond < 1e8)
        c->objective = -1e8 / r.cond;
    else if (r.cond > 1e12)
        c->objective = -r.cond / 1e12;
    else
        c->objective = r.ratio / r.cond;
    return true;
}

/* Of either sign, with a magnitude from 2^-reach to 2^reach. */
static double factor(rng *r, int reach)
{
    int exponent = (int)rng_below(r, 2 * (uint64_t)reach) - reach;
    double size = ldexp(1 + rng_uniform(r), exponent);
    return rng_below(r, 4) ? size : -size;
}

static candidate first_candidate(rng *r, bool split)
{
    candidate c = {.objective = -INFINITY};
    double shift_size = split ? 0x1p-14 : 0x1p-28;
    for (size_t k = 0; k < PARAMETERS; k++)
        c.parameters[k] = factor(r, 3) * (k < SHIFTS ? 1 : shift_size);
    return c;
}

static bool climb(study *s, const char *method, bool split, rng *r, candidate *top, problem *why)
{
    for (size_t step = 0; step < NEAR_SINGULAR_STEPS; step++) {
        candidate next = *top;
        for (uint64_t changes = 1 + rng_below(r, 3); changes > 0; changes--) {
            double *parameter = &next.parameters[rng_below(r, PARAMETERS)];
            double moved = *parameter * factor(r, 4);
            if (fabs(moved) > 0x1p-60 && fabs(moved) < 0x1p60) /* far from underflow and overflow */
                *parameter = moved;
        }
        if (!evaluate(s, method, split, &next, why))
            return false;
        if (next.objective >= top->objective)
            *top = next;
    }
    return true;
}

bool near_singular_search(study *s, const char *method, bool split, subject *best, problem *why)
{
    candidate largest = {.objective = -INFINITY};
    for (uint64_t start = 0; start < NEAR_SINGULAR_STARTS; start++) {
        rng r = rng_seeded(1, start);
        candidate top = first_candidate(&r, split);
        if (!climb(s, method, split, &r, &top, why))
            return false;
        if (top.objective >= largest.objective)
            largest = top;
    }
    return build(&largest, split, best, why);
}
