#include "harness/studies/search/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"

/* How many binades a lowered pattern keeps between its entries and underflow. */
enum { CLEARANCE = 8 };

bool pattern_init(pattern *p, size_t longest)
{
    *p = (pattern){.period = longest, .entries = calloc(longest, 3 * sizeof(double))};
    return p->entries != NULL;
}

void pattern_free(pattern *p)
{
    free(p->entries);
    *p = (pattern){0};
}

void pattern_assign(pattern *to, const pattern *from)
{
    to->period = from->period;
    to->lowered = from->lowered;
    memcpy(to->entries, from->entries, 3 * from->period * sizeof(double));
}

/* The power of two that lowers the pattern. */
static int lowering(const pattern *p, const float_format *working)
{
    int least = DBL_MAX_EXP;
    for (size_t i = 0; i < 3 * p->period; i++)
        if (p->entries[i] != 0 && ilogb(p->entries[i]) < least)
            least = ilogb(p->entries[i]);
    int shift = ilogb(format_smallest_normal(working)) + CLEARANCE - least;
    return shift < 0 ? shift : 0;
}

bool pattern_expand(const pattern *p, size_t n, const float_format *working, tridiag *a)
{
    if (!tridiag_init(a, n))
        return false;
    int shift = p->lowered ? lowering(p, working) : 0;
    for (size_t i = 0; i < n; i++) {
        const double *column = p->entries + i % p->period;
        a->d[i] = ldexp(column[p->period], shift);
        if (i + 1 < n) {
            a->dl[i] = ldexp(column[0], shift);
            a->du[i] = ldexp(column[2 * p->period], shift);
        }
    }
    return true;
}

static void put_band(text *out, const char *key, const double *entries, size_t count)
{
    char digits[NUMBER_TEXT_SIZE];
    for (size_t i = 0; i < count; i++) {
        if (i == 0)
            text_printf(out, ",%s=", key);
        else
            text_putc(out, ':');
        text_puts(out, number_format(entries[i], digits));
    }
}

void pattern_put_spec(const tridiag *a, size_t period, size_t n, text *out)
{
    const size_t links = period < a->n ? period : a->n - 1;
    text_printf(out, "periodic:n=%zu", n);
    put_band(out, "sub", a->dl, links);
    put_band(out, "diag", a->d, period < a->n ? period : a->n);
    put_band(out, "super", a->du, links);
}

/* log2 of the smallest entry but zero in a block of one period: that at the left edge of X from
 * row `first` on, or its mirror image at the top edge. Infinite if there is none. */
static double smallest_at_edge(const dense *x, size_t period, size_t first, bool lower)
{
    double least = INFINITY;
    for (size_t i = first; i < first + period; i++)
        for (size_t j = 0; j < period; j++) {
            double size = fabs(lower ? dense_entry(x, i, j) : dense_entry(x, j, i));
            if (size > 0)
                least = fmin(least, size);
        }
    return log2(least);
}

static bool corner_would_underflow(const dense *x, size_t period, size_t n, bool lower)
{
    size_t span = x->n / 2 / period * period;     /* whole periods */
    size_t from = (x->n - span - period + 1) / 2; /* clear of both ends */
    double decay =
        smallest_at_edge(x, period, from + span, lower) - smallest_at_edge(x, period, from, lower);
    double corner = smallest_at_edge(x, period, x->n - period, lower) +
                    decay * (double)(n - x->n + period) / (double)span;
    return isfinite(corner) && corner < log2(format_smallest_normal(x->precision));
}

bool pattern_would_underflow(const pattern *p, const dense *x, size_t n)
{
    return corner_would_underflow(x, p->period, n, true) ||
           corner_would_underflow(x, p->period, n, false);
}
