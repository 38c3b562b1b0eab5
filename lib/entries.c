/* Entries of X from the factors: columns by a kernel, and the other real ones one at a time. */
#include "lib/scalar.h"

#include "lib/operations.h"
#include "lib/templates/products.h"
#include "lib/threads.h"

/* Outputs beyond this size would only pass through the caches. */
#define STREAMED_FROM_BYTES ((size_t)24 << 20)

static double entry(const tridinv_factors *f, size_t i, size_t j)
{
    const triangle *t = i <= j ? &f->upper : &f->lower;
    if (run_at(t, i)->segment != run_at(t, j)->segment)
        return 0;
    const scaled row = row_factor(t, i), column = column_factor(t, j);
    return i <= j ? rounded_product(row, column) : rounded_product(column, row);
}

tridinv_status tridinv_write_diagonal(const tridinv_factors *f, size_t top, size_t left, void *x,
                                      bool single)
{
    bool fits = true;
    for (size_t k = 0; top + left + k < f->n; k++)
        fits &= put_element(x, k, entry(f, top + k, left + k), single);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}

static bool write_row(const tridinv_factors *f, const block *b)
{
    bool fits = true;
    for (size_t c = 0; c < b->columns; c++)
        fits &= put_element(b->x, c * b->ld, entry(f, b->top, b->left + c), b->single);
    return fits;
}

typedef struct {
    const tridinv_factors *f;
    const block *b;
    bool stream;
} column_job;

static void write_share(void *context, size_t share, size_t shares)
{
    const column_job *job = context;
    const size_t first = share_start(job->b->columns, share, shares);
    block part = *job->b;
    part.left += first;
    part.columns = share_start(job->b->columns, share + 1, shares) - first;
    part.x = block_column(job->b, first, job->f->kernel->parts);
    job->f->kernel->write_columns(job->f, &part, job->stream);
}

static bool should_stream(const tridinv_factors *f, size_t bytes, int team)
{
    if (f->stores != TRIDINV_STORES_AUTO)
        return f->stores == TRIDINV_STORES_STREAMING;
    /* One thread on complex products leaves the memory time to fetch each line in advance. */
    if (f->kernel->parts == 2 && team == 1)
        return false;
    return bytes >= STREAMED_FROM_BYTES;
}

static bool write_columns(const tridinv_factors *f, const block *b)
{
    const size_t bytes = f->kernel->parts * b->rows * b->columns * element_size(b->single);
    const int team = tridinv_team_size(f->threads, b->columns, bytes);
    column_job job = {f, b, should_stream(f, bytes, team)};
    tridinv_share_out(team, write_share, &job);
    const bool cannot_overflow = f->ceiling < (b->single ? FLT_MAX_EXP : DBL_MAX_EXP);
    return cannot_overflow || block_is_finite(b, f->kernel);
}

tridinv_status tridinv_write_block(const tridinv_factors *f, const block *b)
{
    if (b->rows == 0 || b->columns == 0)
        return TRIDINV_OK;
    const bool real_row = b->rows == 1 && f->kernel->parts == 1;
    bool fits = real_row ? write_row(f, b) : write_columns(f, b);
    return fits ? TRIDINV_OK : TRIDINV_OVERFLOW;
}
