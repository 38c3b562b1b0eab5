/* After a zero minor or a zero link the recurrence starts afresh, up to a common factor. Each
 * *stretch* between such places gets its own precision, doubled until the bound holds.
 *
 * A number is an array of its parts. A real number has only the first. */
#include "lib/fallback.h"

#include <stdlib.h>

#include "lib/big.h"

enum { FIRST_LENGTH = 4 };

/* The long numbers of a stretch. Only a complex product needs the two terms. */
enum { REAL_NUMBERS = 5, COMPLEX_NUMBERS = 6 };

/* The drift that one step may have: 2^31 steps then add up to 2^-69. */
static const scaled drift_tolerance = {1, 0, -100};

/* ---- Numbers in double-double, each part normalised by itself ---- */

typedef struct {
    scaled re, im;
} number;

INLINE number real_number(double x)
{
    return (number){scaled_of(x), scaled_of(0)};
}

INLINE bool number_is_zero(number x)
{
    return x.re.hi == 0 && x.im.hi == 0;
}

INLINE number number_product(number a, number b)
{
    if (a.im.hi == 0 && b.im.hi == 0)
        return (number){scaled_multiply(a.re, b.re), a.im};
    const scaled minus_im = {-a.im.hi, -a.im.lo, a.im.exponent};
    return (number){scaled_add(scaled_multiply(a.re, b.re), scaled_multiply(minus_im, b.im)),
                    scaled_add(scaled_multiply(a.re, b.im), scaled_multiply(a.im, b.re))};
}

/* A part in units of 2^exponent, which is not below its own. */
INLINE scaled in_units(scaled x, int64_t exponent)
{
    const split_power power = split_power_of_two(x.exponent - exponent);
    return (scaled){times_power(x.hi, power), times_power(x.lo, power), exponent};
}

/* To the precision of a double. */
INLINE scaled number_modulus(number x)
{
    if (x.im.hi == 0)
        return (scaled){fabs(x.re.hi), 0, x.re.exponent};
    const int64_t exponent = larger_int(x.re.exponent, x.im.exponent);
    const double re = in_units(x.re, exponent).hi, im = in_units(x.im, exponent).hi;
    return (scaled){sqrt(re * re + im * im), 0, exponent};
}

/* |x / y| to the precision of a double, for y that is not zero. */
INLINE scaled modulus_ratio(number x, number y)
{
    const scaled top = number_modulus(x), bottom = number_modulus(y);
    return (scaled){top.hi / bottom.hi, 0, top.exponent - bottom.exponent};
}

/* ---- One stretch, in long arithmetic ---- */

/* The latest two minors of a stretch are common * last and common * before. */
typedef struct {
    size_t parts;
    big *last, *before, *next, *s, *t, *terms;
    number common;
    scaled drift;     /* as in recurrence.h; zero while the arithmetic is exact */
    mp_size_t length; /* in limbs */
} stretch;

typedef struct {
    dyadic d[2], l[2], u[2];
} exact_row;

INLINE mp_size_t limbs_of(const stretch *s, const big *x)
{
    return s->parts == 1 ? x[0].size : x[0].size + x[1].size;
}

INLINE number round_long(const stretch *s, const big *x)
{
    return (number){tridinv_big_round(&x[0]),
                    s->parts == 1 ? scaled_of(0) : tridinv_big_round(&x[1])};
}

/* product = x factor, where the product is not x. True if it is exact, as a real one always is. */
INLINE bool multiply_long(const stretch *s, big *product, const big *x, const dyadic *factor)
{
    if (s->parts == 1) {
        tridinv_big_multiply(product, x, factor[0]);
        return true;
    }
    bool exact = true;
    dyadic imaginary = factor[1];
    for (size_t part = 0; part < 2; part++) {
        tridinv_big_multiply(&s->terms[0], &x[part], factor[0]);
        tridinv_big_multiply(&s->terms[1], &x[1 - part], imaginary);
        exact &= tridinv_big_subtract(&product[part], &s->terms[0], &s->terms[1], s->length);
        imaginary.negative = !imaginary.negative;
    }
    return exact;
}

