/* What the paper leaves open about its two examples: how the inverse was rounded, and how the
 * residual was evaluated. All of it is in binary64, at orders up to VARIANT_MAX_ORDER. */
#ifndef HARNESS_STUDIES_PAPER_VARIANTS_H
#define HARNESS_STUDIES_PAPER_VARIANTS_H

#include "common/dense.h"
#include "common/tridiag.h"
#include "harness/io/table.h"

enum { VARIANT_MAX_ORDER = 10 };

/* How back substitution takes its two products from the right-hand side. */
typedef enum { NEAREST_FIRST, FARTHEST_FIRST, SUM_FIRST } substitution_order;

typedef struct {
    bool cholesky;              /* A = R'R, not elimination with partial pivoting */
    bool reciprocal_multiplier; /* a multiplier is a * (1/pivot), not a / pivot */
    bool fused;                 /* c - a*b is rounded once */
    substitution_order order;
    bool reciprocal_pivot; /* substitution multiplies by 1/pivot */
} solver;

/* The eliminations come first, and the first of all is that of gepp and dgtsv. */
enum { ELIMINATIONS = 2 * 2 * 3 * 2, SOLVERS = ELIMINATIONS + 2 * 2 };
solver solver_at(size_t index);

/* Solves AX = I. Cholesky's method needs a symmetric positive definite A. */
void solver_invert(solver way, const tridiag *a, dense *x);

/* Adds the cells of SOLVER_COLUMNS. */
#define SOLVER_COLUMNS "multiplier,multiply_add,substitution,pivot"
void solver_describe(solver way, table *t);

/* How an entry of AX - I or XA - I is summed. */
typedef struct {
    bool fused;
    bool decreasing;     /* from the last index to the first */
    bool identity_first; /* the sum starts from -I, and does not end with it */
} summation;

/* The first is the plain one: two roundings, increasing index, I last. */
enum { SUMMATIONS = 2 * 2 * 2 };
summation summation_at(size_t index);

#define SUMMATION_COLUMNS "residual_multiply_add,residual_index,residual_identity"
void summation_describe(summation way, table *t);

typedef struct {
    double right, left;  /* the 2-norms of AX - I and XA - I */
    double off_diagonal; /* the largest modulus off the diagonal of XA */
} residual_sizes;

bool summation_evaluate(summation way, const tridiag *a, const dense *x, residual_sizes *sizes,
                        problem *why);

#endif
