#include "harness/studies/explain/symptom.h"

#include <math.h>

#include "harness/studies/check/worst.h"
#include "harness/studies/explain/phrases.h"

enum { ENTRY_BITS = 200 };

static symptom describe_entry(const subject *s, mpfr_srcptr value, position entry,
                              const char *title, text *out)
{
    symptom found = {.count = 1, .entries = {entry}, .weights = {1}};
    snprintf(found.name, sizeof found.name, "x(%zu,%zu)", entry.i + 1, entry.j + 1);
    if (oracle_is_singular(s->exact)) {
        text_printf(out, "%s %s is %s.\n", title, found.name, DIGITS_OF(value, 4));
        return found;
    }
    MPFR_DECL_INIT(exact, ENTRY_BITS);
    oracle_entry(s->exact, entry.i, entry.j, exact);
    const int digits = phrase_digits_to_tell(value, exact);
    text_printf(out, "%s %s is %s and should be %s.\n", title, found.name, DIGITS_OF(value, digits),
                DIGITS_OF(exact, digits));
    return found;
}

static symptom describe_entry_of(const subject *s, const dense *x, position entry,
                                 const char *title, text *out)
{
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    mpfr_set_d(value, dense_entry(x, entry.i, entry.j), MPFR_RNDN);
    return describe_entry(s, value, entry, title, out);
}

symptom symptom_of_entry(const subject *s, const dense *x, position entry, text *out)
{
    return describe_entry_of(s, x, entry, "The entry", out);
}

symptom symptom_of_value(const subject *s, unbounded_number number, position entry, text *out)
{
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    mpfr_set_d(value, number.significand, MPFR_RNDN);
    mpfr_mul_2si(value, value, (long)number.exponent, MPFR_RNDN);
    return describe_entry(s, value, entry, "The entry", out);
}

static position largest_entry(const dense *x)
{
    position largest = {0, 0};
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++)
            if (fabs(dense_entry(x, i, j)) > fabs(dense_entry(x, largest.i, largest.j)))
                largest = (position){i, j};
    return largest;
}

/* The terms of entry `at` of XA, or of AX. */
static symptom terms_of_product(const tridiag *a, bool left, position at)
{
    symptom found = {0};
    const size_t middle = left ? at.j : at.i;
    for (size_t k = middle > 0 ? middle - 1 : 0; k <= middle + 1 && k < a->n; k++) {
        found.entries[found.count] = left ? (position){at.i, k} : (position){k, at.j};
        found.weights[found.count] = left ? tridiag_entry(a, k, at.j) : tridiag_entry(a, at.i, k);
        found.count++;
    }
    return found;
}

static symptom describe_residual(const subject *s, const dense *x, bool left, text *out)
{
    position at;
    const figure size = oracle_largest_residual(s->exact, x, left, &at.i, &at.j);
    symptom found = terms_of_product(&s->a, left, at);
    snprintf(found.name, sizeof found.name, "entry (%zu,%zu) of %s", at.i + 1, at.j + 1,
             left ? "XA" : "AX");
    text_printf(out, "The worst is %s, off by %s. It sums, times entries of A, the errors of\n ",
                found.name, FIGURE(size));

    MPFR_DECL_INIT(term, ENTRY_BITS);
    for (size_t k = 0; k < found.count; k++) {
        const position entry = found.entries[k];
        oracle_entry(s->exact, entry.i, entry.j, term);
        mpfr_d_sub(term, dense_entry(x, entry.i, entry.j), term, MPFR_RNDN);
        mpfr_mul_d(term, term, found.weights[k], MPFR_RNDN);
        text_printf(out, " x(%zu,%zu): %s%s", entry.i + 1, entry.j + 1, DIGITS_OF(term, 4),
                    k + 1 < found.count ? "," : "\n");
    }
    return found;
}

static double eps_cond_of(const subject *s, const figure *row)
{
    return format_eps(s->precision) * figure_value(row[MEASURE_COND]);
}

/* The error if that is too large, and otherwise the larger residual. */
static measure worst_measure(const subject *s, const figure *row)
{
    const double allowed = finding_good_ratio(s->a.n) * eps_cond_of(s, row);
    if (finding_error_is_total(row[MEASURE_ERROR]) || figure_value(row[MEASURE_ERROR]) > allowed)
        return MEASURE_ERROR;
    if (figure_compare(row[MEASURE_LEFT_RESIDUAL], row[MEASURE_RIGHT_RESIDUAL]) > 0)
        return MEASURE_LEFT_RESIDUAL;
    return MEASURE_RIGHT_RESIDUAL;
}

/* The size of a figure in units of eps*cond, whatever its exponent. */
#define IN_UNITS(s, row, what) in_units(s, row, what, (char[PHRASE_SIZE]){0})
static const char *in_units(const subject *s, const figure *row, measure what,
                            char out[PHRASE_SIZE])
{
    MPFR_DECL_INIT(size, DBL_MANT_DIG);
    const double unit = log10(format_eps(s->precision)) + figure_log10(row[MEASURE_COND]);
    mpfr_set_d(size, figure_log10(row[what]) - unit, MPFR_RNDN);
    mpfr_exp10(size, size, MPFR_RNDN);
    return phrase_number(size, 3, out);
}

symptom symptom_of_trial(const subject *s, const dense *x, const figure *row, measure what,
                         text *out)
{
    if (oracle_is_singular(s->exact))
        return describe_entry_of(s, x, largest_entry(x), "The largest entry", out);
    text_printf(out,
                "In units of eps*cond, the error of X is %s, |AX-I| is %s, and |XA-I| is %s.\n",
                IN_UNITS(s, row, MEASURE_ERROR), IN_UNITS(s, row, MEASURE_RIGHT_RESIDUAL),
                IN_UNITS(s, row, MEASURE_LEFT_RESIDUAL));
    const bool is_chosen = what != MEASURE_RESIDUAL_RATIO;
    if (!is_chosen)
        what = worst_measure(s, row);
    if (what == MEASURE_ERROR) {
        const worst_entry worst = worst_find(s->exact, x).absolute;
        return describe_entry_of(s, x, (position){worst.i, worst.j}, "The worst entry", out);
    }
    const bool left = what == MEASURE_LEFT_RESIDUAL;
    if (!is_chosen && figure_value(row[MEASURE_ERROR]) <= eps_cond_of(s, row))
        text_printf(out,
                    "So X is as accurate as cond allows, but its errors do not cancel in %s.\n",
                    left ? "XA" : "AX");
    return describe_residual(s, x, left, out);
}
