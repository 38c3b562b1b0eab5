/* NumPy's .npy: a magic string, a version, a Python dictionary, and the bytes of the array. An
 * array of objects is a pickle, which is never opened. */
#include <stdlib.h>
#include <string.h>

#include "harness/io/read/formats.h"

static const char magic[] = "\x93NUMPY";
enum { MAGIC_SIZE = sizeof magic - 1, LONGEST_HEADER = 10000 }; /* NumPy's own limit */

typedef struct {
    binary_type type; /* its size is 0 if it is not one that we read, as kind 'c' is not */
    bool fortran_order;
    size_t dimensions;
    uint64_t rows, columns;
} npy_header;

bool npy_starts(const infile *in)
{
    return infile_starts_with(in, magic, MAGIC_SIZE);
}

/* Where the value of a key starts; "" if the dictionary lacks it. */
static const char *value_of(const char *dictionary, const char *key)
{
    const char *p = strstr(dictionary, key);
    return p ? p + strlen(key) + strspn(p + strlen(key), "'\" \t:") : "";
}

/* A string such as '<f8'. */
static binary_type parse_type(const char *p)
{
    if (strnlen(p, 3) < 3 || !strchr("<>|=", p[0]))
        return (binary_type){0};
    bool known = strchr("fiub", p[1]) && strchr(p[1] == 'f' ? "248" : "1248", p[2]) &&
                 (p[3] == '\'' || p[3] == '"');
    bool big_endian = p[0] == '>' || (p[0] == '=' && MACHINE_IS_BIG_ENDIAN);
    return (binary_type){known ? (size_t)(p[2] - '0') : 0, p[1], big_endian};
}

/* A tuple such as (3, 3); Python 2 wrote (3L, 3L). */
static bool parse_shape(const char *p, npy_header *h, problem *why)
{
    if (*p++ != '(')
        return fail_input(why, "the .npy header has no shape");
    h->rows = h->columns = 1;
    for (p += strspn(p, " "); *p >= '0' && *p <= '9'; h->dimensions++) {
        char *end;
        uint64_t size = strtoull(p, &end, 10);
        if (h->dimensions == 0)
            h->rows = size;
        else
            h->columns = size;
        p = end + strspn(end, "L, ");
    }
    if (*p != ')')
        return fail_input(why, "the shape in the .npy header is malformed");
    return true;
}

/* Makes `count` bytes of the header wait. */
static bool want_header(infile *in, size_t count, problem *why)
{
    if (!infile_want(in, count, why))
        return false;
    if (infile_waiting(in) < count)
        return fail_input(why, "the file is truncated: it ends inside the .npy header");
    return true;
}

static bool read_header(infile *in, npy_header *h, problem *why)
{
    *h = (npy_header){0};
    if (!want_header(in, MAGIC_SIZE + 2 + 4, why))
        return false;
    unsigned version = in->next[MAGIC_SIZE];
    if (version < 1 || version > 3)
        return fail_input(why, "version %u of the .npy format is not supported", version);
    size_t length_size = version == 1 ? 2 : 4;
    size_t length = (size_t)binary_unsigned(in->next + MAGIC_SIZE + 2, length_size, false);
    if (length > LONGEST_HEADER)
        return fail_input(why, "the .npy header claims %zu bytes; the limit is %d", length,
                          LONGEST_HEADER);
    in->next += MAGIC_SIZE + 2 + length_size;
    if (!want_header(in, length, why))
        return false;
    char dictionary[LONGEST_HEADER + 1];
    memcpy(dictionary, in->next, length);
    dictionary[length] = '\0';
    in->next += length;

    const char *order = value_of(dictionary, "fortran_order");
    h->fortran_order = strncmp(order, "True", 4) == 0;
    if (!h->fortran_order && strncmp(order, "False", 5) != 0)
        return fail_input(why, "the .npy header has no fortran_order");
    h->type = parse_type(value_of(dictionary, "descr"));
    return parse_shape(value_of(dictionary, "shape"), h, why);
}

static bool check_is_numeric(const npy_header *h, problem *why)
{
    if (h->type.kind == 'c')
        return fail_input(why, REFUSAL_OF_COMPLEX);
    if (h->type.size == 0)
        return fail_input(why, "the array's dtype is not float16, float32, float64 or an integer; "
                               "save A.astype(float), or a sparse matrix with save_npz");
    if (h->dimensions > 2)
        return fail_input(why, "the array has %zu dimensions; a matrix has 2", h->dimensions);
    return true;
}

static bool read_entries(infile *in, const npy_header *h, target *t, problem *why)
{
    if (!target_check(t, h->rows, h->columns, why))
        return false;
    double needed = (double)h->rows * (double)h->columns * (double)h->type.size;
    if (needed > in->size)
        return fail_input(why,
                          "the file is truncated: its entries need %.0f bytes, and it has %.0f",
                          needed, in->size);
    if (!target_begin(t, h->rows, h->columns, why))
        return false;
    t->stored = h->type;
    size_t size = h->type.size, count = t->rows * t->columns;
    size_t run = h->fortran_order ? t->rows : t->columns;
    for (size_t k = 0; k < count; k++) {
        if (infile_waiting(in) < size && !infile_want(in, size, why))
            return false;
        if (infile_waiting(in) < size)
            return fail_input(why, "the file is truncated: it ends after %zu of %zu entries", k,
                              count);
        size_t i = h->fortran_order ? k % run : k / run;
        size_t j = h->fortran_order ? k / run : k % run;
        if (!target_put(t, i, j, binary_decode(h->type, in->next), why))
            return false;
        in->next += size;
    }
    if (!infile_want(in, 1, why))
        return false;
    if (infile_waiting(in) != 0)
        return fail_input(why, "more data follows the array; a file holds one matrix");
    return true;
}

bool npy_read(infile *in, const char *name, variables *vars, problem *why)
{
    npy_header h;
    if (!read_header(in, &h, why))
        return false;
    if (h.type.kind == 'c' && h.dimensions <= 2)
        return variables_add_complex(vars, name, h.rows, h.columns, why);
    if (!check_is_numeric(&h, why))
        return *name && variables_add_other(vars, name, why);
    target *into;
    return variables_add(vars, name, h.rows, h.columns, &into, why) &&
           read_entries(in, &h, into, why);
}

bool npy_view(infile *in, binary_array *a, problem *why)
{
    npy_header h;
    if (!read_header(in, &h, why))
        return false;
    if (h.dimensions > 2)
        return true; /* the blocks of a format that is refused by its name */
    if (!check_is_numeric(&h, why))
        return false;
    if ((double)h.rows * (double)h.columns * (double)h.type.size != (double)infile_waiting(in))
        return fail_input(why, "the array is truncated, or more data follows it");
    *a = (binary_array){in->next,
                        h.type,
                        h.rows,
                        h.columns,
                        h.fortran_order ? 1 : h.columns,
                        h.fortran_order ? h.rows : 1};
    return true;
}

bool npy_read_word(infile *in, char *word, size_t size, problem *why)
{
    npy_header h;
    if (!read_header(in, &h, why))
        return false;
    size_t length = 0;
    for (; in->next < in->end && length + 1 < size; in->next++)
        if (*in->next >= ' ' && *in->next <= '~') /* the zeros of UTF-32 fall away */
            word[length++] = (char)*in->next;
    word[length] = '\0';
    return true;
}
