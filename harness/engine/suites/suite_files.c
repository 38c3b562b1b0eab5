#include "harness/engine/suites/suite_files.h"

#include <glob.h>
#include <string.h>
#include <sys/stat.h>

#include "common/array.h"

static bool add_file(suite_section *section, const char *label, int line, problem *why)
{
    suite_file *files = array_grow(section->files, section->count, sizeof *files);
    if (!files)
        return fail_memory(why);
    section->files = files;
    suite_file *file = &files[section->count++];
    *file = (suite_file){.label = strdup(label), .line = line};
    return file->label || fail_memory(why);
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
bool suite_files_add(const suite *s, suite_section *section, const char *pattern, int line,
                     problem *why)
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
             add_file(section, path + skipped, line, why);
    }
    globfree(&found);
    text_free(&whole);
    return ok && (matched || fail_input(why, "no file matches '%s' in %s", pattern, s->folder));
}

/* A row names only its file, so a file has one layout in a suite. */
static bool check_one_layout(const suite *s, const suite_section *section, const char *label,
                             problem *why)
{
    for (const suite_section *other = s->sections; other < section; other++)
        if (other->files && other->layout != section->layout &&
            has_file(other, other->count, label))
            return fail_input(why, "%s has another layout in the section on line %d", label,
                              other->line);
    return true;
}

static bool read_file(const suite *s, const suite_section *section, suite_file *file, problem *why)
{
    if (!check_one_layout(s, section, file->label, why))
        return false;
    char path[PATH_SIZE];
    path_join(path, s->folder, file->label);
    source matrix;
    bool ok = source_read_as(&matrix, path, file->label, section->layout, why);
    source_print_notes(&matrix);
    file->n = matrix.a.n;
    source_free(&matrix);
    return ok && digest_file(path, file->digest, why);
}

bool suite_files_read(suite *s, problem *why)
{
    for (size_t k = 0; k < s->section_count; k++) {
        suite_section *section = &s->sections[k];
        for (size_t f = 0; section->files && f < section->count; f++)
            if (!read_file(s, section, &section->files[f], why))
                return fail_at(why, "%s:%d", s->name, section->files[f].line);
    }
    return true;
}
