/* The key "legend" of a manifest: the constants that a folder's rows were judged by, and what its
 * labels mean. The report has no copy of either, and shows what it finds here. */
#ifndef HARNESS_STUDIES_LEGEND_H
#define HARNESS_STUDIES_LEGEND_H

#include <jansson.h>

/* For a folder of this kind, such as "run" or "paper". NULL without memory. */
json_t *legend_of(const char *kind);

/* For a folder of any kind that has no legend, as up to release 0.2. NULL without memory. */
json_t *legend_of_earlier_releases(void);

#endif
