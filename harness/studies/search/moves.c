#include "harness/studies/search/moves.h"

#include <math.h>

const char *const search_space_names[] = {"entries", "periodic", "exponents", "graded", NULL};

/* What a move works on: entry `at` of the pattern, which lies in band at/period. */
typedef struct {
    const move_rules *rules;
    rng *r;
    pattern *p;
    size_t at;
} move_context;

static int digits(const move_context *s)
{
    return s->rules->precision->digits;
}

static int max_exponent(const move_context *s)
{
    return s->rules->precision->max_exponent + 1;
}

static bool one_in(const move_context *s, uint64_t count)
{
    return rng_below(s->r, count) == 0;
}

/* Uniform on least..most. */
static int between(const move_context *s, int least, int most)
{
    int count = most - least + 1;
    return least + (int)rng_below(s->r, (uint64_t)count);
}

/* From 1 to `most`, small values being the more likely. In a tiny format `most` may be 0. */
static int small(const move_context *s, int most)
{
    return between(s, 1, between(s, 1, between(s, 1, most > 1 ? most : 1)));
}

static int any_sign(const move_context *s)
{
    return one_in(s, 2) ? 1 : -1;
}

static bool in_space(const move_context *s, double value)
{
    if (s->rules->space == SPACE_EXPONENTS)
        return isfinite(value);
    if (value == 0)
        return true;
    return fabs(value) >= ldexp(1, -2 * digits(s)) && fabs(value) <= ldexp(1, digits(s));
}

/* Stores the value rounded to the precision, unless it lies outside the space. */
static void put(const move_context *s, size_t at, double value)
{
    value = format_round(s->rules->precision, value);
    if (in_space(s, value))
        s->p->entries[at] = value;
}

/* ---- Significands ---- */

typedef enum { STYLE_UNIFORM, STYLE_SHORT, STYLE_NEAR_ONE, STYLE_COUNT } style;

/* Uniform on (-2^-j, 2^-j), for a j from `least` to `most`. */
static double ripple(const move_context *s, int least, int most)
{
    double x = 2 * rng_uniform(s->r) - 1;
    return ldexp(x, -between(s, least, most));
}

/* Short numbers cancel exactly and tie; those near one suffer the largest relative errors. */
static double draw_significand(const move_context *s, style kind)
{
    if (kind == STYLE_UNIFORM)
        return 1 + rng_uniform(s->r);
    if (kind == STYLE_SHORT)
        return 1 + between(s, 0, 3) / 4.0;
    return 1 + ripple(s, digits(s) / 6, digits(s) / 2);
}

/* ---- Moves of one entry ---- */

static void nudge(const move_context *s)
{
    double x = s->p->entries[s->at];
    put(s, s->at, x + x * ripple(s, 0, digits(s) - 2));
}

static void redraw(const move_context *s)
{
    double x = s->p->entries[s->at];
    double fresh = draw_significand(s, (style)between(s, 0, STYLE_COUNT - 1));
    int exponent = x == 0 ? -between(s, 0, digits(s)) : ilogb(x);
    put(s, s->at, copysign(ldexp(fresh, exponent), x));
}

static void negate(const move_context *s)
{
    put(s, s->at, -s->p->entries[s->at]);
}

static void clear(const move_context *s)
{
    put(s, s->at, 0);
}

static void copy(const move_context *s)
{
    put(s, s->at, s->p->entries[rng_below(s->r, 3 * s->p->period)]);
}

double moves_cancelling_entry(const tridiag *a, size_t k, bool down, const float_format *p)
{
    double fill = 0;
    for (size_t step = 0; step < (down ? k : a->n - 1 - k); step++) {
        size_t i = down ? step : a->n - 1 - step;
        size_t link = down ? i : i - 1;
        double pivot = format_round(p, format_round(p, a->d[i]) - fill);
        double multiplier = format_round(p, format_round(p, a->dl[link]) / pivot);
        fill = format_round(p, format_round(p, a->du[link]) * multiplier);
    }
    return fill;
}

static double cancelling_entry(const move_context *s, size_t k, bool down)
{
    size_t n = s->p->period;
    const tridiag a = {n, s->p->entries, s->p->entries + n, s->p->entries + 2 * n};
    return moves_cancelling_entry(&a, k, down, s->rules->precision);
}

/* Makes a pivot zero or small. At the far end that makes the matrix nearly singular. */
static void cancel(const move_context *s)
{
    size_t n = s->p->period;
    bool down = one_in(s, 2);
    size_t far_end = down ? n - 1 : 0;
    size_t k = one_in(s, 2) ? s->at % n : far_end;
    double entry = cancelling_entry(s, k, down);
    if (one_in(s, 2))
        entry += entry * ripple(s, 0, digits(s));
    put(s, n + k, entry);
}

/* ---- Moves of exponents ---- */

static int exponent_step(const move_context *s)
{
    bool far = s->rules->space == SPACE_EXPONENTS && one_in(s, 2);
    int size = small(s, far ? 2 * max_exponent(s) : digits(s) / 4);
    return any_sign(s) * size;
}

static void shift_range(const move_context *s, size_t first, size_t count, int by)
{
    for (size_t at = first; at < first + count; at++)
        put(s, at, ldexp(s->p->entries[at], by));
}

static void shift_entry(const move_context *s)
{
    shift_range(s, s->at, 1, exponent_step(s));
}

