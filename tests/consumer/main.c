/* Prints the inverse of [2 1; 1 1], which is [1 -1; -1 2]. */
#include <stdio.h>

#include <tridinv.h>

int main(void)
{
    double off[] = {1}, d[] = {2, 1}, x[4];
    if (tridinv_invert(2, off, d, off, x, 2) != TRIDINV_OK)
        return 1;
    printf("%g %g %g %g\n", x[0], x[1], x[2], x[3]);
    return 0;
}
