#include "harness/io/read/unpack.h"

#include <string.h>

#include "common/array.h"

void members_free(members *found)
{
    for (size_t k = 0; k < found->count; k++)
        text_free(&found->items[k].bytes);
    free(found->items);
    *found = (members){0};
}

void member_open(const member *m, const char *name, infile *in)
{
    infile_open_memory(in, name, text_string(&m->bytes), m->bytes.length);
}

bool unpack_refuse_size(problem *why)
{
    return fail_input(why,
                      "the contents are larger than the limit of %d MiB; an uncompressed .mtx, "
                      ".csv or .npy has none, and may come through a pipe",
                      UNPACKED_MOST >> 20);
}

#ifndef ARCHIVE_LIBRARY

bool unpack(infile *in, members *found, problem *why)
{
    (void)in;
    (void)found;
    return fail_input(why, "the file is not text, and tridinv was built without libarchive; unpack "
                           "it, or install libarchive and build again");
}

#else

#include <archive.h>
#include <archive_entry.h>
#define ZLIB_CONST
#include <zlib.h>

#include "harness/io/read/late_library.h"

// clang-format off
#define FUNCTIONS(F) \
    F(archive_entry_filetype) F(archive_entry_pathname) F(archive_entry_size) \
    F(archive_error_string) F(archive_filter_count) F(archive_format) F(archive_read_data) \
    F(archive_read_free) F(archive_read_new) F(archive_read_next_header) \
    F(archive_read_open_memory) F(archive_read_support_filter_bzip2) \
    F(archive_read_support_filter_xz) F(archive_read_support_filter_zstd) \
    F(archive_read_support_format_raw) F(archive_read_support_format_tar) \
    F(archive_read_support_format_zip)
// clang-format on

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

enum { MOST_MEMBERS = 1000, BLOCK_SIZE = 1 << 16 };

/* Larger contents are measured first, so that a file past the limit takes no memory. */
enum { KEPT_AT_ONCE = 16 << 20 };

/* Compression is taken off before an archive is opened. In one step, the end of a tar archive would
 * stop the reading before the checksum. */
typedef enum { LAYER_COMPRESSION, LAYER_ARCHIVE } layer;

typedef struct {
    members *found;
    size_t size;      /* of what has been unpacked */
    size_t most_kept; /* beyond this size the bytes are only counted */
} unpacker;

static bool refuse_damage(const char *cause, problem *why)
{
    char shown[NAME_SIZE];
    copy_printable(shown, cause ? cause : "it ends early");
    return fail_input(why, "the file cannot be unpacked; it may be truncated or damaged (%s)",
                      shown);
}

static bool add_member(unpacker *u, const char *name, problem *why)
{
    members *found = u->found;
    member *items = array_grow(found->items, found->count, sizeof *items);
    if (!items)
        return fail_memory(why);
    found->items = items;
    items[found->count] = (member){0};
    copy_printable(items[found->count++].name, name);
    return true;
}

/* Appends to the latest member. */
static bool add_bytes(unpacker *u, const void *block, size_t count, problem *why)
{
    text *bytes = &u->found->items[u->found->count - 1].bytes;
    u->size += count;
    if (u->size > UNPACKED_MOST)
        return unpack_refuse_size(why);
    if (u->size <= u->most_kept)
        text_append(bytes, block, count);
    if (bytes->failed)
        return fail_memory(why);
    return true;
}

/* libarchive ignores gzip's checksums. zlib checks that of each stream; zeros may follow the last.
 */
