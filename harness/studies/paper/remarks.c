/* Remarks 1 and 4 compare two methods in general, so they are judged on a sample. */
#include "harness/studies/paper/study.h"

static const char *const families[] = {
    "random:n=10",
    "random:n=30",
    "random:n=10,dist=reciprocals",
    "near-singular:n=10,cond=1e8",
};
enum { FAMILIES = sizeof families / sizeof *families, SEEDS = 5000 };

/* The paper's method against a rival. */
typedef struct {
    const char *method, *rival, *witness;
    paired_sample sample;
    double widest; /* the largest quotient of the rival's ratio and the method's, and its matrix */
    char widest_recipe[CELL_SIZE];
} comparison;

static bool compare_on(study *s, comparison *c, const char *recipe, subject *matrix, problem *why)
{
    measurement method, rival;
    if (!study_measure(s, matrix, c->method, NORM_1, &method, why))
        return false;
    if (!study_measure(s, matrix, c->rival, NORM_1, &rival, why))
        return false;
    double quotient = paired_add(&c->sample, &method, &rival);
    if (quotient > c->widest) {
        c->widest = quotient;
        snprintf(c->widest_recipe, sizeof c->widest_recipe, "%s", recipe);
    }
    return true;
}

static bool compare_on_sample(study *s, comparison *comparisons, size_t count, problem *why)
{
    bool ok = true;
    for (int k = 0; ok && k < FAMILIES * SEEDS; k++) {
        char recipe[CELL_SIZE];
        snprintf(recipe, sizeof recipe, "%s,seed=%d", families[k / SEEDS], 1 + k % SEEDS);
        test_matrix made = {0};
        ok = test_matrix_generate(&made, recipe, why);
        for (size_t i = 0; ok && i < count; i++)
            ok = compare_on(s, &comparisons[i], recipe, &made.matrix, why);
        test_matrix_free(&made);
    }
    return ok;
}

static void describe(const comparison *c, claim *row)
{
    const paired_sample *p = &c->sample;
    row->witness = c->witness;
    snprintf(row->detail, sizeof row->detail,
             "on %zu matrices, %s wins and loses %zu:%zu by the ratio, %zu:%zu by AX-I and "
             "%zu:%zu by XA-I; its worst ratio is %s, and that of %s is %s; the quotient of their "
             "ratios has geometric mean %.3f, and reaches %s on the witness",
             p->count, c->method, p->ratio.wins, p->ratio.losses, p->right.wins, p->right.losses,
             p->left.wins, p->left.losses, short_number_of(p->worst_method, 2).text, c->rival,
             short_number_of(p->worst_rival, 2).text, paired_mean(p),
             short_number_of(c->widest, 3).text);
}

static void add_remark_1(study *s, const comparison *c)
{
    claim row = {.place = "Remark 1",
                 .quantity = "mean residual of lewis / kw-basic",
                 .printed = "comparable",
                 .verdict = verdict_comparable(&c->sample),
                 .rule = RULE_COMPARABLE};
    describe(c, &row);
    study_add(s, row, "%.2f", paired_mean(&c->sample));
}

static void add_remark_4(study *s, const comparison *c)
{
    claim row = {.place = "Remark 4",
                 .quantity = "kw-extended against kw-mixed",
                 .printed = "slightly better",
                 .verdict = verdict_better(&c->sample),
                 .rule = RULE_BETTER};
    describe(c, &row);
    study_add(s, row, "wins %zu to %zu", c->sample.ratio.wins, c->sample.ratio.losses);
}

/* Keeps the matrix on which the rival fell furthest behind. */
static bool keep_witness(study *s, const comparison *c, problem *why)
{
    test_matrix made = {0};
    bool ok = test_matrix_generate(&made, c->widest_recipe, why);
    ok = ok && study_keep(s, c->witness, &made.origin, &made.matrix, why);
    test_matrix_free(&made);
    return ok;
}

bool study_remarks(study *s, problem *why)
{
    comparison both[] = {
        {.method = "kw-basic", .rival = "lewis", .witness = WITNESS("remark-1")},
        {.method = "kw-extended", .rival = "kw-mixed", .witness = WITNESS("remark-4")},
    };
    if (!compare_on_sample(s, both, 2, why))
        return false;
    add_remark_1(s, &both[0]);
    add_remark_4(s, &both[1]);
    return keep_witness(s, &both[0], why) && keep_witness(s, &both[1], why);
}
