/* Where one thread runs methods: it owns X. */
#ifndef HARNESS_ENGINE_TRIALS_WORKSPACE_H
#define HARNESS_ENGINE_TRIALS_WORKSPACE_H

#include "common/arithmetic.h"
#include "common/dense.h"
#include "common/tridiag.h"
#include "tridinv_method.h"

typedef enum {
    STATUS_OK,
    STATUS_SINGULAR,
    STATUS_BREAKDOWN,
    STATUS_NOT_APPLICABLE,
    STATUS_INCOMPLETE, /* the method said ok and left entries unwritten */
    STATUS_CRASHED,    /* a plug-in died, raised an error, or returned no valid result */
    STATUS_TIMEOUT     /* a plug-in did not return in time */
} trial_status;
enum { STATUS_COUNT = 7 };

/* Indexed by trial_status; NULL ends the list. */
extern const char *const status_names[];

typedef struct {
    trial_status status;      /* ok means that X is written and finite */
    bool underflow, overflow; /* IEEE exceptions signalled while the method ran */
} attempt;

typedef struct workspace workspace;

workspace *workspace_create(problem *why);
void workspace_destroy(workspace *w); /* takes NULL */

/* Runs the method on A, whose entries must be finite numbers of the format. */
bool workspace_invert(workspace *w, const tridinv_method *method, const tridiag *a, arithmetic how,
                      attempt *result, problem *why);

/* The X of the latest workspace_invert, valid until the next. */
const dense *workspace_inverse(const workspace *w);

#endif
