/* Dorr's matrix, from upwind differences for a singularly perturbed problem. */
#include "generators/generator.h"

static bool make(const spec *s, tridiag *a)
{
    double h = 1 / (double)(a->n + 1), t = spec_real(s, "theta") / (h * h);
    for (size_t i = 1; i <= a->n; i++) {
        double w = (0.5 - (double)i * h) / h;
        bool first_half = i <= (a->n + 1) / 2;
        double left = first_half ? -t : -t + w, right = first_half ? -t - w : -t;
        if (i > 1)
            a->dl[i - 2] = left;
        a->d[i - 1] = -(left + right);
        a->du[i - 1] = right;
    }
    return true;
}

const generator generator_dorr = {
    .name = "dorr",
    .summary = "diagonally dominant by rows, and ill-conditioned for small theta",
    .parameters = {PARAMETER_N, {"theta", PARAMETER_REAL, "0.01", "the diffusion", 0, 1e100, NULL}},
    .make = make,
};
