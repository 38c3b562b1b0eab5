/* NumPy's .npy: a magic string, a version, a Python dictionary, and the bytes of the array. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/io/read/formats.h"

static const char magic[] = "\x93NUMPY";
enum { MAGIC_SIZE = sizeof magic - 1, LONGEST_HEADER = 10000 }; /* NumPy's own limit */

typedef struct {
    char kind;   /* f, i, u or b */
    size_t size; /* of an entry, in bytes */
    bool big_endian, fortran_order;
    uint64_t shape[2];
} npy_header;

bool npy_starts(const infile *in)
{
    return infile_starts_with(in, magic, MAGIC_SIZE);
}

static uint64_t unsigned_at(const unsigned char *bytes, size_t size, bool big_endian)
{
    uint64_t bits = 0;
    for (size_t k = 0; k < size; k++)
        bits = bits << 8 | bytes[big_endian ? k : size - 1 - k];
    return bits;
}

/* Where the value of a key starts; "" if the dictionary lacks it. */
static const char *value_of(const char *dictionary, const char *key)
{
    const char *p = strstr(dictionary, key);
    return p ? p + strlen(key) + strspn(p + strlen(key), "'\" \t:") : "";
}

/* A string such as '<f8'. */
static bool parse_type(const char *p, npy_header *h, problem *why)
{
    bool simple = strnlen(p, 3) == 3 && strchr("<>|=", p[0]);
    if (simple && p[1] == 'c')
        return fail_input(why, "the matrix is complex; only real matrices are supported");
    if (!simple || !strchr("fiub", p[1]) || !strchr(p[1] == 'f' ? "48" : "1248", p[2]) ||
        (p[3] != '\'' && p[3] != '"'))
        return fail_input(why, "the array's dtype is not float32, float64 or an integer; "
                               "save A.astype(float)");
    h->big_endian = p[0] == '>' || (p[0] == '=' && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    h->kind = p[1];
    h->size = (size_t)(p[2] - '0');
    return true;
}

/* A tuple such as (3, 3); Python 2 wrote (3L, 3L). */
static bool parse_shape(const char *p, npy_header *h, problem *why)
{
    size_t dimensions = 0;
    if (*p++ != '(')
        return fail_input(why, "the .npy header has no shape");
    for (p += strspn(p, " "); *p >= '0' && *p <= '9'; dimensions++) {
        char *end;
        h->shape[dimensions % 2] = strtoull(p, &end, 10);
        p = end + strspn(end, "L, ");
    }
    if (*p != ')')
        return fail_input(why, "the shape in the .npy header is malformed");
    return dimensions == 2 ||
           fail_input(why, "the array has %zu dimension%s; a square matrix has 2", dimensions,
                      dimensions == 1 ? "" : "s");
}

/* Makes `count` bytes of the header wait. */
static bool want_header(infile *in, size_t count, problem *why)
{
    return infile_want(in, count, why) &&
           (infile_waiting(in) >= count ||
            fail_input(why, "the file is truncated: it ends inside the .npy header"));
}

static bool read_header(infile *in, npy_header *h, problem *why)
{
    if (!want_header(in, MAGIC_SIZE + 2 + 4, why))
        return false;
    unsigned version = in->next[MAGIC_SIZE];
    if (version < 1 || version > 3)
        return fail_input(why, "version %u of the .npy format is not supported", version);
    size_t length_size = version == 1 ? 2 : 4;
    size_t length = (size_t)unsigned_at(in->next + MAGIC_SIZE + 2, length_size, false);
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
    return parse_type(value_of(dictionary, "descr"), h, why) &&
           parse_shape(value_of(dictionary, "shape"), h, why);
}

static double decode(const npy_header *h, const unsigned char *bytes)
{
    uint64_t bits = unsigned_at(bytes, h->size, h->big_endian);
    if (h->kind == 'f' && h->size == sizeof(double))
        return (union {
                   uint64_t bits;
                   double value;
               }){bits}
            .value;
    if (h->kind == 'f')
        return (union {
                   uint32_t bits;
                   float value;
               }){(uint32_t)bits}
            .value;
    uint64_t sign = h->kind == 'i' ? UINT64_C(0x80) << 8 * (h->size - 1) : 0;
    return bits & sign ? -(double)(2 * sign - bits) : (double)bits; /* two's complement */
}

static bool check_size(const infile *in, const npy_header *h, const target *t, problem *why)
{
    if (!target_check(t, h->shape[0], h->shape[1], why) ||
        !target_check_dense_order(h->shape[0], why))
        return false;
    double needed = (double)h->shape[0] * (double)h->shape[0] * (double)h->size;
    return needed <= in->size ||
           fail_input(why,
                      "the file is truncated: order %" PRIu64 " needs %.0f bytes, and it has %.0f",
                      h->shape[0], needed, in->size);
}

static bool read_entries(infile *in, const npy_header *h, target *t, problem *why)
{
    for (size_t outer = 0; outer < t->n; outer++)
        for (size_t inner = 0; inner < t->n; inner++) {
            if (infile_waiting(in) < h->size && !infile_want(in, h->size, why))
                return false;
            if (infile_waiting(in) < h->size)
                return fail_input(why, "the file is truncated: it ends after %zu of %zu entries",
                                  outer * t->n + inner, t->n * t->n);
            if (!target_put(t, h->fortran_order ? inner : outer, h->fortran_order ? outer : inner,
                            decode(h, in->next), why))
                return false;
            in->next += h->size;
        }
    return infile_want(in, 1, why) &&
           (infile_waiting(in) == 0 ||
            fail_input(why, "more data follows the array; a file holds one matrix"));
}

bool npy_read(infile *in, target *t, problem *why)
{
    npy_header h = {0};
    if (read_header(in, &h, why) && check_size(in, &h, t, why) &&
        target_begin(t, h.shape[0], h.shape[1], why) && read_entries(in, &h, t, why))
        return true;
    return !ferror(in->stream) && fail_at(why, "%s", in->name); /* a read error has the name */
}
