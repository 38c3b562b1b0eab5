/* After a zero minor or a zero link the recurrence starts afresh, up to a common factor. Each
 * *stretch* between such places gets its own precision, doubled until the bound holds. */
#include "lib/fallback.h"

#include <stdlib.h>

#include "lib/big.h"

enum { FIRST_LENGTH = 4, NUMBERS = 5 };

/* The drift that one step may have: 2^31 steps then add up to 2^-69. */
static const scaled drift_tolerance = {1, 0, -100};

/* The latest two minors of a stretch are common * last and common * before. */
typedef struct {
    big last, before, next, s, t;
    scaled common;
    scaled drift;     /* as in recurrence.h; zero while the arithmetic is exact */
    mp_size_t length; /* in limbs */
} stretch;

typedef struct {
    const bands *a;
    chain chain;
    const sequence *minors;
    size_t count; /* of steps */
    size_t done;  /* minors up to this one are final */
    mp_limb_t *memory;
    mp_size_t length; /* that the memory is enough for */
    double work_limit;
    tridinv_effort *effort;
} fallback;

static scaled get_minor(const fallback *f, size_t k)
{
    return tight(sequence_get(f->minors, chain_place(f->chain, f->a->n, k)));
}

static void put_minor(const fallback *f, size_t k, scaled minor)
{
    sequence_put(f->minors, chain_place(f->chain, f->a->n, k), minor);
}

static bool reserve(fallback *f, mp_size_t length)
{
    if (length <= f->length)
        return true;
    free(f->memory);
    f->memory = malloc(NUMBERS * big_room(length) * sizeof *f->memory);
    f->length = length;
    f->effort->work += (double)length;
    if (f->effort->bits < 64 * (size_t)length)
        f->effort->bits = 64 * (size_t)length;
    return f->memory != NULL;
}

static stretch stretch_start(const fallback *f, mp_size_t length)
{
    stretch s = {.common = get_minor(f, f->done), .drift = scaled_of(0), .length = length};
    big *numbers[NUMBERS] = {&s.last, &s.before, &s.next, &s.s, &s.t};
    for (size_t k = 0; k < NUMBERS; k++)
        numbers[k]->limbs = f->memory + k * big_room(length);
    s.last.limbs[0] = 1;
    s.last.size = 1;
    return s;
}

/* What the last minor shares with l or u, the next one shares too. Taking it out keeps their ratio
 * in lowest terms, which stay short for matrices such as a scaled Laplacian. */
static void take_out_divisor(stretch *s, dyadic *link)
{
    mp_limb_t divisor = tridinv_big_cancel(&s->last, link);
    if (divisor > 1)
        s->common = scaled_multiply(s->common, scaled_of((double)divisor));
}

/* Computes the next minor. False if the precision is too low to vouch for it. */
static bool stretch_step(stretch *s, chain_row row, scaled *minor)
{
    dyadic l = tridinv_dyadic_of(row.l), u = tridinv_dyadic_of(row.u);
    if (s->drift.hi == 0 && s->before.size) {
        take_out_divisor(s, &l);
        take_out_divisor(s, &u);
    }
    tridinv_big_multiply(&s->s, &s->last, tridinv_dyadic_of(row.d));
    tridinv_big_multiply(&s->t, &s->before, l);
    tridinv_big_multiply(&s->t, &s->t, u);
    bool exact = tridinv_big_subtract(&s->next, &s->s, &s->t, s->length);
    scaled next = tridinv_big_round(&s->next);

    if (s->drift.hi != 0) { /* (2) of docs/theory/error-analysis.md */
        if (next.hi == 0)
            return false;
        scaled t = tridinv_big_round(&s->t);
        scaled growth = {fabs(t.hi / next.hi), 0, t.exponent - next.exponent};
        s->drift = scaled_multiply(s->drift, growth);
    }
    if (!exact)
        s->drift = scaled_add(s->drift, (scaled){1, 0, 65 - 64 * (int64_t)s->length});

    big spare = s->before;
    s->before = s->last;
    s->last = s->next;
    s->next = spare;
    *minor = scaled_multiply(s->common, next);
    return scaled_less(s->drift, drift_tolerance);
}

/* Runs from minor f->done to the end of its stretch, and moves f->done there. If `length` limbs
 * are too few, f->done stays. */
static tridinv_status try_stretch(fallback *f, mp_size_t length)
{
    if (!reserve(f, length))
        return TRIDINV_NO_MEMORY;
    stretch s = stretch_start(f, length);
    size_t k = f->done;
    for (; k < f->count && s.last.size; k++) {
        chain_row row = chain_at(f->a, f->chain, k);
        if (k > f->done && (row.l == 0 || row.u == 0))
            break;
        f->effort->work += (double)s.last.size;
        if (f->effort->work > f->work_limit)
            return TRIDINV_TOO_HARD;
        scaled minor;
        if (!stretch_step(&s, row, &minor))
            return TRIDINV_OK;
        put_minor(f, k + 1, minor);
    }
    f->done = k;
    return TRIDINV_OK;
}

/* m_(k+1) = -l u m_(k-1), where m_k = 0. */
static void step_over_zero(fallback *f)
{
    size_t k = f->done++;
    chain_row row = chain_at(f->a, f->chain, k);
    scaled link = scaled_multiply(scaled_of(-row.l), scaled_of(row.u));
    put_minor(f, k + 1, scaled_multiply(link, get_minor(f, k - 1)));
}

tridinv_status tridinv_fallback_minors(const bands *a, chain end, const sequence *minors,
                                       double work_limit, tridinv_effort *effort)
{
    fallback f = {a, end, minors, .work_limit = work_limit, .effort = effort};
    f.count = end == LEADING ? a->n : a->n - 1; /* the determinant is needed only once */
    tridinv_status status = TRIDINV_OK;
    put_minor(&f, 0, scaled_of(1));
    for (mp_size_t length = FIRST_LENGTH; status == TRIDINV_OK && f.done < f.count;) {
        size_t start = f.done;
        if (get_minor(&f, start).hi == 0)
            step_over_zero(&f);
        else
            status = try_stretch(&f, length);
        length = f.done == start ? 2 * length : FIRST_LENGTH;
    }
    free(f.memory);
    return status;
}
