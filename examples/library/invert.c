/* The dense inverse of a small matrix.    cc invert.c -ltridinv */
#include <stdio.h>

#include <tridinv.h>

int main(void)
{
    enum { N = 3 };
    const double dl[N - 1] = {1, 2}, d[N] = {0, 3, 4}, du[N - 1] = {2, 1};
    double x[N * N];

    tridinv_status status = tridinv_invert(N, dl, d, du, x, N);
    if (status != TRIDINV_OK) {
        fprintf(stderr, "%s\n", tridinv_status_message(status));
        return 1;
    }
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            printf("%8g%s", x[i + j * N], j + 1 < N ? " " : "\n");
    return 0;
}
