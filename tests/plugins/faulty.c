/* A plug-in that misbehaves in a way that the order of the matrix chooses. At other orders it
 * returns the inverse of the diagonal. The macros make faulty descriptors. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tridinv_method.h"

#ifndef VERSION
#define VERSION TRIDINV_METHOD_VERSION
#endif
#ifndef ASSUMES
#define ASSUMES TRIDINV_ASSUMES_NOTHING
#endif
#ifndef NAME
#define NAME "faulty"
#endif

enum { ABORTS = 2, HANGS, EXITS, SKIPS_AN_ENTRY, RETURNS_NONSENSE, PRINTS, WRITES_TO_A };

static tridinv_outcome invert(size_t n, const double *dl, const double *d, const double *du,
                              double *x, size_t ldx)
{
    (void)dl;
    (void)du;
    if (n == ABORTS)
        abort();
    if (n == HANGS)
        for (;;)
            pause();
    if (n == EXITS)
        _exit(0);
    if (n == PRINTS)
        puts("noise");
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            if (n != SKIPS_AN_ENTRY || i != 3 || j != 1)
                x[i + j * ldx] = i == j ? 1 / d[i] : 0;
    if (n == WRITES_TO_A)
        *(double *)d = 1e9;
    return n == RETURNS_NONSENSE ? (tridinv_outcome)7 : TRIDINV_METHOD_OK;
}

const tridinv_method tridinv_plugin = {
    .version = VERSION, .name = NAME, .binary64 = invert, .assumes = ASSUMES};
