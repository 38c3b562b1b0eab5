/* A random matrix with real eigenvalues, shifted close to one of them. */
#include "generators/draw.h"
#include "generators/generator.h"

/* The entries of T lie in [-1, 1], and so its eigenvalues within this. */
static const double RADIUS = 3;

/* Sylvester's count of the eigenvalues of the symmetric T that are below x. */
static size_t count_below(const tridiag *t, double x)
{
    size_t count = 0;
    double pivot = 1;
    for (size_t i = 0; i < t->n; i++) {
        pivot = t->d[i] - x - (i > 0 ? t->dl[i - 1] * t->dl[i - 1] / pivot : 0);
        pivot = pivot == 0 ? DBL_MIN : pivot;
        count += pivot < 0;
    }
    return count;
}

/* By bisection; the smallest has index 0. */
static double eigenvalue(const tridiag *t, size_t index)
{
    double low = -RADIUS, high = RADIUS;
    for (int step = 0; step < 62; step++) {
        double middle = (low + high) / 2;
        *(count_below(t, middle) > index ? &high : &low) = middle;
    }
    return (low + high) / 2;
}

/* T becomes factor (T - lambda I) - I/cond, with eigenvalues of magnitude 1/cond to about 1. */
static void shift(tridiag *t, size_t index, double cond)
{
    double least = eigenvalue(t, 0), most = eigenvalue(t, t->n - 1), lambda = eigenvalue(t, index);
    double reach = fmax(lambda - least, most - lambda);
    /* With a neighbour so near that it would set cond, go just past the end of the spectrum. */
    if (cond < 10 || count_below(t, lambda + 2 * reach / (cond - 1)) > index + 1) {
        lambda = most;
        reach = most - least;
    }
    double factor = reach > 0 ? (1 - 1 / cond) / reach : 0;
    for (size_t i = 0; i < t->n; i++) {
        t->d[i] = factor * (t->d[i] - lambda) - 1 / cond;
        t->dl[i] = t->du[i] = factor * t->dl[i];
    }
}

/* A becomes D A inv(D) for a diagonal D with magnitudes in [1, 2): the same eigenvalues. */
static void make_nonsymmetric(tridiag *a, rng *r)
{
    double previous = 1;
    for (size_t i = 0; i + 1 < a->n; i++) {
        double next = draw_sign(r, draw_between(r, 1, 2));
        a->dl[i] *= next / previous;
        a->du[i] *= previous / next;
        previous = next;
    }
}

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    for (size_t i = 0; i < a->n; i++) {
        a->d[i] = draw_between(&r, -1, 1);
        a->dl[i] = draw_between(&r, -1, 1);
    }
    shift(a, rng_below(&r, spec_order(s)), spec_real(s, "cond"));
    if (!spec_count(s, "symmetric"))
        make_nonsymmetric(a, &r);
    return true;
}

const generator generator_near_singular = {
    .name = "near-singular",
    .summary = "a random matrix shifted close to one of its eigenvalues",
    .parameters = {PARAMETER_N, PARAMETER_SEED, PARAMETER_COND,
                   PARAMETER_FLAG("symmetric", "symmetric"), PARAMETER_SCALE},
    .make = make,
};
