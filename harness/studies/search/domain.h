/* The sets of matrices that `--within` names. */
#ifndef HARNESS_STUDIES_SEARCH_DOMAIN_H
#define HARNESS_STUDIES_SEARCH_DOMAIN_H

#include "harness/studies/search/evaluation.h"

/* Each holds non-singular matrices only. */
typedef enum {
    DOMAIN_ALL,
    DOMAIN_HYPOTHESES, /* inside the hypotheses of Conjecture 1 */
    DOMAIN_SAFE,       /* and meeting condition S */
    DOMAIN_LOWER_ZERO, /* eps*n*cond <= C, with a zero in the lower triangle of the inverse */
    DOMAIN_DOMINANT,   /* diagonally dominant, by rows or by columns; equality is allowed */
    DOMAIN_DEFINITE    /* symmetric positive definite */
} search_domain;

/* Indexed by search_domain; NULL ends the list. */
extern const char *const search_domain_names[];

/* Refuses a set that is not defined for the setup, or that is empty at order n. */
bool domain_check(search_domain domain, const evaluation_setup *setup, size_t n, problem *why);

/* Decided exactly. `result` is the evaluation of A, whose entries are numbers of its precision. */
bool domain_contains(search_domain domain, const tridiag *a, const evaluation *result);

/* Random steps would seldom stay dominant or definite. This changes A a little, to numbers of p
 * that are likely to lie in such a set. It leaves A alone for the other sets. */
void domain_approach(search_domain domain, const float_format *p, tridiag *a);

/* Copies the subdiagonal to the superdiagonal. */
void domain_symmetrise(tridiag *a);

#endif
