/* The held rows that stand above the data. */
#ifndef HARNESS_IO_READ_TITLES_H
#define HARNESS_IO_READ_TITLES_H

#include "harness/io/read/sheet.h"

/* Refuses held row k if it is a factor of the numbers below, as "1.0e+03 *" is in MATLAB. */
bool titles_check_factor(sheet *s, size_t k, problem *why);

/* Passes over held row k, or the first `count`. A factor is refused, and any other title with a
 * digit in it is noted. */
bool titles_pass_one(sheet *s, size_t k, target *t, problem *why);
bool titles_pass(sheet *s, size_t count, target *t, problem *why);

/* After a refusal: if the held rows show a form that we know but do not read, says that instead. */
void titles_name_form(sheet *s, problem *why);

#endif
