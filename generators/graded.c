/* A well-conditioned random matrix whose rows or columns shrink geometrically. */
#include "generators/draw.h"
#include "generators/generator.h"

enum { ROWS, COLUMNS, BOTH };
static const char *const sides[] = {"rows", "columns", "both", NULL};

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    uint64_t side = spec_count(s, "side");
    bool rising = spec_count(s, "rising");
    double cond = spec_real(s, "cond"), size = rising && a->n > 1 ? 1 / cond : 1;
    double step = a->n > 1 ? portable_pow(cond, (rising ? 1 : -1) / (double)(a->n - 1)) : 1;
    double row_step = side == ROWS ? step : side == COLUMNS ? 1 : sqrt(step);
    double column_step = side == BOTH ? row_step : step / row_step;

    for (size_t i = 0; i < a->n; i++) {
        a->d[i] = size * draw_sign(&r, draw_between(&r, 1, 2));
        a->dl[i] = size * row_step * draw_between(&r, -0.4, 0.4);
        a->du[i] = size * column_step * draw_between(&r, -0.4, 0.4);
        size *= step;
    }
    return true;
}

const generator generator_graded = {
    .name = "graded",
    .summary = "a diagonally dominant random matrix, scaled from 1 down to 1/cond",
    .parameters =
        {
            PARAMETER_N,
            PARAMETER_SEED,
            PARAMETER_COND,
            {"side", PARAMETER_CHOICE, "both", "what is scaled", .choices = sides},
            PARAMETER_FLAG("rising", "the small entries come first"),
            PARAMETER_SCALE,
        },
    .make = make,
};
