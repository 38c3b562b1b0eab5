/* A folder of results. One process holds it at a time, and it counts as finished only once it
 * has a manifest.json, which is written last. docs/results.md has the format. */
#ifndef HARNESS_ENGINE_FOLDER_H
#define HARNESS_ENGINE_FOLDER_H

#include <jansson.h>

#include "common/text.h"

/* A file that grows over a long time has this after its name until it is whole. */
#define FOLDER_PARTIAL ".partial"

typedef struct folder folder;

/* Creates and locks the folder. `kind` is the command ("run", "paper", ...), and `settings` is an
 * object with everything that decides the results; its reference is stolen, and NULL stands for
 * lack of memory. A folder that holds results of another kind or other settings is refused unless
 * `force` is set. Files of the results that are replaced are removed. */
folder *folder_open(const char *path, const char *kind, json_t *settings, bool force, problem *why);

typedef enum { FOLDER_EMPTY, FOLDER_UNFINISHED, FOLDER_FINISHED } folder_state;

/* As folder_open, but results of the same kind and settings are kept, and *state says how far
 * they got. With `force` the folder always starts empty. */
folder *folder_resume(const char *path, const char *kind, json_t *settings, bool force,
                      folder_state *state, problem *why);

/* Notes that a part of the results was computed in `environment`, if that is not the one here.
 * Says so on standard error, since LAPACK's methods may round otherwise there. */
bool folder_note_environment(folder *f, json_t *environment, problem *why);

/* Records `name` (such as "worst/n10.mtx") as a file of the results, creates the folder it lies
 * in, and returns its path, which is valid until the next call. The caller writes the file. */
const char *folder_add(folder *f, const char *name, problem *why);

/* folder_add, then outfile_save. */
bool folder_save(folder *f, const char *name, const text *contents, problem *why);

/* Writes manifest.json: format version, kind, settings, the build and the machine, and the SHA-256
 * of every file added. `summary` is stored under "summary"; it is stolen, and may be NULL. */
bool folder_finish(folder *f, json_t *summary, problem *why);

void folder_close(folder *f); /* takes NULL */

#endif
