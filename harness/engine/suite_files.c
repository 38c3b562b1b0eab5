#include "harness/engine/suite_files.h"

#include <glob.h>
#include <string.h>
#include <sys/stat.h>

#include "common/array.h"

static bool add_file(suite_section *section, const char *path, const char *label, problem *why)
{
    suite_file *files = array_grow(section->files, section->count, sizeof *files);
    if (!files)
        return fail_memory(why);
    section->files = files;
    suite_file *file = &files[section->count++];
    *file = (suite_file){.label = strdup(label)};

    source matrix = {0};
    bool ok = (file->label || fail_memory(why)) && source_read(&matrix, path, label, why) &&
              digest_file(path, file->digest, why);
    file->n = matrix.a.n;
    source_free(&matrix);
    return ok;
}

static bool has_file(const suite_section *section, size_t count, const char *label)
{
    for (size_t k = 0; k < count; k++)
        if (strcmp(section->files[k].label, label) == 0)
            return true;
    return false;
}

/* The suite's folder is no pattern, whatever characters it has. Windows' slashes are taken too. */
static void put_pattern(text *out, const char *folder, const char *pattern)
{
    for (const char *c = folder; *pattern != '/' && *c; c++)
        text_printf(out, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    if (*pattern != '/')
        text_putc(out, '/');
    for (const char *c = pattern; *c; c++)
        text_append(out, *c == '\\' && c[1] && !strchr("?[", c[1]) ? "/" : c, 1);
}

/* Matches come in the order of their bytes, since the locale is C. */
bool suite_files_add(const suite *s, suite_section *section, const char *pattern, problem *why)
{
    text whole = {0};
    glob_t found = {0};
    put_pattern(&whole, s->folder, pattern);
    int error = whole.failed ? GLOB_NOSPACE : glob(whole.data, 0, NULL, &found);
    bool ok = error != GLOB_NOSPACE || fail_memory(why), matched = false;

    size_t skipped = *pattern == '/' ? 0 : strlen(s->folder) + 1, earlier = section->count;
    for (size_t k = 0; ok && k < found.gl_pathc; k++) {
        const char *path = found.gl_pathv[k];
        struct stat file;
        if (stat(path, &file) == 0 && !S_ISREG(file.st_mode))
            continue;
        matched = true;
        ok = has_file(section, earlier, path + skipped) ||
             add_file(section, path, path + skipped, why);
    }
    globfree(&found);
    text_free(&whole);
    return ok && (matched || fail_input(why, "no file matches '%s' in %s", pattern, s->folder));
}
