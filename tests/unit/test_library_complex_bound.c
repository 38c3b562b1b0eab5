/* The running bound on complex minors, against exact ones. */
#include <mpfr.h>

#define PARTS 2
#include "lib/templates/portable_lanes.h"

#include "common/rng.h"
#include "lib/templates/recurrence.h"
#include "tests/support/gaussian.h"
#include "tests/support/testing.h"

static lanes draw(rng *r, int reach)
{
    const double re = 2 * rng_uniform(r) - 1, im = 2 * rng_uniform(r) - 1;
    const int exponent = (int)rng_below(r, 2 * (uint64_t)reach + 1) - reach;
    return (lanes){ldexp(re, exponent), ldexp(im, exponent - (int)rng_below(r, 2) * reach)};
}

static double _Complex as_complex(lanes x)
{
    double _Complex z;
    memcpy(&z, &x, sizeof z);
    return z;
}

static void multiply_exactly(gaussian *x, lanes factor)
{
    gaussian exact;
    gaussian_init(&exact, as_complex(factor));
    gaussian_multiply(x, &exact);
    gaussian_clear(&exact);
}

static void exact_step(gaussian *last, gaussian *before, row_lanes row)
{
    gaussian next;
    gaussian_init(&next, as_complex(row.d));
    gaussian_multiply(&next, last);
    multiply_exactly(before, row.l);
    multiply_exactly(before, row.u);
    mpq_sub(next.re, next.re, before->re);
    mpq_sub(next.im, next.im, before->im);
    gaussian_clear(before);
    *before = *last;
    *last = next;
}

/* |rho| in exact = computed (1 + rho). */
static double relative_error(scaled_lanes computed, const gaussian *exact)
{
    double errors[2];
    for (int part = 0; part < 2; part++) {
        MPFR_DECL_INIT(error, 256);
        mpfr_set_q(error, part ? exact->im : exact->re, MPFR_RNDN);
        mpfr_div_2si(error, error, computed.exponent[part], MPFR_RNDN);
        mpfr_sub_d(error, error, computed.hi[part], MPFR_RNDN);
        mpfr_sub_d(error, error, computed.lo[part], MPFR_RNDN);
        errors[part] = mpfr_get_d(error, MPFR_RNDN);
    }
    return hypot(errors[0], errors[1]) / hypot(computed.hi[0], computed.hi[1]);
}

/* The diagonal entry that makes the next minor cancel to about so many bits. */
static lanes cancelling_entry(const walk *w, row_lanes row, int bits)
{
    const scaled_lanes term = multiply_by(multiply_by(w->before, row.l), row.u);
    const scaled_lanes ratio = operand_quotient(term, w->last);
    return times_power(ratio.hi, split_power_of_two(ratio.exponent)) * (1 + ldexp(1, -bits));
}

TEST(complex_minors_are_within_their_bounds)
{
    rng r = rng_seeded(1, 0);
    double sharpest = 0, largest = 0;
    for (size_t round = 0; round < test_rounds(300); round++) {
        const int reach = round % 3 == 0 ? 150 : 0;
        walk w = walk_start();
        gaussian last, before;
        gaussian_init(&last, 1);
        gaussian_init(&before, 0);
        for (size_t k = 0; k < 16; k++) {
            row_lanes row = {0};
            row.d = draw(&r, reach);
            row.l = draw(&r, reach);
            row.u = draw(&r, reach);
            if (k > 0 && reach == 0 && rng_below(&r, 4) == 0)
                row.d = cancelling_entry(&w, row, (int)rng_below(&r, 45));
            walk_step(&w, row, reach == 0 && !any(is_immoderate(row.d)));
            exact_step(&last, &before, row);
            if (!is_certified(w.bound.worst)[0])
                break;
            const double error = relative_error(w.last, &last);
            require(error <= w.bound.last[0] * (1 + 0x1p-16));
            sharpest = fmax(sharpest, error / w.bound.last[0]);
            largest = fmax(largest, error);
        }
        gaussian_clear(&last);
        gaussian_clear(&before);
    }
    require(sharpest > 0.01 && largest > 0x1p-70);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(complex_minors_are_within_their_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
