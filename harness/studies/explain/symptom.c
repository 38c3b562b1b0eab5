#include "harness/studies/explain/symptom.h"

#include <math.h>

#include "harness/studies/check/worst.h"
#include "harness/studies/explain/phrases.h"

enum { ENTRY_BITS = 200 };

/* However large cond is, an X with a larger error than this is not called accurate. */
static const double ACCURATE = 0.1;

static symptom describe_entry(const subject *s, const dense *x, position entry, const char *title,
                              text *out)
{
    symptom found = {.count = 1, .entries = {entry}, .weights = {1}};
    snprintf(found.name, sizeof found.name, "x(%zu,%zu)", entry.i + 1, entry.j + 1);
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    MPFR_DECL_INIT(exact, ENTRY_BITS);
    mpfr_set_d(value, dense_entry(x, entry.i, entry.j), MPFR_RNDN);
    if (oracle_is_singular(s->exact)) {
        text_printf(out, "%s %s is %s.\n", title, found.name, DIGITS_OF(value, 4));
        return found;
    }
    oracle_entry(s->exact, entry.i, entry.j, exact);
    const int digits = phrase_digits_to_tell(value, exact);
    text_printf(out, "%s %s is %s and should be %s.\n", title, found.name, DIGITS_OF(value, digits),
                DIGITS_OF(exact, digits));
    return found;
}

symptom symptom_of_entry(const subject *s, const dense *x, position entry, text *out)
{
    return describe_entry(s, x, entry, "The entry", out);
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
    symptom found = {.is_residual = true};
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

symptom symptom_of_trial(const subject *s, const dense *x, const figure *row, text *out)
{
    if (oracle_is_singular(s->exact))
        return describe_entry(s, x, largest_entry(x), "The largest entry", out);

    const double eps_cond = format_eps(s->precision) * figure_value(row[MEASURE_COND]);
    const double allowed = finding_good_ratio(s->a.n) * eps_cond;
    if (figure_value(row[MEASURE_ERROR]) <= fmin(allowed, ACCURATE)) {
        const bool left =
            figure_compare(row[MEASURE_LEFT_RESIDUAL], row[MEASURE_RIGHT_RESIDUAL]) > 0;
        text_printf(
            out,
            "X is as accurate as cond allows (its error is %.2g eps*cond), but its errors do "
            "not cancel in %s.\n",
            figure_value(row[MEASURE_ERROR]) / eps_cond, left ? "XA" : "AX");
        return describe_residual(s, x, left, out);
    }
    const worst_entry worst = worst_find(s->exact, x).absolute;
    return describe_entry(s, x, (position){worst.i, worst.j}, "The worst entry", out);
}
