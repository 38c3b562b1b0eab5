#include "harness/studies/search/shrink.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "harness/studies/search/moves.h"

/* Above this order only rows are dropped: a pass over the entries would take O(n^4) time. */
enum { SIMPLIFY_ORDER = 12 };

typedef struct {
    tridiag *a; /* the simplest so far */
    const float_format *precision;
    shrink_property *property;
    void *context;
    problem *why;
    bool improved, faulted;
} shrinker;

/* ---- Numbers as decimals ---- */

/* significand * 10^exponent, where the significand is 0 or has one digit before the point. */
typedef struct {
    char significand[24];
    int digits, exponent;
} decimal;

static decimal round_to_digits(double x, int digits)
{
    char string[40];
    decimal d = {.digits = digits};
    int length = snprintf(string, sizeof string, "%.*e", digits - 1, x);
    while (string[length] != 'e')
        length--;
    snprintf(d.significand, sizeof d.significand, "%.*s", length, string);
    d.exponent = (int)strtol(string + length + 1, NULL, 10);
    return d;
}

static double with_exponent(decimal d, int exponent)
{
    char string[40];
    snprintf(string, sizeof string, "%se%d", d.significand, exponent);
    return strtod(string, NULL);
}

static decimal shortest(double x)
{
    decimal d = round_to_digits(x, 1);
    while (with_exponent(d, d.exponent) != x)
        d = round_to_digits(x, d.digits + 1);
    return d;
}

/* Digits count most; then the digits of the exponent, its size, the first digit and the sign. */
static long cost_of(double x)
{
    if (x == 0)
        return 0;
    decimal d = shortest(x);
    long cost = 100000L * d.digits + 20L * abs(d.exponent) + 2L * (d.significand[x < 0] - '0');
    for (int rest = abs(d.exponent); rest > 0; rest /= 10)
        cost += rest % 10 ? 10000 : 0;
    return cost + (x < 0);
}

/* ---- Candidates ---- */

/* The 3n - 2 entries in one sequence. */
static double *entry(const tridiag *a, size_t at)
{
    size_t links = a->n - 1;
    if (at < links)
        return &a->dl[at];
    return at < 2 * links ? &a->du[at - links] : &a->d[at - 2 * links];
}

static size_t entry_count(const tridiag *a)
{
    return 3 * a->n - 2;
}

static long total_cost(const tridiag *a)
{
    long cost = 0;
    for (size_t at = 0; at < entry_count(a); at++)
        cost += cost_of(*entry(a, at));
    return cost;
}

static bool allocated(shrinker *s, bool success)
{
    if (!success && !s->faulted)
        s->faulted = !fail_memory(s->why);
    return success;
}

/* Takes a copy of the candidate if it is simpler and has the property. */
static bool adopt(shrinker *s, const tridiag *candidate)
{
    if (s->faulted || !tridiag_is_finite(candidate))
        return false;
    if (candidate->n == s->a->n && total_cost(candidate) >= total_cost(s->a))
        return false;
    bool holds = false;
    tridiag copy;
    s->faulted = !s->property(s->context, candidate, &holds, s->why);
    if (s->faulted || !holds)
        return false;
    if (!allocated(s, tridiag_copy(&copy, candidate, BINARY64)))
        return false;
    tridiag_free(s->a);
    *s->a = copy;
    s->improved = true;
    return true;
}

/* Offers the candidate, and frees it. A failure that rests on a pivot of exactly zero survives
 * no change alone, so each pivot in turn is also made to cancel again. */
static void offer(shrinker *s, tridiag *candidate)
{
    bool taken = adopt(s, candidate);
    for (size_t i = 0; !taken && candidate->n <= SIMPLIFY_ORDER && i < 2 * candidate->n; i++) {
        double *d = &candidate->d[i / 2], before = *d;
        *d = moves_cancelling_entry(candidate, i / 2, i % 2, s->precision);
        taken = adopt(s, candidate);
        *d = before;
    }
    tridiag_free(candidate);
}

