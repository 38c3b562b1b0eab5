/* A study names its settings after its options, so that `verify` can give the command again. The
 * option --max-n is the setting "max_n", and a list may have the plural, as "precisions" has. */
#ifndef HARNESS_ENGINE_FOLDERS_SETTINGS_H
#define HARNESS_ENGINE_FOLDERS_SETTINGS_H

#include <jansson.h>

#include "common/text.h"

/* NULL if the settings do not have it. */
const json_t *settings_of_option(const json_t *settings, const char *option);

/* Appends the value as on a command line, with commas in a list. Takes NULL. */
void settings_put_value(text *out, const json_t *value);

#endif
