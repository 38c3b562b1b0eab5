/* INI files whose values are lists. text_file.h decodes them. */
#ifndef HARNESS_IO_INI_LIST_H
#define HARNESS_IO_INI_LIST_H

#include "common/problem.h"

typedef enum { INI_SECTION, INI_KEY, INI_ITEM } ini_event;

/* Gets a section's header, a key in lower case, or one item of the latest key's list. A section
 * may begin with items, which then have no key. The handler may change `word`. */
typedef bool ini_list_handler(void *context, ini_event event, char *word, int line, problem *why);

/* A list has commas between its items, which may be quoted. It goes on in the next line if that
 * has no key of its own. A failure is reported as NAME:LINE. */
bool ini_list_parse(const char *contents, const char *name, ini_list_handler *handler,
                    void *context, problem *why);

#endif
