/* libmatio believes the sizes in a MAT-file: it reads zeros past the end, ignores checksums, and
 * allocates whatever is claimed. So the sizes in a file before version 7.3 are checked first. */
#include "harness/io/read/formats.h"

#ifdef MATIO_LIBRARY

#include <stdlib.h>
#include <sys/mman.h>

#include <matio.h>
#include <zlib.h>

/* The header ends in the version, and "MI" or "IM" by byte order. Each element then has a tag of
 * two words, its type and its size. */
enum { HEADER_SIZE = 128, TAG_SIZE = 8, DEEPEST = 64, MOST_EXPANSION = 1032 /* of deflate */ };

/* The elements that an array starts with. */
enum { FLAGS, DIMENSIONS, NAME, VALUES };

typedef struct {
    const unsigned char *bytes;
    size_t size, type;
    bool big_endian;
} element;

static size_t word_of(element e, size_t k)
{
    return (size_t)binary_unsigned(e.bytes + 4 * k, 4, e.big_endian);
}

/* Takes the first element off a list. Up to four bytes may stand in the tag's second word. */
static bool take_element(element *list, element *e, problem *why)
{
    if (list->size < TAG_SIZE)
        return mat_refuse_damage(why, "it ends inside a variable");
    size_t type = word_of(*list, 0), small = type >> 16, size = small ? 0 : word_of(*list, 1);
    if (small > 4 || size > list->size - TAG_SIZE)
        return mat_refuse_damage(why, "it ends inside a variable, or a tag is wrong");
    *e = (element){list->bytes + (small ? 4 : TAG_SIZE), size + small, type & 0xffff,
                   list->big_endian};
    size_t taken = TAG_SIZE + (e->type == MAT_T_COMPRESSED ? size : (size + 7) / 8 * 8);
    taken = taken < list->size ? taken : list->size;
    list->bytes += taken;
    list->size -= taken;
    return true;
}

static bool check_array(element array, int depth, problem *why)
{
    if (depth > DEEPEST)
        return mat_refuse_damage(why, "its cells or structs are nested too deeply");
    size_t class = MAT_C_EMPTY;
    double entries = 0, length = (double)array.size;
    bool is_dense = false;
    for (size_t part = 0; array.size >= TAG_SIZE; part++) {
        element e;
        if (!take_element(&array, &e, why) ||
            (e.type == MAT_T_MATRIX && !check_array(e, depth + 1, why)))
            return false;
        if (part == FLAGS && e.size >= 4) {
            class = word_of(e, 0) & 0xff;
            is_dense = class >= MAT_C_DOUBLE && class <= MAT_C_UINT64;
        } else if (part == DIMENSIONS && class != MAT_C_SPARSE && class != MAT_C_OPAQUE) {
            entries = 1;
            for (size_t k = 0; k < e.size / 4; k++)
                entries *= (double)word_of(e, k);
        } else if (part == VALUES && is_dense) {
            if (entries * (double)mat_type_of(e.type).size != (double)e.size)
                return mat_refuse_damage(why, "an array's size does not match its numbers");
            entries = 0;
        }
    }
    if (entries > (is_dense ? 0 : length))
        return mat_refuse_damage(why, "an array claims more than it holds");
    return true;
}

/* The tag is unpacked first, for the size of the rest. */
static bool check_compressed(element packed, size_t *unpacked, problem *why)
{
    unsigned char tag[TAG_SIZE] = {0};
    uLongf size = sizeof tag;
    uncompress(tag, &size, packed.bytes, packed.size);
    size = binary_unsigned(tag + 4, 4, packed.big_endian) + 2 * (size_t)TAG_SIZE; /* and padding */
    *unpacked += size;
    if (*unpacked > UNPACKED_MOST)
        return unpack_refuse_size(why);
    size = size / MOST_EXPANSION <= packed.size ? size : TAG_SIZE;
    unsigned char *bytes = malloc(size);
    if (!bytes)
        return fail_memory(why);
    bool ok = uncompress(bytes, &size, packed.bytes, packed.size) == Z_OK;
    if (!ok)
        ok = mat_refuse_damage(why, "a variable cannot be unpacked");
    element list = {bytes, size, 0, packed.big_endian}, array;
    ok = ok && take_element(&list, &array, why) && check_array(array, 0, why);
    free(bytes);
    return ok;
}

static bool check_version_5(element file, problem *why)
{
    if (file.size < HEADER_SIZE)
        return mat_refuse_damage(why, "it ends inside its header");
    bool big_endian = file.bytes[HEADER_SIZE - 2] == 'M';
    if (binary_unsigned(file.bytes + HEADER_SIZE - 4, 2, big_endian) == MAT_FT_MAT73)
        return true;
    element list = {file.bytes + HEADER_SIZE, file.size - HEADER_SIZE, 0, big_endian}, e;
    bool ok = true;
    for (size_t unpacked = 0; ok && list.size > 0;)
        ok = take_element(&list, &e, why) &&
             (e.type == MAT_T_COMPRESSED ? check_compressed(e, &unpacked, why)
                                         : check_array(e, 0, why));
    return ok;
}

/* A sparse variable of version 4 is triplets of doubles, of which the last holds its size. */
static bool order_fits_entries(element e, size_t size)
{
    size_t rows = word_of(e, 1), columns = word_of(e, 2);
    if (rows == 0 || columns < 3 || word_of(e, 0) / 10 % 10 != 0)
        return false;
    const unsigned char *last = e.bytes + size - sizeof(double) * ((columns - 2) * rows + 1);
    double order = binary_decode((binary_type){sizeof(double), 'f', e.big_endian}, last);
    problem ignored;
    return order >= 0 && order <= TRIDIAG_MAX_ORDER &&
           target_check_sparsity((uint64_t)order, rows, &ignored);
}

/* Version 4 has no header. Each variable starts with five words: its type in decimal digits, its
 * rows and columns, whether it is complex, and the length of its name. */
static bool sizes_fit_version_4(element rest)
{
    static const double entry_sizes[10] = {8, 4, 4, 2, 2, 1};
    enum { START_SIZE = 5 * 4, LARGEST_TYPE = 9999, SPARSE = 2 };
    while (rest.size >= START_SIZE) {
        rest.big_endian = binary_unsigned(rest.bytes, 4, false) > LARGEST_TYPE;
        double entries =
            (double)word_of(rest, 1) * (double)word_of(rest, 2) * (word_of(rest, 3) ? 2 : 1);
        double size = START_SIZE + (double)word_of(rest, 4) +
                      entries * entry_sizes[word_of(rest, 0) / 10 % 10];
        if (size == START_SIZE || size > (double)rest.size)
            return false;
        if (word_of(rest, 0) % 10 == SPARSE && !order_fits_entries(rest, (size_t)size))
            return false;
        rest.bytes += (size_t)size;
        rest.size -= (size_t)size;
    }
    return rest.size == 0;
}

bool mat_check(const infile *in, bool has_header, bool *may_be_mat, problem *why)
{
    void *bytes = mmap(NULL, (size_t)in->size, PROT_READ, MAP_PRIVATE, fileno(in->stream), 0);
    if (bytes == MAP_FAILED)
        return has_header ? fail_errno(why, "mmap") : true;
    element file = {.bytes = bytes, .size = (size_t)in->size};
    *may_be_mat = has_header || sizes_fit_version_4(file);
    bool ok = !has_header || check_version_5(file, why);
    munmap(bytes, file.size);
    return ok;
}

#endif
