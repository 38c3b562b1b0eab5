/* Every template that a kernel compiles, once its instruction set has defined what lanes.h asks. */
#ifndef LIB_TEMPLATES_ALL_H
#define LIB_TEMPLATES_ALL_H

#include "lib/templates/columns.h"
#include "lib/templates/diagonals.h"
#include "lib/templates/solutions.h"
#include "lib/templates/survey.h"
#include "lib/templates/triangles.h"

/* There are four chains and two sums, so more lanes would not help. */
#if LANES <= 4
#include "lib/templates/sums.h"
#include "lib/templates/walk.h"
#endif

#if PARTS == 1
#include "lib/templates/group_results.h"
#include "lib/templates/line_sums.h"
#include "lib/templates/plain.h"

#define REAL_FUNCTIONS                                                                             \
    .measure_norms = measure_norms, .write_plain = write_plain, .invert_group = invert_group,      \
    .invert_group_bands = invert_group_bands, .factor_group = factor_group,                        \
    .solve_group = solve_group,
#else
#define REAL_FUNCTIONS
#endif

/* The fields of a `kernel` that every instruction set fills in alike. */
#define COMMON_FIELDS                                                                              \
    .lanes = LANES, .parts = PARTS, .survey_entries = survey_entries, .all_finite = all_finite,    \
    .build_triangles = build_triangles, .compute_diagonals = compute_diagonals, .solve = solve,    \
    REAL_FUNCTIONS

#endif
