#include "harness/studies/explain/blame.h"

#include <stdlib.h>

#include "harness/studies/explain/multiples.h"

/* The weights of a residual's terms cancel by as much as cond. */
enum { WEIGHT_BITS = 192 };

typedef struct {
    mpfr_t weight;           /* of this node's error in the result's */
    mpfr_t largest_part;     /* of that weight, and */
    const shadow_node *next; /* the operation that it came through; NULL for the result itself */
} influence;

typedef struct {
    const shadow *shadow;
    influence *influences; /* beside the nodes */
    mpfr_t part;
} backward_pass;

static influence *influence_of(const backward_pass *p, const shadow_node *node)
{
    return &p->influences[node - p->shadow->nodes];
}

/* Adds p->part to the weight of an operand of `next`. */
static void pass_on(backward_pass *p, const shadow_node *operand, const shadow_node *next)
{
    influence *to = influence_of(p, operand);
    mpfr_add(to->weight, to->weight, p->part, MPFR_RNDN);
    if (mpfr_cmpabs(p->part, to->largest_part) > 0) {
        mpfr_set(to->largest_part, p->part, MPFR_RNDN);
        to->next = next;
    }
}

static void pass_to_operands(backward_pass *p, const shadow_node *node)
{
    const tape_step *step = node->step;
    MPFR_DECL_INIT(one, DBL_MANT_DIG);
    MPFR_DECL_INIT(roots, WEIGHT_BITS);
    mpfr_set_ui(one, 1, MPFR_RNDN);
    if (step->kind == STEP_OPERATION && step->op == OP_SQUARE_ROOT) {
        mpfr_sqrt(roots, node->left->computed, MPFR_RNDN);
        mpfr_add(roots, roots, node->exact, MPFR_RNDN);
        if (mpfr_zero_p(roots))
            return; /* the operand is zero, and rightly so */
    }
    const mpfr_srcptr quantities[QUANTITY_COUNT] = {
        [QUANTITY_ONE] = one,
        [QUANTITY_COMPUTED_LEFT] = node->left->computed,
        [QUANTITY_COMPUTED_RIGHT] = node->right->computed,
        [QUANTITY_EXACT_RIGHT] = node->right->exact,
        [QUANTITY_EXACT_RESULT] = node->exact,
        [QUANTITY_SUM_OF_ROOTS] = roots,
    };
    const error_multiples multiples = multiples_of(step);
    for (int side = 0; side < 2; side++) {
        const error_multiple multiple = side == 0 ? multiples.left : multiples.right;
        if (multiple.sign == 0)
            continue;
        mpfr_mul_si(p->part, influence_of(p, node)->weight, multiple.sign, MPFR_RNDN);
        mpfr_mul(p->part, p->part, quantities[multiple.numerator], MPFR_RNDN);
        mpfr_div(p->part, p->part, quantities[multiple.denominator], MPFR_RNDN);
        pass_on(p, side == 0 ? node->left : node->right, node);
    }
}

/* Passes the node's weight on, and leaves its own term in p->part. */
static void visit(backward_pass *p, const shadow_node *node)
{
    if (shadow_is_finite(node->left) && shadow_is_finite(node->right)) {
        pass_to_operands(p, node);
        shadow_apply(node->step, p->part, node->left->computed, node->right->computed);
    } else {
        mpfr_set(p->part, node->exact, MPFR_RNDN);
    }
    mpfr_sub(p->part, node->computed, p->part, MPFR_RNDN);
    mpfr_mul(p->part, p->part, influence_of(p, node)->weight, MPFR_RNDN);
}

static const shadow_node *find_largest_term(backward_pass *p, blame *b)
{
    MPFR_DECL_INIT(largest, DBL_MANT_DIG);
    MPFR_DECL_INIT(total, DBL_MANT_DIG);
    mpfr_set_zero(largest, 1);
    mpfr_set_zero(total, 1);
    const shadow_node *culprit = NULL;
    for (size_t k = p->shadow->count; k-- > 0;) {
        const shadow_node *node = &p->shadow->nodes[k];
        if (!node->left || mpfr_zero_p(influence_of(p, node)->weight))
            continue;
        visit(p, node);
        mpfr_abs(p->part, p->part, MPFR_RNDN);
        b->roundings += !mpfr_zero_p(p->part);
        mpfr_add(total, total, p->part, MPFR_RNDN);
        if (mpfr_greater_p(p->part, largest)) {
            mpfr_set(largest, p->part, MPFR_RNDN);
            culprit = node;
        }
    }
    mpfr_div(largest, largest, total, MPFR_RNDN);
    b->share = mpfr_get_d(largest, MPFR_RNDN);
    return culprit;
}

bool blame_find(const shadow *s, const blame_term *terms, size_t count, blame *b)
{
    *b = (blame){.path = calloc(s->count, sizeof(const shadow_node *))};
    backward_pass p = {.shadow = s, .influences = calloc(s->count, sizeof *p.influences)};
    if (!b->path || !p.influences) {
        free(p.influences);
        return false;
    }
    mpfr_init2(p.part, s->bits);
    for (size_t k = 0; k < s->count; k++) {
        mpfr_init2(p.influences[k].weight, WEIGHT_BITS);
        mpfr_init2(p.influences[k].largest_part, DBL_MANT_DIG);
        mpfr_set_zero(p.influences[k].weight, 1);
        mpfr_set_zero(p.influences[k].largest_part, 1);
    }
    for (size_t k = 0; k < count; k++) {
        mpfr_set_d(p.part, terms[k].weight, MPFR_RNDN);
        pass_on(&p, terms[k].node, NULL);
    }

    for (const shadow_node *node = find_largest_term(&p, b); node;
         node = influence_of(&p, node)->next)
        b->path[b->length++] = node;

    for (size_t k = 0; k < s->count; k++)
        mpfr_clears(p.influences[k].weight, p.influences[k].largest_part, (mpfr_ptr)NULL);
    mpfr_clear(p.part);
    free(p.influences);
    return true;
}
