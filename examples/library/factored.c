/* An entry, cond and the determinant of a Laplacian whose inverse would fill 8 TB.
 *     cc factored.c -ltridinv */
#include <stdio.h>

#include <tridinv.h>

enum { N = 1000000 };
static double off[N - 1], diagonal[N];

int main(void)
{
    for (size_t i = 0; i < N; i++)
        diagonal[i] = 2;
    for (size_t i = 0; i < N - 1; i++)
        off[i] = -1;

    tridinv_factors *factors;
    double corner, cond, log_det;
    int sign;
    tridinv_status status = tridinv_factor(N, off, diagonal, off, NULL, &factors);
    if (status == TRIDINV_OK)
        status = tridinv_entry(factors, 0, N - 1, &corner);
    if (status == TRIDINV_OK)
        status = tridinv_cond(factors, TRIDINV_NORM_1, &cond, NULL);
    if (status == TRIDINV_OK)
        status = tridinv_log_determinant(factors, &sign, &log_det);
    tridinv_free(factors);

    if (status != TRIDINV_OK) {
        fprintf(stderr, "%s\n", tridinv_status_message(status));
        return 1;
    }
    printf("corner %.17g\ncond %.17g\nsign %d\nlog_det %.17g\n", corner, cond, sign, log_det);
    return 0;
}
