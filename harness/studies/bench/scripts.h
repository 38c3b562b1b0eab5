/* Timing methods that are scripts. They have no function that could be called directly. */
#ifndef HARNESS_STUDIES_BENCH_SCRIPTS_H
#define HARNESS_STUDIES_BENCH_SCRIPTS_H

#include "harness/studies/bench/dense_case.h"

bench_part bench_scripts;

bool bench_is_script(const tridinv_method *method);

/* The best time of the script's own function on the matrix, over about `budget` seconds. The round
 * trip is left out. NaN if the script gives no X, or its host no time. */
bool bench_time_script(const tridinv_method *method, const dense_case *on, double budget,
                       double *seconds, problem *why);

#endif
