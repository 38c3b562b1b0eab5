/* Prints the kernel, and digests of the library's results on fixed matrices. Any two builds,
 * processors or kernels must print the same digests. It needs nothing but the library. */
#include <fenv.h>
#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "common/rng.h"
#include "tridinv.h"

enum { ROUNDS = 300, LARGEST = 800 };
enum { UNIFORM, DECAYING, CANCELLING, WIDE, TINY, KINDS };
static const char *const kind_names[] = {"uniform", "decaying", "cancelling", "wide", "tiny"};

static double draw(rng *r, int kind, bool on_diagonal)
{
    double uniform = 2 * rng_uniform(r) - 1;
    switch (kind) {
    case DECAYING:
        return on_diagonal ? 1000 * uniform : uniform;
    case CANCELLING:
        return rng_below(r, 4) ? 0.9 : -1.8;
    case WIDE:
        return ldexp(uniform, (int)rng_below(r, 1200) - 1070);
    case TINY:
        return ldexp(uniform, -1019);
    default:
        return uniform;
    }
}

/* FNV-1a */
static void absorb(uint64_t *digest, const void *bytes, size_t count)
{
    for (size_t k = 0; k < count; k++)
        *digest = (*digest ^ ((const unsigned char *)bytes)[k]) * 0x100000001b3;
}

static void absorb_matrix(uint64_t *digest, rng *r, int kind, size_t n)
{
    static double a[3][LARGEST], x[LARGEST * LARGEST];
    static float single[3][LARGEST], y[LARGEST * LARGEST];
    for (size_t band = 0; band < 3; band++)
        for (size_t i = 0; i < n; i++)
            single[band][i] = (float)(a[band][i] = draw(r, kind, band == 1));
    memset(x, 0, n * n * sizeof *x);
    memset(y, 0, n * n * sizeof *y);

    tridinv_factors *f;
    double cond = 0;
    fesetround(n % 2 ? FE_UPWARD : FE_TONEAREST);
    tridinv_status statuses[7] = {tridinv_invert(n, a[0], a[1], a[2], x, n),
                                  tridinv_invertf(n, single[0], single[1], single[2], y, n),
                                  tridinv_factor(n, a[0], a[1], a[2], NULL, &f)};
    statuses[3] = tridinv_cond(f, TRIDINV_NORM_1, &cond, NULL);
    static double more[5][LARGEST];
    memset(more, 0, sizeof more);
    statuses[4] = tridinv_invert_band(n, a[0], a[1], a[2], more[0], more[1], more[2], NULL);
    statuses[5] = tridinv_solve(f, 1, a[1], n, more[3], n);
    statuses[6] = tridinv_invert_batch(n / 3 % 64, 3, a[0], a[1], a[2], more[4], NULL, NULL);
    fesetround(FE_TONEAREST);
    absorb(digest, more, sizeof more);
    tridinv_free(f);
    absorb(digest, statuses, sizeof statuses);
    absorb(digest, &cond, sizeof cond);
    absorb(digest, x, n * n * sizeof *x);
    absorb(digest, y, n * n * sizeof *y);
}

/* The batch functions, on the same numbers taken as real and as complex. */
static void absorb_batches(uint64_t *digest, rng *r, int kind, size_t n)
{
    enum { COUNT = 3, MOST = 2 * COUNT * 40 };
    static double a[4][MOST], x[4][MOST * 40];
    for (size_t band = 0; band < 4; band++)
        for (size_t i = 0; i < n * 2 * COUNT; i++)
            a[band][i] = draw(r, kind, band == 1);
    memset(x, 0, sizeof x);
    void *dl = a[0], *d = a[1], *du = a[2], *b = a[3];
    tridinv_status statuses[4][COUNT];
    tridinv_solve_batch(COUNT, n, 2, dl, d, du, b, x[0], statuses[0], NULL);
    tridinv_solve_batchz(COUNT, n, 1, dl, d, du, b, (void *)x[1], statuses[1], NULL);
    tridinv_invert_band_batchz(COUNT, n, dl, d, du, NULL, (void *)x[2], NULL, statuses[2], NULL);
    tridinv_invert_batchz(COUNT, n, dl, d, du, (void *)x[3], statuses[3], NULL);
    absorb(digest, statuses, sizeof statuses);
    for (size_t k = 0; k < 4; k++)
        absorb(digest, x[k], (k < 3 ? n : n * n) * 2 * COUNT * sizeof(double));
}

int main(void)
{
    printf("kernel %s\n", tridinv_kernel_name(tridinv_default_kernel()));
    for (int kind = 0; kind < KINDS; kind++) {
        rng r = rng_seeded(1, (uint64_t)kind);
        uint64_t digest = 0xcbf29ce484222325;
        for (size_t round = 0; round < ROUNDS; round++)
            absorb_matrix(&digest, &r, kind, round ? 1 + rng_below(&r, 60) : LARGEST);
        for (size_t n = 1; n <= 40; n += 3)
            absorb_batches(&digest, &r, kind, n);
        printf("%s %016" PRIx64 "\n", kind_names[kind], digest);
    }
    return 0;
}