/* ---- Steps ---- */

/* Leaves out `count` rows and columns from `first` on. */
static void drop_rows(shrinker *s, size_t first, size_t count)
{
    tridiag less;
    if (!allocated(s, tridiag_init(&less, s->a->n - count)))
        return;
    for (size_t i = 0; i < less.n; i++) {
        size_t from = i < first ? i : i + count;
        less.dl[i] = s->a->dl[from];
        less.d[i] = s->a->d[from];
        less.du[i] = s->a->du[from];
    }
    offer(s, &less);
}

static void set_entry(shrinker *s, size_t at, double value)
{
    tridiag changed;
    if (value == *entry(s->a, at) || !allocated(s, tridiag_copy(&changed, s->a, BINARY64)))
        return;
    *entry(&changed, at) = value;
    offer(s, &changed);
}

static void simplify_entry(shrinker *s, size_t at)
{
    static const double plain[] = {0, 1, 2, 3, -1, 5, 7};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++)
        set_entry(s, at, plain[i]);
    set_entry(s, at, fabs(*entry(s->a, at)));
    for (int digits = 1; digits < shortest(*entry(s->a, at)).digits; digits++) {
        decimal d = round_to_digits(*entry(s->a, at), digits);
        set_entry(s, at, with_exponent(d, d.exponent));
    }
    const decimal d = shortest(*entry(s->a, at)), one = {"1", 1, 0};
    int e = d.exponent, away = e < 0 ? -1 : 1;
    const int exponents[] = {e,           e / 2,         e / 100 * 100, (e / 100 + away) * 100,
                             e / 10 * 10, e - 10 * away, e - away,      (e / 10 + away) * 10};
    for (size_t i = 0; i < sizeof exponents / sizeof *exponents; i++) {
        set_entry(s, at, copysign(with_exponent(one, exponents[i]), *entry(s->a, at)));
        set_entry(s, at, with_exponent(d, exponents[i]));
    }
}

/* Multiplies the entries from `first` on by 10^power. */
static void rescale(shrinker *s, size_t first, int power)
{
    tridiag changed;
    if (!allocated(s, tridiag_copy(&changed, s->a, BINARY64)))
        return;
    for (size_t at = first; at < entry_count(&changed); at++) {
        decimal d = shortest(*entry(&changed, at));
        *entry(&changed, at) = with_exponent(d, d.exponent + power);
    }
    offer(s, &changed);
}

/* Rescales the entries from `first` on, to round the exponent of one entry to a multiple of `unit`:
 * first towards zero, and then away from it. */
static void round_exponent(shrinker *s, size_t at, size_t first, int unit)
{
    int e = shortest(*entry(s->a, at)).exponent;
    rescale(s, first, -(e % unit));
    e = shortest(*entry(s->a, at)).exponent;
    rescale(s, first, -(e % unit) + (e < 0 ? -unit : unit));
}

static void simplify_scale(shrinker *s, size_t at)
{
    const size_t diagonal = 2 * (s->a->n - 1);
    for (int unit = 1000; unit >= 10; unit /= 10) {
        round_exponent(s, at, 0, unit);
        round_exponent(s, at, diagonal, unit);
    }
}

bool shrink(tridiag *a, const float_format *p, shrink_property *property, void *context,
            problem *why)
{
    shrinker s = {a, p, property, context, why, .improved = true};
    while (s.improved && !s.faulted) {
        s.improved = false;
        for (size_t count = a->n / 2; count > 0; count /= 2)
            for (size_t first = 0; first + count <= a->n && count < a->n; first += count)
                drop_rows(&s, first, count);
        for (size_t at = 0; a->n <= SIMPLIFY_ORDER && at < entry_count(a); at++) {
            simplify_scale(&s, at);
            simplify_entry(&s, at);
        }
    }
    return !s.faulted;
}