static bool read_gzip(unpacker *u, const text *packed, problem *why)
{
    z_stream z = {.next_in = (const Bytef *)packed->data, .avail_in = (uInt)packed->length};
    if (inflateInit2(&z, 16 + MAX_WBITS) != Z_OK)
        return fail_memory(why);
    bool ok = add_member(u, "", why), ended = false;
    while (ok && !ended) {
        Bytef block[BLOCK_SIZE];
        z.next_out = block;
        z.avail_out = sizeof block;
        int status = inflate(&z, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            ok = refuse_damage(z.msg, why);
        else
            ok = add_bytes(u, block, sizeof block - z.avail_out, why);
        if (status == Z_STREAM_END) {
            for (; z.avail_in > 0 && *z.next_in == 0; z.avail_in--)
                z.next_in++;
            ended = z.avail_in == 0;
            inflateReset(&z);
        }
    }
    inflateEnd(&z);
    return ok;
}

/* A reader for one layer, to which any other file is "raw". A filter that libarchive lacks is left
 * out, since it would start another program for that. */
static struct archive *new_reader(layer which)
{
    int (*const filters[])(struct archive *) = {library.archive_read_support_filter_bzip2,
                                                library.archive_read_support_filter_xz,
                                                library.archive_read_support_filter_zstd};
    struct archive *a = library.archive_read_new();
    if (!a)
        return NULL;
    library.archive_read_support_format_raw(a);
    if (which == LAYER_ARCHIVE) {
        library.archive_read_support_format_tar(a);
        library.archive_read_support_format_zip(a);
    }
    for (size_t k = 0; which == LAYER_COMPRESSION && k < sizeof filters / sizeof *filters; k++) {
        struct archive *trial = library.archive_read_new();
        if (trial && filters[k](trial) == ARCHIVE_OK)
            filters[k](a);
        library.archive_read_free(trial);
    }
    return a;
}

static bool is_gzip(layer which, const void *bytes, size_t count)
{
    return which == LAYER_COMPRESSION && count >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0;
}

/* Whether the bytes, which may be only the start of a file, have the layer, whole or damaged. */
static bool has_layer(layer which, const void *bytes, size_t count)
{
    if (count == 0 || is_gzip(which, bytes, count))
        return count > 0;
    struct archive *a = new_reader(which);
    struct archive_entry *entry;
    bool has = !a || library.archive_read_open_memory(a, bytes, count) != ARCHIVE_OK ||
               library.archive_filter_count(a) > 1;
    if (!has && library.archive_read_next_header(a, &entry) != ARCHIVE_EOF)
        has = library.archive_format(a) != ARCHIVE_FORMAT_RAW;
    library.archive_read_free(a);
    return has;
}

static bool read_member(unpacker *u, struct archive *a, struct archive_entry *entry, problem *why)
{
    const char *path = library.archive_entry_pathname(entry);
    if (library.archive_format(a) == ARCHIVE_FORMAT_RAW)
        path = "";
    if (!path)
        path = "?"; /* it is not ASCII */
    if (library.archive_entry_size(entry) > (la_int64_t)(UNPACKED_MOST - u->size))
        return unpack_refuse_size(why);
    bool is_attributes = strncmp(path, "._", 2) == 0 || strstr(path, "/._"); /* of macOS */
    if (library.archive_entry_filetype(entry) != AE_IFREG || is_attributes)
        return true;
    bool ok = add_member(u, path, why);
    for (la_ssize_t count = 1; ok && count > 0;) {
        char block[BLOCK_SIZE];
        count = library.archive_read_data(a, block, sizeof block);
        if (count < 0)
            return refuse_damage(library.archive_error_string(a), why);
        ok = add_bytes(u, block, (size_t)count, why);
    }
    return ok;
}

static bool read_members(unpacker *u, struct archive *a, const text *packed, problem *why)
{
    if (library.archive_read_open_memory(a, packed->data, packed->length) != ARCHIVE_OK)
        return refuse_damage(library.archive_error_string(a), why);
    for (size_t k = 0; k <= MOST_MEMBERS; k++) {
        struct archive_entry *entry;
        int status = library.archive_read_next_header(a, &entry);
        if (status == ARCHIVE_EOF && u->found->count == 0)
            return fail_input(why, "the archive is empty");
        if (status == ARCHIVE_EOF)
            return true;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN) /* it warns of a name's encoding */
            return refuse_damage(library.archive_error_string(a), why);
        if (!read_member(u, a, entry, why))
            return false;
    }
    return fail_input(why, "the archive has more than %d members", MOST_MEMBERS);
}

static bool read_layer(unpacker *u, layer which, const text *packed, problem *why)
{
    members_free(u->found);
    u->size = 0;
    if (is_gzip(which, packed->data, packed->length))
        return read_gzip(u, packed, why);
    struct archive *a = new_reader(which);
    bool ok = a ? read_members(u, a, packed, why) : fail_memory(why);
    library.archive_read_free(a);
    return ok;
}

/* Replaces the one member that was found by what it holds, if it has the layer. */
static bool take_off(layer which, members *found, problem *why)
{
    text packed = found->items->bytes;
    if (!has_layer(which, packed.data, packed.length))
        return true;
    found->items->bytes = (text){0};
    unpacker u = {found, .most_kept = KEPT_AT_ONCE};
    bool ok = read_layer(&u, which, &packed, why);
    if (ok && u.size > u.most_kept) {
        u.most_kept = u.size;
        ok = read_layer(&u, which, &packed, why);
    }
    text_free(&packed);
    return ok;
}

bool unpack(infile *in, members *found, problem *why)
{
    static const late_function functions[] = {FUNCTIONS(LATE_FUNCTION){0}};
    static bool loaded;
    if (!late_library_load(ARCHIVE_LIBRARY, functions, &loaded, why))
        return false;
    if (!has_layer(LAYER_COMPRESSION, in->next, infile_waiting(in)) &&
        !has_layer(LAYER_ARCHIVE, in->next, infile_waiting(in)))
        return true;
    unpacker whole = {found, .most_kept = UNPACKED_MOST};
    bool ok = add_member(&whole, "", why);
    while (ok && infile_waiting(in) > 0) {
        ok = add_bytes(&whole, in->next, infile_waiting(in), why);
        in->next = in->end;
        ok = ok && infile_want(in, 1, why);
    }
    return ok && take_off(LAYER_COMPRESSION, found, why) && take_off(LAYER_ARCHIVE, found, why);
}

#endif
