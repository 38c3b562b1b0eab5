/* Running a method while each of its floating-point operations is reported. */
#ifndef HARNESS_STUDIES_PAPER_WATCH_H
#define HARNESS_STUDIES_PAPER_WATCH_H

#include "algorithms/counted.h"
#include "common/problem.h"
#include "common/tridiag.h"

/* A subtraction counts as an addition. Signs, comparisons and square roots are not reported. */
typedef enum { ADDITION, MULTIPLICATION, DIVISION } operation_kind;
enum { OPERATION_KINDS = 3 };

typedef struct {
    operation_kind kind;
    counted_real a, b, result;
} operation;

typedef void watcher(void *context, const operation *op);

/* Inverts A into x, which has n*n elements, column-major. Fails unless the method says ok. */
bool watch_method(const char *name, const tridiag *a, counted_real *x, watcher *see, void *context,
                  problem *why);

#endif
