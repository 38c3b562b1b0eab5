#include "harness/cli/restart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/memory.h"
#include "common/platform.h"

#define VARIABLE "OPENBLAS_NUM_THREADS="

extern char **environ; // NOLINT(readability-redundant-declaration): POSIX has it in no header

void restart_if_limited(int argc, char **argv, char **environment)
{
    if (argc == 0 || !isfinite(memory_mapping_limit()))
        return;
    if (!environment)
        environment = environ;
    size_t count = 0;
    for (; environment[count]; count++)
        if (strcmp(environment[count], VARIABLE "1") == 0)
            return;

    char **changed = calloc(count + 2, sizeof *changed);
    char *program = realpath(platform_program(), NULL); /* so that ps shows its name */
    if (changed && program) {
        size_t kept = 0;
        for (size_t k = 0; k < count; k++)
            if (strncmp(environment[k], VARIABLE, strlen(VARIABLE)) != 0)
                changed[kept++] = environment[k];
        changed[kept] = VARIABLE "1";
        execve(program, argv, changed);
    }
    free(program);
    free(changed);
}

/* glibc calls this before any library starts. With many processors and a low limit, OpenBLAS would
 * end the program before main. */
#ifdef HAVE_PREINIT_ARRAY
__attribute__((section(".preinit_array"),
               used)) static void (*const before_the_libraries)(int, char **,
                                                                char **) = restart_if_limited;
#endif