static void shift_band(const move_context *s)
{
    size_t n = s->p->period;
    shift_range(s, s->at / n * n, n, exponent_step(s));
}

static void shift_all(const move_context *s)
{
    shift_range(s, 0, 3 * s->p->period, exponent_step(s));
}

/* Scales a row or a column. */
static void shift_line(const move_context *s)
{
    size_t n = s->p->period, k = s->at % n, before = (k + n - 1) % n;
    bool row = one_in(s, 2);
    int by = exponent_step(s);
    shift_range(s, row ? before : k, 1, by);
    shift_range(s, n + k, 1, by);
    shift_range(s, 2 * n + (row ? k : before), 1, by);
}

/* A diagonal similarity: the product of two facing entries stays, and so does every pivot. */
static void shift_pair(const move_context *s)
{
    size_t n = s->p->period, k = s->at % n;
    int by = exponent_step(s);
    shift_range(s, k, 1, by);
    shift_range(s, 2 * n + k, 1, -by);
}

static void toggle_lowered(const move_context *s)
{
    s->p->lowered = s->rules->may_lower && !s->p->lowered;
}

/* ---- Drawing and stepping ---- */

static const struct {
    void (*apply)(const move_context *s);
    int weight[SPACE_COUNT];
} moves[] = {
    {nudge, {16, 16, 8, 2}},     {redraw, {8, 12, 4, 2}},    {negate, {2, 2, 2, 2}},
    {clear, {1, 1, 1, 1}},       {copy, {1, 1, 1, 1}},       {cancel, {4, 0, 4, 4}},
    {shift_entry, {3, 3, 8, 8}}, {shift_band, {1, 2, 4, 1}}, {shift_all, {0, 0, 4, 0}},
    {shift_line, {1, 1, 4, 2}},  {shift_pair, {1, 1, 4, 2}}, {toggle_lowered, {0, 1, 0, 0}},
};

static void move_once(move_context *s)
{
    search_space space = s->rules->space;
    int total = 0;
    for (size_t m = 0; m < sizeof moves / sizeof *moves; m++)
        total += moves[m].weight[space];
    size_t m = 0;
    for (int pick = between(s, 0, total - 1); pick >= moves[m].weight[space]; m++)
        pick -= moves[m].weight[space];
    s->at = rng_below(s->r, 3 * s->p->period);
    moves[m].apply(s);
}

void moves_step(const move_rules *rules, rng *r, pattern *p)
{
    move_context s = {rules, r, p, 0};
    do
        move_once(&s);
    while (one_in(&s, 2));
}

/* The entries of one band share a style and, but for `spread` binades, a size. */
static void draw_band(const move_context *s, size_t band, style kind)
{
    int most = max_exponent(s) - 2, size = 0, spread = 0;
    if (s->rules->space == SPACE_EXPONENTS) {
        size = between(s, -most - digits(s), most);
        spread = one_in(s, 2) ? 0 : small(s, most);
    } else if (band != 1 || one_in(s, 4)) {
        size = 1 - small(s, digits(s) / 2);
        spread = between(s, 0, 2) / 2;
    }
    for (size_t at = band * s->p->period; at < (band + 1) * s->p->period; at++) {
        double x = draw_significand(s, kind);
        x *= any_sign(s);
        s->p->entries[at] = 1; /* stays if the number drawn overflows */
        put(s, at, ldexp(x, size + between(s, -spread, spread)));
    }
}

/* A failure of size cond^2 needs two causes of ill-conditioning at once, of about the same size. A
 * climber seldom finds both, since one alone gains it nothing. So this draws them together: entries
 * that share one small size, zeros beside the diagonal, and a pivot that cancels. */
static void draw_graded(const move_context *s)
{
    const size_t n = s->p->period;
    const int least = digits(s) / 5, smallness = between(s, least, 2 * digits(s) / 5);
    for (size_t at = 0; at < 3 * n; at++) {
        double x = draw_significand(s, STYLE_UNIFORM);
        x *= any_sign(s);
        s->p->entries[at] = 1; /* stays if the number drawn overflows */
        put(s, at, one_in(s, 4) ? ldexp(x, -smallness) : x);
    }
    if (n < 2)
        return;
    for (size_t k = 0; k + 1 < n; k++)
        if (one_in(s, 3))
            put(s, one_in(s, 2) ? k : 2 * n + k, 0);
    const bool down = one_in(s, 2);
    const size_t k = rng_below(s->r, n - 1) + down;
    double entry = cancelling_entry(s, k, down);
    if (one_in(s, 2))
        entry += entry * ripple(s, least, digits(s) / 2);
    put(s, n + k, entry);
}

void moves_draw(const move_rules *rules, rng *r, pattern *p)
{
    move_context s = {rules, r, p, 0};
    p->period = rules->space == SPACE_PERIODIC ? 1 + rng_below(r, rules->longest) : rules->longest;
    p->lowered = rules->may_lower && one_in(&s, 2);
    if (rules->space == SPACE_GRADED) {
        draw_graded(&s);
        return;
    }
    style kind = (style)between(&s, 0, STYLE_COUNT - 1);
    for (size_t band = 0; band < 3; band++)
        draw_band(&s, band, kind);
    if (one_in(&s, 2)) /* so that zeros and cancellation can be drawn too */
        moves_step(rules, r, p);
}
