/* From the name of a suite to its text. */
#include <string.h>
#include <sys/stat.h>

#include "common/names.h"
#include "harness/engine/suites/suite.h"
#include "harness/io/text_file.h"

enum { MAX_BUILTIN_SUITES = 32 };

static suite *load_builtin(const char *name, problem *why)
{
    const char *names[MAX_BUILTIN_SUITES + 1] = {0};
    size_t index;
    for (size_t k = 0; k < MAX_BUILTIN_SUITES && builtin_suites[k].name; k++)
        names[k] = builtin_suites[k].name;
    if (names_find(names, name, "suite", &index, why))
        return suite_parse(builtin_suites[index].text, names[index], ".", why);
    problem_locate(why, "there is no file '%s'", name);
    return NULL;
}

static bool is_file(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && !S_ISDIR(found.st_mode);
}

bool suite_means_all(const char *argument)
{
    return strcmp(argument, "all") == 0 && !is_file(argument);
}

suite *suite_load(const char *argument, problem *why)
{
    if (!is_file(argument) && !strpbrk(argument, "./") && strcmp(argument, "-") != 0)
        return load_builtin(argument, why);

    char folder[PATH_SIZE];
    text contents = {0};
    suite *s = NULL;
    if (text_file_read(argument, SUITE_MAX_BYTES, &contents, why))
        s = suite_parse(text_string(&contents), argument, path_parent(folder, argument), why);
    text_free(&contents);
    return s;
}
