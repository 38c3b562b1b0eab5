#include "harness/studies/search/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
static int lowering(const pattern *p, precision working)
{
    int least = DBL_MAX_EXP;
    for (size_t i = 0; i < 3 * p->period; i++)
        if (p->entries[i] != 0 && ilogb(p->entries[i]) < least)
            least = ilogb(p->entries[i]);
    int shift = ilogb(precision_smallest_normal(working)) + CLEARANCE - least;
    return shift < 0 ? shift : 0;
}

bool pattern_expand(const pattern *p, size_t n, precision working, tridiag *a)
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

/* log2 of entry k of the first column of X, or of its first row. */
static double edge(const dense *x, size_t k, bool column)
{
    return log2(fabs(column ? dense_entry(x, k, 0) : dense_entry(x, 0, k)));
}

static bool edge_would_underflow(const pattern *p, const dense *x, size_t n, bool column)
{
    size_t from = x->n / 4, span = x->n / 2 / p->period * p->period; /* whole periods */
    if (span == 0)
        return false;
    double rate = (edge(x, from + span, column) - edge(x, from, column)) / (double)span;
    double corner = edge(x, x->n - 1, column) + rate * (double)(n - x->n);
    return isfinite(corner) && corner < log2(precision_smallest_normal(x->precision));
}

bool pattern_would_underflow(const pattern *p, const dense *x, size_t n)
{
    return edge_would_underflow(p, x, n, true) || edge_would_underflow(p, x, n, false);
}
