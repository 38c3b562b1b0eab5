/* The writers of matrix_file.h and matrix_write.h. In text, an entry of any format is written as
 * the double that equals it, so a reader gets the same number in whichever precision it works. */
#include "harness/io/matrix_write.h"

#include <string.h>
#include <strings.h>

#include "common/number.h"
#include "harness/io/csv.h"
#include "harness/io/matrix_file.h"
#include "harness/io/outfile.h"
#include "harness/io/read/binary.h"

/* A .npy file holds all n^2 entries, even of a tridiagonal matrix: 3.2 GB at this order. */
enum { NPY_MAX_BAND_ORDER = 20000, NPY_ALIGNMENT = 64, NPY_BLOCK = 1024 };

/* A line of Matrix Market has at most 1024 characters. */
enum { LONGEST_COMMENT = 1000 };

/* What is written: one of `band`, `full`, `array` and `spelled` is set. */
typedef struct {
    const tridiag *band;
    const dense *full;
    const real_array *array;
    const spelled_matrix *spelled;
    size_t rows, columns;
    const float_format *format;
    const char *comment;
} content;

static double entry_of(const content *c, size_t i, size_t j)
{
    if (c->band)
        return tridiag_entry(c->band, i, j);
    return c->full ? dense_entry(c->full, i, j) : real_array_entry(c->array, i, j);
}

static void put_number(FILE *out, double value, const char *after)
{
    char digits[NUMBER_TEXT_SIZE];
    for (const char *c = number_format(value, digits); *c; c++)
        putc_unlocked(*c, out);
    for (const char *c = after; *c; c++)
        putc_unlocked(*c, out);
}

static void put_entry(FILE *out, const content *c, size_t i, size_t j, const char *after)
{
    if (c->spelled) {
        c->spelled->put_entry(c->spelled->context, i, j, out);
        fputs(after, out);
    } else {
        put_number(out, entry_of(c, i, j), after);
    }
}

/* How much of a comment goes on its first line: whole UTF-8 characters. */
static size_t first_line_length(const char *comment)
{
    size_t length = strcspn(comment, "\r\n");
    if (length <= LONGEST_COMMENT)
        return length;
    length = LONGEST_COMMENT;
    while (length > 1 && ((unsigned char)comment[length] & 0xc0) == 0x80)
        length--;
    return length;
}

static void put_market_header(FILE *out, const char *layout, const char *comment)
{
    fprintf(out, "%%%%MatrixMarket matrix %s real general\n", layout);
    while (comment && *comment) {
        size_t length = first_line_length(comment);
        fprintf(out, "%% %.*s\n", (int)length, comment);
        comment += length;
        if (*comment == '\r' || *comment == '\n')
            comment++;
    }
}

/* The whole band, zeros included, so that their signs survive. */
static void put_market_band(FILE *out, const content *c)
{
    size_t n = c->rows;
    put_market_header(out, "coordinate", c->comment);
    fprintf(out, "%zu %zu %zu\n", n, n, 3 * n - 2);
    for (size_t j = 0; j < n && !ferror(out); j++)
        for (size_t i = j ? j - 1 : 0; i <= j + 1 && i < n; i++) {
            put_number(out, (double)(i + 1), " ");
            put_number(out, (double)(j + 1), " ");
            put_number(out, entry_of(c, i, j), "\n");
        }
}

static void put_market_array(FILE *out, const content *c)
{
    put_market_header(out, "array", c->comment);
    fprintf(out, "%zu %zu\n", c->rows, c->columns);
    for (size_t j = 0; j < c->columns && !ferror(out); j++)
        for (size_t i = 0; i < c->rows; i++)
            put_entry(out, c, i, j, "\n");
}

/* Line i is row i of A. The unused corners are zeros, since numpy.loadtxt takes no empty cell. */
static void put_three_columns(FILE *out, const tridiag *a)
{
    fputs("sub,diag,super" CSV_EOL, out);
    for (size_t i = 0; i < a->n && !ferror(out); i++) {
        put_number(out, i > 0 ? a->dl[i - 1] : 0, ",");
        put_number(out, a->d[i], ",");
        put_number(out, i + 1 < a->n ? a->du[i] : 0, CSV_EOL);
    }
}

static void put_table(FILE *out, const content *c, const char *between, const char *line_end)
{
    for (size_t i = 0; i < c->rows && !ferror(out); i++)
        for (size_t j = 0; j < c->columns; j++)
            put_entry(out, c, i, j, j + 1 < c->columns ? between : line_end);
}