/* What the last minor shares with l or u, the next one shares too. Taking it out keeps their ratio
 * in lowest terms, which stay short for matrices such as a scaled Laplacian. */
INLINE void take_out_divisor(stretch *s, dyadic *link)
{
    mp_limb_t divisor = tridinv_big_cancel(s->last, link, s->parts);
    if (divisor > 1)
        s->common = number_product(s->common, real_number((double)divisor));
}

/* Takes the drift past a step, by (2) and (7) of docs/theory/error-analysis.md. False if the new
 * minor is a zero that may not be exact. */
INLINE bool advance_drift(stretch *s, number next, bool exact_products, bool exact_difference)
{
    const scaled cut = {1, 0, 65 - 64 * (int64_t)s->length};
    if (s->drift.hi != 0 || !exact_products) {
        if (number_is_zero(next))
            return false;
        const scaled growth = modulus_ratio(round_long(s, s->t), next);
        s->drift = scaled_multiply(s->drift, growth);
        if (!exact_products) { /* |s| + 3 |t| <= |next| + 4 |t| */
            const scaled terms = scaled_add(scaled_of(1), scaled_multiply(scaled_of(4), growth));
            s->drift = scaled_add(s->drift, scaled_multiply(cut, terms));
        }
    }
    if (!exact_difference)
        s->drift = scaled_add(s->drift, cut);
    return true;
}

/* Computes the next minor. False if the precision is too low to vouch for it. */
INLINE bool stretch_step(stretch *s, exact_row *row, number *minor)
{
    if (s->drift.hi == 0 && limbs_of(s, s->before)) {
        take_out_divisor(s, row->l);
        take_out_divisor(s, row->u);
    }
    bool exact_products = multiply_long(s, s->s, s->last, row->d);
    exact_products &= multiply_long(s, s->next, s->before, row->l);
    exact_products &= multiply_long(s, s->t, s->next, row->u);
    bool exact_difference = true;
    for (size_t k = 0; k < s->parts; k++)
        exact_difference &= tridinv_big_subtract(&s->next[k], &s->s[k], &s->t[k], s->length);
    const number next = round_long(s, s->next);
    if (!advance_drift(s, next, exact_products, exact_difference))
        return false;

    big *spare = s->before;
    s->before = s->last;
    s->last = s->next;
    s->next = spare;
    *minor = number_product(s->common, next);
    return scaled_less(s->drift, drift_tolerance);
}

/* ---- The chain ---- */

typedef struct {
    const bands *a;
    chain chain;
    const sequence *minors;
    size_t count;        /* of steps */
    size_t done;         /* minors up to this one are final */
    number last, before; /* that minor, and the one before it */
    mp_limb_t *memory;
    mp_size_t length; /* that the memory is enough for */
    double work_limit;
    tridinv_effort *effort;
} fallback;

INLINE void put_minor(const fallback *f, size_t k, number minor)
{
    const ptrdiff_t place = chain_place(f->chain, f->a->n, k);
    if (f->a->parts == 1) {
        sequence_put(f->minors, place, minor.re);
        return;
    }
    const int64_t exponent = larger_int(minor.re.exponent, minor.im.exponent);
    sequence_put(f->minors, 2 * place, in_units(minor.re, exponent));
    sequence_put(f->minors, 2 * place + 1, in_units(minor.im, exponent));
}

INLINE exact_row exact_row_at(const fallback *f, size_t k, size_t parts)
{
    exact_row exact = {0};
    for (size_t part = 0; part < parts; part++) {
        const chain_row row = chain_at(f->a, f->chain, k, part);
        exact.d[part] = tridinv_dyadic_of(row.d);
        exact.l[part] = tridinv_dyadic_of(row.l);
        exact.u[part] = tridinv_dyadic_of(row.u);
    }
    return exact;
}

