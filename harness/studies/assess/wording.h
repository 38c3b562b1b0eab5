/* A verdict in words. */
#ifndef HARNESS_STUDIES_ASSESS_WORDING_H
#define HARNESS_STUDIES_ASSESS_WORDING_H

#include "harness/studies/assess/verdict.h"

/* Appends a sentence or two: the theorem, or what the witness does and how the failure grows, or
 * how hard the search looked. */
void wording_summary(property p, const property_verdict *verdict, const trial_record *record,
                     text *out);

/* Appends the theorem's name and page. */
void wording_theorem(const theorem *claim, text *out);

/* Appends the command that explains the witness. It names a plug-in by `plugin_path`, which is NULL
 * for a built-in method. */
void wording_command(const assessment_terms *terms, const witness *found, const char *plugin_path,
                     text *out);

#endif
