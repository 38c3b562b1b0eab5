/* kw-basic in the simulated arithmetics, against LAPACK and against the same operations in MPFR. */
#include <stdio.h>
#include <stdlib.h>

#include <mpfr.h>

#include "algorithms/arithmetic/simulate.h"
#include "harness/studies/bench/dense_case.h"

typedef struct {
    const tridinv_method *method;
    arithmetic how;
    tridiag a; /* rounded to the format */
    dense x;
    mpfr_t *ratios; /* for MPFR: q_k, which serve for the upper triangle too */
    mpfr_t *column; /* for MPFR: one column of X */
} simulated_case;

static void run_simulated(void *context)
{
    simulated_case *c = context;
    simulate(c->method, c->how, &c->a, &c->x);
}

/* MPFR has no stochastic rounding, so that mode is compared with its rounding to nearest. */
static mpfr_rnd_t mode_in_mpfr(rounding_mode mode)
{
    static const mpfr_rnd_t modes[] = {[ROUND_NEAREST] = MPFR_RNDN,
                                       [ROUND_ZERO] = MPFR_RNDZ,
                                       [ROUND_UP] = MPFR_RNDU,
                                       [ROUND_DOWN] = MPFR_RNDD,
                                       [ROUND_STOCHASTIC] = MPFR_RNDN};
    return modes[mode];
}

/* The products that fill one triangle of X from its diagonal, as in (3.7). */
static void fill_triangle(const simulated_case *c)
{
    const mpfr_rnd_t mode = mode_in_mpfr(c->how.rounding);
    const size_t n = c->a.n;
    for (size_t k = n - 1; k > 0; k--) {
        mpfr_set_d(c->column[k], dense_entry(&c->x, k, k), MPFR_RNDN);
        for (size_t i = k; i < n; i++) {
            int inexact = mpfr_mul(c->column[i], c->ratios[k], c->column[i], mode);
            if (!c->how.format->unbounded)
                mpfr_subnormalize(c->column[i], inexact, mode);
        }
    }
}

/* It leaves out the O(n) part and keeps one column instead of X, which both favour MPFR. */
static void run_mpfr(void *context)
{
    const simulated_case *c = context;
    const float_format *f = c->how.format;
    const mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
    if (!f->unbounded) {
        mpfr_set_emin(f->min_exponent - f->digits + 2);
        mpfr_set_emax(f->max_exponent + 1);
    }
    fill_triangle(c);
    fill_triangle(c);
    mpfr_set_emin(emin);
    mpfr_set_emax(emax);
}

/* Takes the ratios q_k = x(k,k-1) / x(k,k) from the simulated run. */
static void prepare_mpfr(simulated_case *c)
{
    run_simulated(c);
    for (size_t k = 0; k < c->a.n; k++) {
        const double q = k > 0 ? dense_entry(&c->x, k, k - 1) / dense_entry(&c->x, k, k) : 0;
        mpfr_inits2(c->how.format->digits, c->ratios[k], c->column[k], (mpfr_ptr)NULL);
        mpfr_set_d(c->ratios[k], format_round(c->how.format, q), MPFR_RNDN);
    }
}

static void time_and_report(bench *b, const dense_case *on, simulated_case *c)
{
    const bool is_headline =
        strcmp(c->how.format->name, "binary16") == 0 && c->how.rounding == ROUND_NEAREST;
    fill_arguments lapack = {.on = on};
    timed_call calls[] = {{.run = run_simulated, .context = c},
                          {.run = run_mpfr, .context = c},
                          is_headline ? fill_by_gtsv(&lapack) : (timed_call){0}};
    time_in_turns(calls, 3, bench_budget(b, 0.1));

    char subject[48];
    snprintf(subject, sizeof subject, "%s %s", c->how.format->name,
             rounding_names[c->how.rounding]);
    const double seconds = calls[0].seconds, operations = (double)c->a.n * (double)c->a.n;
    bench_row row = {.subject = subject, .threads = 1, .quantity = "ns per operation"};
    row.value = 1e9 * seconds / operations;
    dense_case_report(b, on, row);
    row.quantity = is_headline ? "speed over native dgtsv" : "speed over MPFR";
    row.value = calls[is_headline ? 2 : 1].seconds / seconds;
    row.at_least = is_headline ? 2 : 3;
    dense_case_report(b, on, row);
}

static bool time_format(bench *b, const dense_case *on, const char *name, problem *why)
{
    const size_t n = on->a.n;
    simulated_case c = {.method = methods_find("kw-basic", why),
                        .how.format = format_find(name, why)};
    if (!c.method || !c.how.format || !dense_init(&c.x, n, c.how.format, why))
        return false;
    c.ratios = calloc(2 * n, sizeof *c.ratios);
    const bool ok = c.ratios && tridiag_copy(&c.a, &on->a, c.how.format);
    for (size_t mode = 0; ok && mode < ROUNDING_MODE_COUNT; mode++) {
        c.column = c.ratios + n;
        c.how.rounding = (rounding_mode)mode;
        prepare_mpfr(&c);
        time_and_report(b, on, &c);
        for (size_t k = 0; k < 2 * n; k++)
            mpfr_clear(c.ratios[k]);
    }
    free(c.ratios);
    tridiag_free(&c.a);
    dense_free(&c.x);
    if (!ok)
        return fail_memory(why);
    return true;
}

/* The inverse of the second matrix decays through the subnormal numbers of each format. */
bool bench_arithmetic(bench *b, problem *why)
{
    static const bench_matrix matrices[] = {{"laplacian", "toeplitz:sub=-1,diag=2,super=-1"},
                                            {"dominant", "toeplitz:sub=1,diag=4,super=1"}};
    static const char *const formats[] = {"binary16", "bfloat16", "p24e8", "p53e11", "p11", "p53"};
    bool ok = true;
    for (size_t m = 0; ok && m < sizeof matrices / sizeof *matrices; m++) {
        dense_case on;
        ok = dense_case_init(&on, &matrices[m], b->options->quick ? 30 : 1000, why);
        for (size_t f = 0; ok && f < sizeof formats / sizeof *formats; f++)
            ok = time_format(b, &on, formats[f], why);
        dense_case_free(&on);
    }
    return ok;
}