/* Version 1.0, Fortran order, in this machine's byte order. */
static void put_npy_header(FILE *out, const content *c)
{
    static const char magic[] = "\x93NUMPY\1\0";
    const int length = 2 * NPY_ALIGNMENT - (int)(sizeof magic - 1) - 2;
    char columns[24] = "", fields[2 * NPY_ALIGNMENT];
    if (!c->array || c->columns > 1)
        snprintf(columns, sizeof columns, " %zu", c->columns);
    snprintf(fields, sizeof fields,
             "{'descr': '%cf%zu', 'fortran_order': True, 'shape': (%zu,%s), }",
             MACHINE_IS_BIG_ENDIAN ? '>' : '<', format_size(c->format), c->rows, columns);
    fwrite(magic, 1, sizeof magic - 1, out);
    fprintf(out, "%c%c%-*s\n", length, 0, length - 1, fields);
}

/* Up to NPY_BLOCK entries of column j, from row i on. */
static void put_npy_block(FILE *out, const content *c, size_t i, size_t j)
{
    size_t count = c->rows - i < NPY_BLOCK ? c->rows - i : NPY_BLOCK;
    if (c->format->storage == STORED_AS_FLOAT) {
        float block[NPY_BLOCK];
        for (size_t k = 0; k < count; k++)
            block[k] = (float)entry_of(c, i + k, j);
        fwrite(block, sizeof *block, count, out);
    } else {
        double block[NPY_BLOCK];
        for (size_t k = 0; k < count; k++)
            block[k] = entry_of(c, i + k, j);
        fwrite(block, sizeof *block, count, out);
    }
}

static void put_npy(FILE *out, const content *c)
{
    put_npy_header(out, c);
    for (size_t j = 0; j < c->columns && !ferror(out); j++)
        for (size_t i = 0; i < c->rows; i += NPY_BLOCK)
            put_npy_block(out, c, i, j);
}

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static void put_content(FILE *out, const char *path, const content *c)
{
    bool csv = has_extension(path, ".csv");
    if (!c->spelled && has_extension(path, ".npy"))
        put_npy(out, c);
    else if (c->band && csv)
        put_three_columns(out, c->band);
    else if (c->band)
        put_market_band(out, c);
    else if (csv)
        put_table(out, c, ",", c->array ? "\n" : CSV_EOL);
    else if (!c->array || has_extension(path, ".mtx"))
        put_market_array(out, c);
    else
        put_table(out, c, " ", "\n");
}

static bool write_content(const char *path, const content *c, problem *why)
{
    outfile file;
    if (!outfile_open(&file, path, why))
        return false;
    flockfile(file.stream);
    put_content(file.stream, path, c);
    funlockfile(file.stream);
    return outfile_commit(&file, why);
}

bool matrix_file_write(const char *path, const tridiag *a, const char *comment, problem *why)
{
    if (has_extension(path, ".npy") && a->n > NPY_MAX_BAND_ORDER)
        return fail_input(why,
                          "%s: .npy stores every zero, which takes %.1f GB at order %zu; above "
                          "order %d write .mtx or .csv, which store only the band",
                          path, 8e-9 * (double)a->n * (double)a->n, a->n, NPY_MAX_BAND_ORDER);
    content c = {.band = a, .rows = a->n, .columns = a->n, .format = BINARY64, .comment = comment};
    return write_content(path, &c, why);
}

bool matrix_file_write_dense(const char *path, const dense *x, const char *comment, problem *why)
{
    content c = {
        .full = x, .rows = x->n, .columns = x->n, .format = x->precision, .comment = comment};
    return write_content(path, &c, why);
}

bool matrix_file_write_array(const char *path, const real_array *b, const float_format *format,
                             problem *why)
{
    content c = {.array = b, .rows = b->rows, .columns = b->columns, .format = format};
    return write_content(path, &c, why);
}

bool matrix_write_spelled(const char *path, const spelled_matrix *x, const char *comment,
                          problem *why)
{
    if (has_extension(path, ".npy"))
        return fail_input(why, "%s: .npy cannot hold decimal digits; write .mtx or .csv", path);
    content c = {.spelled = x, .rows = x->n, .columns = x->n, .comment = comment};
    return write_content(path, &c, why);
}
