/* What a folder of results holds, which of its files are ours, and how new results take the place
 * of old ones. A file is ours only if the folder's manifest lists it. The caller has the lock. */
#ifndef HARNESS_ENGINE_FOLDERS_FOLDER_CONTENTS_H
#define HARNESS_ENGINE_FOLDERS_FOLDER_CONTENTS_H

#include <jansson.h>

#include "harness/io/path.h"

/* A file that grows over a long time has this after its name until it is whole. */
#define FOLDER_PARTIAL ".partial"

/* The folder, inside one of results, where their replacement is made. */
#define FOLDER_STAGE ".tridinv-new"

typedef enum { FOLDER_EMPTY, FOLDER_UNFINISHED, FOLDER_FINISHED } folder_state;

typedef struct {
    char path[PATH_SIZE];
    folder_state state;
    json_t *manifest; /* NULL if the state is FOLDER_EMPTY */
} folder_contents;

/* Reads c->path, which need not exist. Refuses a manifest that is damaged or is not ours. */
bool contents_read(folder_contents *c, problem *why);
void contents_free(folder_contents *c);

/* Refuses if something that is not ours has the name, or if our file may not be replaced. */
bool contents_check_name(const folder_contents *c, const char *name, problem *why);

/* The same for all names that match. Only the last part of the pattern may have wildcards. */
bool contents_check_pattern(const folder_contents *c, const char *pattern, problem *why);

/* Refuses if one of our files is an input or is write-protected. */
bool contents_check_replaceable(const folder_contents *c, problem *why);

/* Refuses if one of our files is there and has changed since the results were finished. */
bool contents_check_unchanged(const folder_contents *c, problem *why);

/* Moves the finished results of `stage` into `c`, in the place of those there, and reads both
 * again. After a failure or a kill at any point, the same call completes the move. */
bool contents_replace(folder_contents *c, folder_contents *stage, problem *why);

#endif
