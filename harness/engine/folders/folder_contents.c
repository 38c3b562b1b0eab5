#include "harness/engine/folders/folder_contents.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/engine/folders/manifest.h"
#include "harness/io/guard.h"

static json_t *files_of(const folder_contents *c)
{
    return json_object_get(c->manifest, "files");
}

static bool read_manifest(folder_contents *c, const char *name, folder_state state, problem *why)
{
    char path[PATH_SIZE];
    if (!path_is_taken(path_join(path, c->path, name)))
        return true;
    json_decref(c->manifest);
    c->manifest = manifest_read(c->path, name, why);
    c->state = state;
    if (c->manifest)
        return true;
    if (why->kind == PROBLEM_INPUT)
        problem_locate(why, "%s is in the way; move it, or choose another folder", name);
    return false;
}

/* A kill may have left both manifests. The finished one counts. */
bool contents_read(folder_contents *c, problem *why)
{
    contents_free(c);
    return read_manifest(c, MANIFEST_UNFINISHED, FOLDER_UNFINISHED, why) &&
           read_manifest(c, MANIFEST_FINISHED, FOLDER_FINISHED, why);
}

void contents_free(folder_contents *c)
{
    json_decref(c->manifest);
    c->manifest = NULL;
    c->state = FOLDER_EMPTY;
}

static bool in_the_way(const char *path, problem *why)
{
    return fail_input(why,
                      "%s is in the way, and tridinv did not write it; move it, or choose another "
                      "folder",
                      path);
}

static bool is_folder(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && S_ISDIR(found.st_mode);
}

static bool check_parent(const char *path, problem *why)
{
    char parent[PATH_SIZE];
    if (!path_is_taken(path_parent(parent, path)))
        return true;
    if (!is_folder(parent))
        return in_the_way(parent, why);
    if (access(parent, W_OK | X_OK) != 0)
        return fail_errno(why, "cannot write to %s", parent);
    return true;
}

bool contents_check_name(const folder_contents *c, const char *name, problem *why)
{
    char path[PATH_SIZE];
    if (!check_parent(path_join(path, c->path, name), why))
        return false;
    if (!path_is_taken(path))
        return true;
    if (!json_object_get(files_of(c), name) || is_folder(path))
        return in_the_way(path, why);
    return guard_check_replace(path, why);
}

bool contents_check_pattern(const folder_contents *c, const char *pattern, problem *why)
{
    if (!contents_check_name(c, pattern, why))
        return false;
    const char *slash = strrchr(pattern, '/');
    const char *last_part = slash ? slash + 1 : pattern;
    char path[PATH_SIZE], parent[PATH_SIZE];
    DIR *listing = opendir(path_parent(parent, path_join(path, c->path, pattern)));
    if (!listing && errno == ENOENT)
        return true;
    if (!listing)
        return fail_errno(why, "cannot read %s", parent);
    bool ok = true;
    for (struct dirent *entry; ok && (entry = readdir(listing));) {
        if (fnmatch(last_part, entry->d_name, FNM_PERIOD) != 0)
            continue;
        char name[PATH_SIZE];
        snprintf(name, sizeof name, "%.*s%s", (int)(last_part - pattern), pattern, entry->d_name);
        ok = contents_check_name(c, name, why);
    }
    closedir(listing);
    return ok;
}

static bool check_names(const folder_contents *c, json_t *files, problem *why)
{
    const char *name;
    json_t *digest;
    json_object_foreach(files, name, digest)
    {
        if (!contents_check_name(c, name, why))
            return false;
    }
    return true;
}

bool contents_check_replaceable(const folder_contents *c, problem *why)
{
    char path[PATH_SIZE];
    return check_names(c, files_of(c), why) &&
           guard_check_replace(path_join(path, c->path, MANIFEST_FINISHED), why);
}

bool contents_check_unchanged(const folder_contents *c, problem *why)
{
    if (c->state != FOLDER_FINISHED)
        return true;
    const char *name;
    json_t *digest;
    json_object_foreach(files_of(c), name, digest)
    {
        char path[PATH_SIZE];
        if (path_exists(path_join(path, c->path, name)) && !manifest_check_file(path, digest, why))
            return false;
    }
    return true;
}

static bool is_our_report(const char *path)
{
    char start[512] = "";
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    bool is_ours = fread(start, 1, sizeof start - 1, file) > 0 && strstr(start, "<title>tridinv");
    fclose(file);
    return is_ours;
}

/* An old report would show results that are gone. */
static void remove_report(const folder_contents *c)
{
    char path[PATH_SIZE];
    problem kept;
    if (is_our_report(path_join(path, c->path, "report.html")) && guard_check_replace(path, &kept))
        unlink(path);
}

/* From here on the folder is unfinished, and the files of both results count as ours. */
static bool claim_names(const folder_contents *c, const folder_contents *stage, problem *why)
{
    json_t *both = json_deep_copy(stage->manifest);
    json_t *files = json_object_get(both, "files");
    bool ok = files && (!c->manifest || json_object_update(files, files_of(c)) == 0);
    ok = ok ? manifest_write(c->path, MANIFEST_UNFINISHED, both, why) : fail_memory(why);
    json_decref(both);
    char path[PATH_SIZE];
    return ok && path_remove(path_join(path, c->path, MANIFEST_FINISHED), why);
}

static bool remove_old_files(const folder_contents *c, const folder_contents *stage, problem *why)
{
    const char *name;
    json_t *digest;
    json_object_foreach(files_of(c), name, digest)
    {
        char path[PATH_SIZE], partial[PATH_SIZE + sizeof FOLDER_PARTIAL];
        snprintf(partial, sizeof partial, "%s" FOLDER_PARTIAL, path_join(path, c->path, name));
        if (json_is_null(digest) && !path_remove(partial, why))
            return false;
        if (!json_object_get(files_of(stage), name) && !path_remove(path, why))
            return false;
    }
    return true;
}

static bool move_in(const folder_contents *c, const folder_contents *stage, const char *name,
                    problem *why)
{
    char from[PATH_SIZE], to[PATH_SIZE], parent[PATH_SIZE];
    path_join(from, stage->path, name);
    path_join(to, c->path, name);
    if (!path_exists(from) && path_exists(to))
        return true; /* moved before a kill */
    if (!path_make_folder(path_parent(parent, to), why))
        return false;
    if (rename(from, to) != 0)
        return fail_errno(why, "cannot write %s", to);
    return true;
}

static bool move_all_in(const folder_contents *c, const folder_contents *stage, problem *why)
{
    const char *name;
    json_t *digest;
    json_object_foreach(files_of(stage), name, digest)
    {
        if (!move_in(c, stage, name, why))
            return false;
    }
    char path[PATH_SIZE];
    return move_in(c, stage, MANIFEST_FINISHED, why) &&
           path_remove(path_join(path, c->path, MANIFEST_UNFINISHED), why);
}

bool contents_replace(folder_contents *c, folder_contents *stage, problem *why)
{
    char path[PATH_SIZE];
    if (!contents_read(stage, why) || !contents_read(c, why))
        return false;
    if (!contents_check_replaceable(c, why) || !check_names(c, files_of(stage), why))
        return false;
    if (!path_remove(path_join(path, stage->path, MANIFEST_UNFINISHED), why))
        return false;
    if (!claim_names(c, stage, why) || !remove_old_files(c, stage, why))
        return false;
    remove_report(c);
    if (!move_all_in(c, stage, why) || !path_remove_tree(stage->path, why))
        return false;
    contents_free(stage);
    return contents_read(c, why);
}
