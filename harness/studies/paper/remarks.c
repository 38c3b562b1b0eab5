/* Remarks 1 and 4 compare two methods in general, so they are judged on a sample. */
#include <math.h>

#include "harness/studies/paper/study.h"

static const char *const families[] = {
    "random:n=10",
    "random:n=30",
    "random:n=10,dist=reciprocals",
    "near-singular:n=10,cond=1e8",
};
enum { FAMILIES = sizeof families / sizeof *families, SEEDS = 5000 };

/* How often the rival's figure is the larger one, and how often the smaller. */
typedef struct {
    size_t worse, better;
} record;

static void compare(record *r, double rival, double method)
{
    r->worse += rival > method;
    r->better += rival < method;
}

/* The residual ratios of a rival against those of the paper's method, where both are positive. */
typedef struct {
    const char *rival, *method, *witness;
    size_t count;
    record ratio, right, left;
    double log_sum, worst_rival, worst_method;
    double widest; /* the largest quotient rival / method, and its matrix */
    char widest_recipe[CELL_SIZE];
} duel;

static bool fight(study *s, duel *d, const char *recipe, subject *matrix, problem *why)
{
    reading rival, method;
    if (!study_read(s, matrix, d->rival, NORM_1, &rival, why) ||
        !study_read(s, matrix, d->method, NORM_1, &method, why))
        return false;
    double quotient = rival.ratio / method.ratio;
    if (!isnormal(quotient))
        return true;
    d->count++;
    compare(&d->ratio, rival.ratio, method.ratio);
    compare(&d->right, rival.right, method.right);
    compare(&d->left, rival.left, method.left);
    d->log_sum += log(quotient);
    d->worst_rival = fmax(d->worst_rival, rival.ratio);
    d->worst_method = fmax(d->worst_method, method.ratio);
    if (quotient > d->widest) {
        d->widest = quotient;
        snprintf(d->widest_recipe, sizeof d->widest_recipe, "%s", recipe);
    }
    return true;
}

static bool fight_on_sample(study *s, duel *first, duel *second, problem *why)
{
    bool ok = true;
    for (int k = 0; ok && k < FAMILIES * SEEDS; k++) {
        char recipe[CELL_SIZE];
        snprintf(recipe, sizeof recipe, "%s,seed=%d", families[k / SEEDS], 1 + k % SEEDS);
        specimen made = {0};
        ok = specimen_generate(&made, recipe, why) && fight(s, first, recipe, &made.matrix, why) &&
             fight(s, second, recipe, &made.matrix, why);
        specimen_free(&made);
    }
    return ok;
}

static double geometric_mean(const duel *d)
{
    return exp(d->log_sum / (double)d->count);
}

/* Completes the row, and keeps the matrix on which the rival fell furthest behind. */
static bool conclude(study *s, const duel *d, finding *row, problem *why)
{
    row->witness = d->witness;
    snprintf(row->detail, sizeof row->detail,
             "on %zu matrices, %s wins and loses %zu:%zu by the ratio, %zu:%zu by AX-I and "
             "%zu:%zu by XA-I; its worst ratio is %s, and that of %s is %s; the quotient of their "
             "ratios has geometric mean %.3f, and reaches %s on the witness",
             d->count, d->method, d->ratio.worse, d->ratio.better, d->right.worse, d->right.better,
             d->left.worse, d->left.better, brief_of(d->worst_method, 2).text, d->rival,
             brief_of(d->worst_rival, 2).text, geometric_mean(d), brief_of(d->widest, 3).text);
    specimen made = {0};
    bool ok = specimen_generate(&made, d->widest_recipe, why) &&
              study_keep(s, d->witness, &made.origin, &made.matrix, why);
    specimen_free(&made);
    return ok;
}

static finding *add_remark_1(study *s, const duel *d)
{
    finding row = {.place = "Remark 1",
                   .quantity = "mean residual of lewis / kw-basic",
                   .printed = "comparable",
                   .verdict = verdict_comparable(geometric_mean(d)),
                   .rule = RULE_COMPARABLE};
    return study_add(s, row, "%.2f", geometric_mean(d));
}

static finding *add_remark_4(study *s, const duel *d)
{
    finding row = {.place = "Remark 4",
                   .quantity = "kw-extended against kw-mixed",
                   .printed = "slightly better",
                   .verdict = verdict_better(d->ratio.worse, d->ratio.better),
                   .rule = RULE_BETTER};
    return study_add(s, row, "%s", row.verdict == VERDICT_AGREES ? "better" : "no gain found");
}

bool study_remarks(study *s, problem *why)
{
    duel lewis = {.rival = "lewis", .method = "kw-basic", .witness = WITNESS("remark-1")};
    duel mixed = {.rival = "kw-mixed", .method = "kw-extended", .witness = WITNESS("remark-4")};
    return fight_on_sample(s, &lewis, &mixed, why) &&
           conclude(s, &lewis, add_remark_1(s, &lewis), why) &&
           conclude(s, &mixed, add_remark_4(s, &mixed), why);
}
