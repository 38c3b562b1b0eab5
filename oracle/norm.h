/* The matrix norms that the oracle measures in. */
#ifndef ORACLE_NORM_H
#define ORACLE_NORM_H

typedef enum { NORM_1, NORM_2, NORM_INF, NORM_FRO } norm;
enum { NORM_COUNT = 4 };

/* The 2-norm takes an SVD of a dense matrix, so it is offered up to this order. */
enum { NORM_2_MAX_ORDER = 4096 };

/* Indexed by norm; NULL ends the list. */
extern const char *const norm_names[];

/* A set of norms has bit NORM_BIT(p) for each member p. */
typedef unsigned norm_set;
#define NORM_BIT(p) (1U << (p))
#define ALL_NORMS (NORM_BIT(NORM_COUNT) - 1)

#endif