INLINE bool has_zero_link(const exact_row *row)
{
    return (row->l[0].odd | row->l[1].odd) == 0 || (row->u[0].odd | row->u[1].odd) == 0;
}

static size_t long_numbers(const fallback *f)
{
    return f->a->parts == 1 ? REAL_NUMBERS : COMPLEX_NUMBERS;
}

static bool reserve(fallback *f, mp_size_t length)
{
    if (length <= f->length)
        return true;
    free(f->memory);
    f->memory = malloc(long_numbers(f) * f->a->parts * big_room(length) * sizeof *f->memory);
    f->length = length;
    f->effort->work += (double)length;
    if (f->effort->bits < 64 * (size_t)length)
        f->effort->bits = 64 * (size_t)length;
    return f->memory != NULL;
}

INLINE stretch start_stretch(const fallback *f, mp_size_t length, size_t parts, big store[][2])
{
    for (size_t k = 0; k < long_numbers(f); k++)
        for (size_t part = 0; part < parts; part++)
            store[k][part] = (big){.limbs = f->memory + (k * parts + part) * big_room(length)};
    const stretch s = {parts,           store[0],          store[1],
                       store[2],        store[3],          store[4],
                       store[5],        .common = f->last, .drift = scaled_of(0),
                       .length = length};
    s.last->limbs[0] = 1;
    s.last->size = 1;
    return s;
}

/* Runs from minor f->done to the end of its stretch, and moves f->done there. If `length` limbs
 * are too few, f->done stays. */
INLINE tridinv_status try_stretch(fallback *f, mp_size_t length, size_t parts)
{
    if (!reserve(f, length))
        return TRIDINV_NO_MEMORY;
    big store[COMPLEX_NUMBERS][2];
    stretch s = start_stretch(f, length, parts, store);
    number last = f->last, before = f->before;
    size_t k = f->done;
    for (; k < f->count && limbs_of(&s, s.last); k++) {
        exact_row row = exact_row_at(f, k, parts);
        if (k > f->done && has_zero_link(&row))
            break;
        f->effort->work += (double)limbs_of(&s, s.last);
        if (f->effort->work > f->work_limit)
            return TRIDINV_TOO_HARD;
        before = last;
        if (!stretch_step(&s, &row, &last))
            return TRIDINV_OK;
        put_minor(f, k + 1, last);
    }
    f->done = k;
    f->last = last;
    f->before = before;
    return TRIDINV_OK;
}

/* m_(k+1) = -l u m_(k-1), where m_k = 0. */
static void step_over_zero(fallback *f)
{
    const size_t k = f->done++;
    const chain_row re = chain_at(f->a, f->chain, k, 0);
    const chain_row im = f->a->parts == 2 ? chain_at(f->a, f->chain, k, 1) : (chain_row){0, 0, 0};
    const number minus_l = {scaled_of(-re.l), scaled_of(-im.l)};
    const number u = {scaled_of(re.u), scaled_of(im.u)};
    const number next = number_product(number_product(minus_l, u), f->before);
    f->before = f->last;
    f->last = next;
    put_minor(f, k + 1, next);
}

tridinv_status tridinv_fallback_minors(const bands *a, chain end, const sequence *minors,
                                       double work_limit, tridinv_effort *effort)
{
    fallback f = {a, end, minors, .work_limit = work_limit, .effort = effort};
    f.count = end == LEADING ? a->n : a->n - 1; /* the determinant is needed only once */
    f.last = real_number(1);
    tridinv_status status = TRIDINV_OK;
    put_minor(&f, 0, f.last);
    for (mp_size_t length = FIRST_LENGTH; status == TRIDINV_OK && f.done < f.count;) {
        size_t start = f.done;
        if (number_is_zero(f.last))
            step_over_zero(&f);
        else if (a->parts == 1) /* a constant, so that real matrices do not pay for complex ones */
            status = try_stretch(&f, length, 1);
        else
            status = try_stretch(&f, length, 2);
        length = f.done == start ? 2 * length : FIRST_LENGTH;
    }
    free(f.memory);
    return status;
}
