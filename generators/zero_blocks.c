/* Non-singular matrices whose inverse has the zero blocks of Theorem 5. Rows count from 0 here,
 * and link m joins rows m and m+1.
 *
 * The zero minors are zero pivots in floating point too, in both precisions and from both ends.
 * Give a link the entries p and p-1, for p = +-2^j, and add p-1 to both diagonal entries, which
 * start at 1. Then the pivot of row m from the top and that of row m+1 from the bottom are both p,
 * and every operation is exact. Adding -1 instead cancels the 1 and makes a pivot zero; the pivot
 * after it is infinite, and elimination starts afresh. This part of the matrix is scaled by an odd
 * number over 512, so that the inverse itself must round. Entries that no zero minor depends on are
 * uniform on [-1, 1]. */
#include <stdlib.h>

#include "generators/draw.h"
#include "generators/generator.h"

/* What happens at a link: its subdiagonal entry is zero (a), its superdiagonal entry (b), the
 * leading minor above it (c), the trailing minor below it (d), or both entries (s). */
enum { SUB = 1, SUPER = 2, LEADING = 4, TRAILING = 8, CUT = SUB | SUPER };
static const char *const letters[] = {"abcds"};
static const unsigned char zeros_of[] = {SUB, SUPER, LEADING, TRAILING, CUT};

typedef struct {
    size_t link;
    unsigned zeros;
} block;

/* True if no non-singular matrix has both blocks, or if one contains the other. */
static bool clash(block p, block q)
{
    unsigned both = p.zeros | q.zeros;
    if (p.link == q.link)
        return p.zeros & q.zeros || (both & CUT && both & ~CUT);
    block upper = p.link < q.link ? p : q, lower = p.link < q.link ? q : p;
    if (upper.link + 1 < lower.link)
        return false;
    return (upper.zeros == LEADING && lower.zeros & ~CUT) ||
           (upper.zeros == TRAILING && lower.zeros == TRAILING);
}

/* The theorem's k is the link plus this. */
static size_t offset_of(unsigned zeros)
{
    return zeros == SUPER || zeros == LEADING ? 2 : 1;
}

static bool try_places(const spec *s, rng *r, block *blocks)
{
    size_t n = spec_order(s), count, chosen;
    const double *kinds = spec_list(s, "kinds", &count), *at = spec_list(s, "at", &chosen);
    for (size_t k = 0; k < count; k++) {
        blocks[k].zeros = zeros_of[(size_t)kinds[k]];
        blocks[k].link = k < chosen && at[k] != 0 ? (size_t)at[k] - offset_of(blocks[k].zeros)
                                                  : rng_below(r, n - 1);
        for (size_t earlier = 0; earlier < k; earlier++)
            if (clash(blocks[earlier], blocks[k]))
                return false;
    }
    return true;
}

static bool place(const spec *s, rng *r, block *blocks)
{
    for (int attempt = 0; attempt < 10000; attempt++)
        if (try_places(s, r, blocks))
            return true;
    return false;
}

static bool check(const spec *s, problem *why)
{
    size_t n = spec_order(s), count, chosen;
    const double *kinds = spec_list(s, "kinds", &count), *at = spec_list(s, "at", &chosen);
    if (chosen > count)
        return fail_input(why, "at has %zu places for %zu kinds", chosen, count);
    for (size_t k = 0; k < chosen; k++) {
        size_t least = offset_of(zeros_of[(size_t)kinds[k]]), most = least + n - 2;
        if (at[k] != 0 && (at[k] != floor(at[k]) || at[k] < (double)least || at[k] > (double)most))
            return fail_input(why, "at: kind %c needs a whole number from %zu to %zu, not %g",
                              letters[0][(size_t)kinds[k]], least, most, at[k]);
    }
    rng r = spec_rng(s);
    block blocks[MAX_LIST_LENGTH];
    return place(s, &r, blocks) ||
           fail_input(why,
                      "found no non-singular matrix of order %zu with these blocks; raise n "
                      "or move them apart",
                      n);
}

/* A link's two entries, and its share of the diagonal entries above and below it. */
typedef struct {
    double first, second, above, below;
} coupling;

