/* An assessment on one screen: all that is known of a lone method, or a table of several. */
#ifndef HARNESS_STUDIES_ASSESS_SCREEN_H
#define HARNESS_STUDIES_ASSESS_SCREEN_H

#include "harness/studies/assess/assess.h"

/* `plugin_path` is the lone method's plug-in as the user named it, or NULL. */
void assessment_format_screen(const assessment *result, const char *plugin_path, text *out);

#endif
