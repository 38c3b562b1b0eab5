#include "harness/engine/plugins/runtime_folders.h"

#include <stddef.h>

#include "runtime_info.h"

bool runtime_folders_find(runtime_folders *found, problem *why)
{
    static const struct {
        const char *libraries, *headers;
    } places[] = {{"runtime", "runtime/include"},
                  {RUNTIME_FROM_BINDIR, RUNTIME_INCLUDE_FROM_BINDIR}};
    char program[PATH_SIZE], beside[PATH_SIZE], library[PATH_SIZE];
    if (!path_of_program(program, why))
        return false;
    path_parent(beside, program);
    for (size_t k = 0; k < sizeof places / sizeof *places; k++) {
        path_join(found->libraries, beside, places[k].libraries);
        path_join(found->headers, beside, places[k].headers);
        if (path_exists(path_join(library, found->libraries, "libtridinv_runtime.a")))
            return true;
    }
    return fail_as(why, PROBLEM_SYSTEM, "%s is missing; install tridinv again", library);
}
