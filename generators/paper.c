/* The two examples of Keller and Wróbel's paper. */
#include "generators/generator.h"
#include "generators/pattern.h"

static size_t ten(const spec *s)
{
    (void)s;
    return 10;
}

static bool make_10(const spec *s, tridiag *a)
{
    static const double super[] = {0, 1. / 83, 1. / 70, 1. / 65, 1. / 49, 16, 49, 57, 70};
    static const double diagonal[] = {1,  1. / 98, 1. / 84, 1. / 53, 92,
                                      55, 86,      1. / 84, 1. / 49, 83};
    static const double sub[] = {79, 61, 18, 3, 1. / 32, 1. / 37, 1. / 45, 0, 0};
    (void)s;
    pattern_repeat(a->du, 9, super, 9);
    pattern_repeat(a->d, 10, diagonal, 10);
    pattern_repeat(a->dl, 9, sub, 9);
    return true;
}

static bool make_2016(const spec *s, tridiag *a)
{
    (void)s;
    pattern_toeplitz(a, 1, 2016, 1);
    return true;
}

const generator generator_paper_10 = {
    .name = "paper-10",
    .summary = "the paper's 10 x 10 example, on which elimination loses XA = I",
    .order = ten,
    .make = make_10,
};

const generator generator_paper_2016 = {
    .name = "paper-2016",
    .summary = "the paper's matrix (2.2): 2016 on the diagonal and ones beside it",
    .parameters = {PARAMETER_ORDER("6", TRIDIAG_MAX_ORDER)},
    .make = make_2016,
};
