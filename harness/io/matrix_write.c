/* The writers of matrix_file.h. A binary32 entry is written as the double that equals it, so a
 * reader gets the same number in whichever precision it works. */
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"
#include "harness/io/csv.h"
#include "harness/io/matrix_file.h"
#include "harness/io/outfile.h"

/* A .npy file holds all n^2 entries, even of a tridiagonal matrix: 3.2 GB at this order. */
enum { NPY_MAX_BAND_ORDER = 20000, NPY_ALIGNMENT = 64 };

/* What is written: one of `band` and `full` is set. */
typedef struct {
    const tridiag *band;
    const dense *full;
    size_t n;
    const char *comment;
} content;

static void put_number(FILE *out, double value, const char *after)
{
    char digits[NUMBER_TEXT_SIZE];
    fputs_unlocked(number_format(value, digits), out);
    fputs_unlocked(after, out);
}

static void put_market_header(FILE *out, const char *layout, const char *comment)
{
    fprintf(out, "%%%%MatrixMarket matrix %s real general\n", layout);
    while (comment && *comment) {
        size_t length = strcspn(comment, "\r\n");
        fprintf(out, "%% %.*s\n", (int)length, comment);
        comment += length + (comment[length] != '\0');
    }
}

/* The whole band, zeros included, so that their signs survive. */
static void put_market_band(FILE *out, const content *c)
{
    put_market_header(out, "coordinate", c->comment);
    fprintf(out, "%zu %zu %zu\n", c->n, c->n, 3 * c->n - 2);
    for (size_t j = 0; j < c->n && !ferror_unlocked(out); j++)
        for (size_t i = j ? j - 1 : 0; i <= j + 1 && i < c->n; i++) {
            put_number(out, (double)(i + 1), " ");
            put_number(out, (double)(j + 1), " ");
            put_number(out, tridiag_entry(c->band, i, j), "\n");
        }
}

static void put_market_full(FILE *out, const content *c)
{
    put_market_header(out, "array", c->comment);
    fprintf(out, "%zu %zu\n", c->n, c->n);
    for (size_t j = 0; j < c->n && !ferror_unlocked(out); j++)
        for (size_t i = 0; i < c->n; i++)
            put_number(out, dense_entry(c->full, i, j), "\n");
}

/* Line i is row i of A. The unused corners are zeros, since numpy.loadtxt takes no empty cell. */
static void put_csv_band(FILE *out, const content *c)
{
    fputs("sub,diag,super" CSV_EOL, out);
    for (size_t i = 0; i < c->n && !ferror_unlocked(out); i++) {
        put_number(out, i > 0 ? c->band->dl[i - 1] : 0, ",");
        put_number(out, c->band->d[i], ",");
        put_number(out, i + 1 < c->n ? c->band->du[i] : 0, CSV_EOL);
    }
}

static void put_csv_full(FILE *out, const content *c)
{
    for (size_t i = 0; i < c->n && !ferror_unlocked(out); i++)
        for (size_t j = 0; j < c->n; j++)
            put_number(out, dense_entry(c->full, i, j), j + 1 < c->n ? "," : CSV_EOL);
}

/* Version 1.0, Fortran order, in this machine's byte order. */
static void put_npy_header(FILE *out, size_t n, size_t entry_size)
{
    static const char magic[] = "\x93NUMPY\1\0";
    const int length = 2 * NPY_ALIGNMENT - (int)(sizeof magic - 1) - 2;
    char fields[2 * NPY_ALIGNMENT];
    snprintf(fields, sizeof fields,
             "{'descr': '%cf%zu', 'fortran_order': True, 'shape': (%zu, %zu), }",
             __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', entry_size, n, n);
    fwrite(magic, 1, sizeof magic - 1, out);
    fprintf(out, "%c%c%-*s\n", length, 0, length - 1, fields);
}

static void put_npy_band(FILE *out, const content *c)
{
    put_npy_header(out, c->n, sizeof(double));
    for (size_t j = 0; j < c->n && !ferror_unlocked(out); j++)
        for (size_t i = 0; i < c->n; i++) {
            double value = tridiag_entry(c->band, i, j);
            fwrite_unlocked(&value, sizeof value, 1, out);
        }
}

static void put_npy_full(FILE *out, const content *c)
{
    size_t size = format_size(c->full->precision);
    put_npy_header(out, c->n, size);
    for (size_t j = 0; j < c->n && !ferror_unlocked(out); j++)
        fwrite((const char *)c->full->data + j * c->full->ld * size, size, c->n, out);
}

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static bool write_content(const char *path, const content *c, problem *why)
{
    bool npy = has_extension(path, ".npy");
    if (npy && c->band && c->n > NPY_MAX_BAND_ORDER)
        return fail_input(why,
                          "%s: .npy stores every zero, which takes %.1f GB at order %zu; above "
                          "order %d write .mtx or .csv, which store only the band",
                          path, 8e-9 * (double)c->n * (double)c->n, c->n, NPY_MAX_BAND_ORDER);
    outfile file;
    if (!outfile_open(&file, path, why))
        return false;
    if (npy)
        (c->band ? put_npy_band : put_npy_full)(file.stream, c);
    else if (has_extension(path, ".csv"))
        (c->band ? put_csv_band : put_csv_full)(file.stream, c);
    else
        (c->band ? put_market_band : put_market_full)(file.stream, c);
    return outfile_commit(&file, why);
}

bool matrix_file_write(const char *path, const tridiag *a, const char *comment, problem *why)
{
    return write_content(path, &(content){.band = a, .n = a->n, .comment = comment}, why);
}

bool matrix_file_write_dense(const char *path, const dense *x, const char *comment, problem *why)
{
    return write_content(path, &(content){.full = x, .n = x->n, .comment = comment}, why);
}
