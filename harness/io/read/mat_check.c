#include "harness/io/read/mat_check.h"

#ifdef MATIO_LIBRARY

#include <string.h>

#include <matio.h>
#define ZLIB_CONST
#include <zlib.h>

#include "harness/io/read/binary.h"
#include "harness/io/read/unpack.h"

/* The header ends in the version, and "MI" or "IM" by byte order. Each element then has a tag of
 * type and length.
 */
enum { HEADER_SIZE = 128, TAG_SIZE = 8, DEEPEST = 64, BLOCK_SIZE = 1 << 14 };

/* The elements that an array starts with. */
enum { FLAGS, DIMENSIONS, NAME, VALUES };

typedef struct {
    infile *in;
    bool big_endian;
    z_stream *z;     /* inside a compressed element; otherwise NULL */
    size_t packed;   /* the bytes that are left of that element */
    size_t unpacked; /* from the whole file so far */
} cursor;

/* Makes one call of zlib, and lowers *count by what it has put at `out`. */
static bool inflate_some(cursor *c, unsigned char *out, size_t *count, bool *ended, problem *why)
{
    size_t waiting = infile_waiting(c->in), room = *count;
    c->z->next_in = c->in->next;
    c->z->avail_in = (uInt)(waiting < c->packed ? waiting : c->packed);
    c->z->next_out = out;
    c->z->avail_out = (uInt)room;
    int status = inflate(c->z, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
        return mat_refuse_damage(why, "a variable cannot be unpacked");
    *ended = status == Z_STREAM_END;
    *count = c->z->avail_out;
    c->packed -= (size_t)(c->z->next_in - c->in->next);
    c->in->next = c->z->next_in;
    c->unpacked += room - *count;
    return c->unpacked <= UNPACKED_MOST || unpack_refuse_size(why);
}

/* The next `count` <= BLOCK_SIZE bytes. */
static bool take(cursor *c, unsigned char *out, size_t count, problem *why)
{
    for (size_t left = count; left > 0;) {
        if (!infile_want(c->in, left, why))
            return false;
        bool ended = infile_waiting(c->in) < left;
        if (c->z && !inflate_some(c, out + count - left, &left, &ended, why))
            return false;
        if (ended && left > 0)
            return mat_refuse_damage(why, "it ends inside a variable");
        if (!c->z) {
            memcpy(out, c->in->next, count);
            c->in->next += count;
            left = 0;
        }
    }
    return true;
}

static bool skip(cursor *c, size_t count, problem *why)
{
    unsigned char block[BLOCK_SIZE];
    for (; count > BLOCK_SIZE; count -= BLOCK_SIZE)
        if (!take(c, block, BLOCK_SIZE, why))
            return false;
    return take(c, block, count, why);
}

static bool take_word(cursor *c, size_t *word, problem *why)
{
    unsigned char bytes[4];
    if (!take(c, bytes, sizeof bytes, why))
        return false;
    *word = (size_t)binary_unsigned(bytes, sizeof bytes, c->big_endian);
    return true;
}

typedef struct {
    size_t type, size;
    size_t space; /* the bytes that follow the tag, with padding */
} element;

/* Reads a tag within an array that has *left bytes to go, and takes the element off those. Up to
 * four bytes may stand in the tag, in place of its second word. */
static bool take_tag(cursor *c, size_t *left, element *e, problem *why)
{
    if (!take_word(c, &e->type, why))
        return false;
    *left -= TAG_SIZE;
    if (e->type >> 16) {
        *e = (element){e->type & 0xffff, e->type >> 16, 4};
        return e->size <= e->space || mat_refuse_damage(why, "a tag is wrong");
    }
    if (!take_word(c, &e->size, why))
        return false;
    if (e->size > *left)
        return mat_refuse_damage(why, "a part is larger than its variable");
    size_t padded = (e->size + 7) / 8 * 8;
    e->space = padded < *left ? padded : *left;
    *left -= e->space;
    return true;
}

static bool take_product(cursor *c, element *e, double *product, problem *why)
{
    *product = 1;
    for (size_t k = 0; k < e->size / 4; k++) {
        size_t word;
        if (!take_word(c, &word, why))
            return false;
        *product *= (double)word;
        e->space -= 4;
    }
    return true;
}

static size_t size_of_type(size_t type)
{
    if (type == MAT_T_INT8 || type == MAT_T_UINT8)
        return 1;
    if (type == MAT_T_INT16 || type == MAT_T_UINT16)
        return 2;
    return type == MAT_T_INT32 || type == MAT_T_UINT32 || type == MAT_T_SINGLE ? 4 : 8;
}

static bool check_array(cursor *c, size_t length, int depth, problem *why)
{
    if (depth > DEEPEST)
        return mat_refuse_damage(why, "its cells or structs are nested too deeply");
    size_t left = length, class = MAT_C_EMPTY;
    double entries = 0;
    for (size_t part = 0; left >= TAG_SIZE; part++) {
        element e;
        if (!take_tag(c, &left, &e, why))
            return false;
        bool ok = true;
        if (e.type == MAT_T_MATRIX) {
            ok = check_array(c, e.size, depth + 1, why);
            e.space -= e.size;
        } else if (part == FLAGS && e.size >= 4) {
            ok = take_word(c, &class, why);
            class &= 0xff;
            e.space -= 4;
        } else if (part == DIMENSIONS && class != MAT_C_SPARSE && class != MAT_C_OPAQUE) {
            ok = take_product(c, &e, &entries, why);
        } else if (part == VALUES && class >= MAT_C_DOUBLE && class <= MAT_C_UINT64) {
            if (entries * (double)size_of_type(e.type) != (double)e.size)
                return mat_refuse_damage(why, "an array's size does not match its numbers");
            entries = 0;
        }
        if (!ok || !skip(c, e.space, why))
            return false;
    }
    bool lacks_values = entries > 0 && class >= MAT_C_DOUBLE && class <= MAT_C_UINT64;
    if (lacks_values || entries > (double)length)
        return mat_refuse_damage(why, "an array claims more than it holds");
    return skip(c, left, why);
}

static bool check_stream(cursor *c, problem *why)
{
    size_t type, length;
    if (!take_word(c, &type, why) || !take_word(c, &length, why))
        return false;
    if (length > UNPACKED_MOST)
        return unpack_refuse_size(why);
    if (!check_array(c, length, 0, why))
        return false;
    for (bool ended = false; !ended;) { /* the checksum comes last */
        unsigned char block[BLOCK_SIZE];
        size_t count = sizeof block;
        if (!infile_want(c->in, 1, why) || !inflate_some(c, block, &count, &ended, why))
            return false;
    }
    return true;
}

static bool check_compressed(cursor *c, size_t length, problem *why)
{
    z_stream z = {0};
    if (inflateInit(&z) != Z_OK)
        return fail_memory(why);
    c->z = &z;
    c->packed = length;
    bool ok = check_stream(c, why);
    c->z = NULL;
    inflateEnd(&z);
    return ok && skip(c, c->packed, why);
}

bool mat_check(infile *in, bool *is_hdf5, problem *why)
{
    if (infile_waiting(in) < HEADER_SIZE)
        return mat_refuse_damage(why, "it ends inside its header");
    cursor c = {.in = in, .big_endian = in->next[HEADER_SIZE - 2] == 'M'};
    *is_hdf5 = binary_unsigned(in->next + HEADER_SIZE - 4, 2, c.big_endian) == MAT_FT_MAT73;
    if (*is_hdf5)
        return true;
    in->next += HEADER_SIZE;
    for (;;) {
        if (!infile_want(in, 1, why))
            return false;
        if (infile_waiting(in) == 0)
            return true;
        size_t type, length;
        if (!take_word(&c, &type, why) || !take_word(&c, &length, why))
            return false;
        bool ok = type == MAT_T_COMPRESSED ? check_compressed(&c, length, why)
                                           : check_array(&c, length, 0, why);
        if (!ok)
            return false;
    }
}

#endif