/* Short dyadic numbers that make every pivot of elimination, from either end, a power of two or
 * zero. `zeros` is this link's entry; those of its neighbours are beside it. */
static coupling exact_link(rng *r, const unsigned char *zeros)
{
    static const double pivots[] = {2, 2, 4, 4, 8, 0.5, -1, -2};
    double p = pivots[rng_below(r, sizeof pivots / sizeof *pivots)];
    bool infinite_above = zeros[-1] & LEADING, infinite_below = zeros[1] & TRAILING;
    if (*zeros & CUT)
        return (coupling){0};
    if (*zeros)
        return (coupling){p, -1, *zeros & TRAILING ? (*zeros & LEADING ? 0 : p) : -1,
                          *zeros & LEADING ? (*zeros & TRAILING ? 0 : p) : -1};
    if (infinite_above || infinite_below)
        return (coupling){p, 0.5, infinite_below ? 0 : p / 2, infinite_above ? 0 : p / 2};
    return (coupling){p, p - 1, p - 1, p - 1};
}

static void fill_exactly(tridiag *a, rng *r, const unsigned char *zeros)
{
    double odd = (double)(129 + 2 * rng_below(r, 64)) / 512; /* so that the inverse must round */
    for (size_t m = 0; m < a->n; m++)
        a->d[m] = zeros[(ptrdiff_t)m - 1] & LEADING || zeros[m] & TRAILING ? 0 : odd;
    for (size_t m = 0; m + 1 < a->n; m++) {
        coupling l = exact_link(r, zeros + m);
        double balance = draw_sign(r, 1);
        bool swapped = rng_below(r, 2);
        a->dl[m] = odd * balance * (swapped ? l.second : l.first);
        a->du[m] = odd * balance * (swapped ? l.first : l.second);
        a->d[m] += odd * l.above;
        a->d[m + 1] += odd * l.below;
    }
}

/* In rows from..to, which no cut divides, randomises what no zero minor depends on. */
static void randomise_segment(tridiag *a, rng *r, const unsigned char *zeros, size_t from,
                              size_t to)
{
    size_t first = from, last = to;
    for (size_t m = from; m < to; m++) {
        if (zeros[m] & LEADING)
            first = m + 1;
        if (zeros[m] & TRAILING && m < last)
            last = m;
    }
    for (size_t i = first; i <= last; i++) {
        a->d[i] = draw_between(r, -1, 1);
        if (i < last) {
            a->dl[i] = draw_between(r, -1, 1);
            a->du[i] = draw_between(r, -1, 1);
        }
    }
}

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    block blocks[MAX_LIST_LENGTH] = {{0}};
    unsigned char *padded = calloc(a->n + 1, 1);
    if (!padded)
        return false;
    unsigned char *zeros = padded + 1;
    place(s, &r, blocks);
    for (size_t k = 0; k < MAX_LIST_LENGTH; k++)
        zeros[blocks[k].link] |= blocks[k].zeros;

    fill_exactly(a, &r, zeros);
    for (size_t from = 0, m = 0; m < a->n; m++) {
        if (m + 1 < a->n && !(zeros[m] & CUT))
            continue;
        randomise_segment(a, &r, zeros, from, m);
        a->dl[m] = zeros[m] & SUB ? 0 : draw_between(&r, -1, 1);
        a->du[m] = zeros[m] & SUPER ? 0 : draw_between(&r, -1, 1);
        from = m + 1;
    }
    free(padded);
    return true;
}

const generator generator_zero_blocks = {
    .name = "zero-blocks",
    .summary = "non-singular, with the zero blocks of Theorem 5 in the inverse",
    .parameters =
        {
            {"n", PARAMETER_COUNT, "10", "the order", 2, TRIDIAG_MAX_ORDER, NULL},
            PARAMETER_SEED,
            {"kinds", PARAMETER_LETTERS, "abcd",
             "a letter for each block: the theorem's a, b, c, d, or s to split A",
             .choices = letters},
            {"at", PARAMETER_LIST, "0",
             .help = "the theorem's k for each block, as 3:7; 0 or none is a random place"},
        },
    .check = check,
    .make = make,
};
