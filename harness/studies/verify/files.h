/* Verifying a folder of any kind against a fresh one of the same settings. */
#ifndef HARNESS_STUDIES_VERIFY_FILES_H
#define HARNESS_STUDIES_VERIFY_FILES_H

#include "harness/studies/verify/audit.h"

/* Tables are compared row by row, in the columns that the stored one has, and other files whole. So
 * a later revision may add files, columns and rows. Appends to `what` how many it compared. False
 * if the comparison could not be made. */
bool verify_files(audit *a, const char *fresh_folder, text *what, problem *why);

#endif
