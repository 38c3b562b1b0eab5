/* Theorem 6: the ratio method for any non-singular A. */
#ifndef ALGORITHMS_RATIOS_THEOREM6_H
#define ALGORITHMS_RATIOS_THEOREM6_H

#include "algorithms/ratios/ratios.h"

/* Its formulae. A letter counts the lines of an equation. */
// clang-format off
typedef enum {
    EQ_3_16,
    EQ_3_17A, EQ_3_17B,
    EQ_3_18A, EQ_3_18B, EQ_3_18C, EQ_3_18D, EQ_3_18E,
    EQ_3_19A, EQ_3_19B, EQ_3_19C, EQ_3_19D, EQ_3_19E,
    EQ_3_20,
    EQ_3_21A, EQ_3_21B,
    EQ_3_22A, EQ_3_22B, EQ_3_22C, EQ_3_22D, EQ_3_22E,
    FORMULA_COUNT
} formula;
// clang-format on

/* Inverts A, and sets used[f] for each formula f that it applies. */
#define theorem6_invert TYPED(theorem6_invert)
tridinv_outcome theorem6_invert(task *m, leading_ratio leading, bool used[FORMULA_COUNT]);

#endif
