/* manifest.json: what a folder of results holds, and what made it.
 *
 *   format_version      1
 *   kind                the command; "run" for merged shards too
 *   settings            what decides the results. For a study, see settings.h. For a run: the
 *                       suite's text; its methods, precisions and norms; the SHA-256 of each of the
 *                       inputs and plugins; the shard; and, where they apply, roundings, seed,
 *                       layouts, scripts and plugin_timeout
 *   revisions           see revisions.h
 *   legend              the constants and labels that the report shows; see studies/legend.h
 *   environment         the program's version, the compiler and its flags, LAPACK and the other
 *                       libraries, each script's interpreter, the system and the processor
 *   other_environments  the same, for parts that a resumed run or a shard computed elsewhere
 *   files               the SHA-256 of each file
 *   summary             for a run: the counts of rows and matrices, the folder of the input files,
 *                       their families, the methods' costs, and plugin_paths
 *
 * Earlier releases wrote no legend, and the first wrote no revisions. */
#ifndef HARNESS_ENGINE_FOLDERS_MANIFEST_H
#define HARNESS_ENGINE_FOLDERS_MANIFEST_H

#include <jansson.h>

#include "common/text.h"

enum { MANIFEST_FORMAT = 1 };

#define MANIFEST_FINISHED "manifest.json"
#define MANIFEST_UNFINISHED "unfinished.json" /* the same, while the work goes on */

/* The program, the compiler, the libraries and the processor. NULL without memory. */
json_t *manifest_environment(void);

/* Reads the file `name` of the folder, and checks its format. */
json_t *manifest_read(const char *folder, const char *name, problem *why);

/* Reads the manifest of a finished folder; says so if the folder is unfinished or holds nothing. */
json_t *manifest_read_finished(const char *folder, problem *why);

bool manifest_write(const char *folder, const char *name, const json_t *manifest, problem *why);

/* Checks one file against the SHA-256 that a manifest has for it. */
bool manifest_check_file(const char *path, const json_t *recorded, problem *why);

/* Checks that every file that the manifest lists still has its SHA-256. */
bool manifest_check_files(const char *folder, const json_t *manifest, problem *why);

/* The string under `key`, or "". */
const char *manifest_string(const json_t *object, const char *key);

/* Appends a line "  key: was -> is" for each key whose values differ, and returns their number. */
size_t manifest_differences(const json_t *was, const json_t *is, text *out);

#endif
