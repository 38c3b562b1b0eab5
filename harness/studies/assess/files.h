/* The folder of an assessment: verdicts.csv, and a file for each witness. */
#ifndef HARNESS_STUDIES_ASSESS_FILES_H
#define HARNESS_STUDIES_ASSESS_FILES_H

#include "harness/engine/folders/folder.h"
#include "harness/studies/assess/assess.h"

/* Appends verdicts.csv. Without a folder, the column `witness` holds a generator spec. */
void assessment_format_csv(const assessment *result, bool has_folder, text *out);

/* Opens the folder before the work, and fills and finishes it afterwards. */
folder *assessment_open_folder(const assess_plan *plan, const char *path, bool force, problem *why);
bool assessment_save(const assessment *result, folder *f, problem *why);

#endif
