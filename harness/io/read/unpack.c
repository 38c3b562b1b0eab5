#include "harness/io/read/unpack.h"

#include <string.h>

#include "common/array.h"

typedef enum { PLAIN, GZIP, BZIP2, XZ, ZSTD, ZIP, TAR } wrapping;

static const struct {
    const char *name, *magic;
    size_t offset, length;
} wrappings[] = {
    [GZIP] = {"gzip", "\x1f\x8b", 0, 2}, [BZIP2] = {"bzip2", "1AY&SY", 4, 6},
    [XZ] = {"xz", "\3757zXZ", 0, 5},     [ZSTD] = {"zstd", "\x28\xb5\x2f\xfd", 0, 4},
    [ZIP] = {"zip", "PK\3\4", 0, 4},     [TAR] = {"tar", "ustar", 257, 5},
};

static wrapping wrapping_of(const void *bytes, size_t count)
{
    for (wrapping w = GZIP; w <= TAR; w++) {
        size_t offset = wrappings[w].offset, length = wrappings[w].length;
        if (!bytes || count < offset + length)
            continue;
        if (memcmp((const char *)bytes + offset, wrappings[w].magic, length) != 0)
            continue;
        if (w != TAR || memchr(bytes, '\0', offset)) /* a text may speak of mustard */
            return w;
    }
    return PLAIN;
}

bool unpack_is_needed(const infile *in)
{
    return wrapping_of(in->next, infile_waiting(in)) != PLAIN;
}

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
    (void)found;
    return fail_input(why,
                      "this is a %s file, and tridinv was built without libarchive; unpack it, or "
                      "install libarchive and build again",
                      wrappings[wrapping_of(in->next, infile_waiting(in))].name);
}

#else

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include "harness/io/read/binary.h"
#include "harness/io/read/late_library.h"

// clang-format off
#define FUNCTIONS(F) \
    F(archive_entry_filetype) F(archive_entry_pathname) F(archive_entry_size) \
    F(archive_error_string) F(archive_read_data) F(archive_read_free) F(archive_read_new) \
    F(archive_read_next_header) F(archive_read_open_memory) \
    F(archive_read_support_filter_bzip2) F(archive_read_support_filter_gzip) \
    F(archive_read_support_filter_xz) F(archive_read_support_filter_zstd) \
    F(archive_read_support_format_empty) F(archive_read_support_format_raw) \
    F(archive_read_support_format_tar) F(archive_read_support_format_zip)
// clang-format on

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

enum { MOST_MEMBERS = 1000, BLOCK_SIZE = 1 << 16 };

/* Larger contents are measured first, so that a file past the limit takes no memory. */
enum { KEPT_AT_ONCE = 16 << 20 };

typedef struct {
    struct archive *archive;
    wrapping kind;
    size_t size;      /* of what has been unpacked */
    size_t most_kept; /* beyond this size the bytes are only counted */
} unpacker;

static bool refuse_damage(const unpacker *u, problem *why)
{
    const char *cause = library.archive_error_string(u->archive);
    char shown[BUNDLE_NAME_SIZE];
    bundle_copy_name(shown, cause ? cause : "no cause given");
    return fail_input(why, "the %s file cannot be unpacked; it may be truncated or damaged (%s)",
                      wrappings[u->kind].name, shown);
}

/* Anything but ARCHIVE_OK means that libarchive would start another program. */
static int support(const unpacker *u)
{
    if (u->kind == ZIP)
        return library.archive_read_support_format_zip(u->archive);
    if (u->kind == TAR)
        return library.archive_read_support_format_tar(u->archive);
    library.archive_read_support_format_raw(u->archive);
    library.archive_read_support_format_empty(u->archive);
    switch (u->kind) {
    case GZIP:
        return library.archive_read_support_filter_gzip(u->archive);
    case BZIP2:
        return library.archive_read_support_filter_bzip2(u->archive);
    case XZ:
        return library.archive_read_support_filter_xz(u->archive);
    default:
        return library.archive_read_support_filter_zstd(u->archive);
    }
}

static bool read_data(unpacker *u, text *bytes, problem *why)
{
    char block[BLOCK_SIZE];
    for (;;) {
        la_ssize_t count = library.archive_read_data(u->archive, block, sizeof block);
        if (count < 0)
            return refuse_damage(u, why);
        if (count == 0)
            return true;
        u->size += (size_t)count;
        if (u->size > UNPACKED_MOST)
            return unpack_refuse_size(why);
        if (u->size <= u->most_kept)
            text_append(bytes, block, (size_t)count);
        if (bytes->failed)
            return fail_memory(why);
    }
}

/* macOS keeps a file's attributes in a companion named ._NAME. */
static bool is_attributes(const char *path)
{
    return strncmp(path, "._", 2) == 0 || strstr(path, "/._");
}

static bool read_member(unpacker *u, struct archive_entry *entry, members *found, problem *why)
{
    const char *path = u->kind >= ZIP ? library.archive_entry_pathname(entry) : "";
    if (!path)
        path = "?"; /* it is not ASCII */
    if (library.archive_entry_size(entry) > (la_int64_t)(UNPACKED_MOST - u->size))
        return unpack_refuse_size(why);
    if (library.archive_entry_filetype(entry) != AE_IFREG || is_attributes(path))
        return true;
    member *items = array_grow(found->items, found->count, sizeof *items);
    if (!items)
        return fail_memory(why);
    found->items = items;
    member *m = &items[found->count++];
    *m = (member){0};
    bundle_copy_name(m->name, path);
    return read_data(u, &m->bytes, why);
}

static bool read_members(unpacker *u, const text *packed, members *found, problem *why)
{
    if (support(u) != ARCHIVE_OK)
        return fail_input(why, "this machine's libarchive lacks %s; unpack the file first",
                          wrappings[u->kind].name);
    if (library.archive_read_open_memory(u->archive, packed->data, packed->length) != ARCHIVE_OK)
        return refuse_damage(u, why);
    for (size_t k = 0; k <= MOST_MEMBERS; k++) {
        struct archive_entry *entry;
        int status = library.archive_read_next_header(u->archive, &entry);
        if (status == ARCHIVE_EOF)
            return true;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN) /* it warns of a name's encoding */
            return refuse_damage(u, why);
        if (!read_member(u, entry, found, why))
            return false;
    }
    return fail_input(why, "the archive has more than %d members", MOST_MEMBERS);
}

/* libarchive does not look at gzip's trailer: the checksum and the length of the last stream. */
static bool check_gzip(const text *packed, const text *unpacked, problem *why)
{
    if (packed->length >= 8) {
        const unsigned char *trailer = (const unsigned char *)packed->data + packed->length - 8;
        uint64_t sum = binary_unsigned(trailer, 4, false);
        size_t length = (size_t)binary_unsigned(trailer + 4, 4, false);
        const Bytef *end = (const Bytef *)text_string(unpacked) + unpacked->length;
        if (length <= unpacked->length && crc32(0, end - length, (uInt)length) == sum)
            return true;
    }
    return fail_input(why, "the gzip file is truncated or damaged: its checksum is wrong");
}

static bool run_libarchive(unpacker *u, const text *packed, members *found, problem *why)
{
    u->size = 0;
    u->archive = library.archive_read_new();
    if (!u->archive)
        return fail_memory(why);
    bool ok = read_members(u, packed, found, why);
    library.archive_read_free(u->archive);
    return ok;
}

/* Takes off one wrapping. */
static bool unwrap(const text *packed, members *found, problem *why)
{
    unpacker u = {.kind = wrapping_of(packed->data, packed->length), .most_kept = KEPT_AT_ONCE};
    if (!run_libarchive(&u, packed, found, why))
        return false;
    if (u.size > u.most_kept) {
        members_free(found);
        u.most_kept = u.size;
        if (!run_libarchive(&u, packed, found, why))
            return false;
    }
    if (found->count == 0)
        return fail_input(why, "the %s file is empty", wrappings[u.kind].name);
    return u.kind != GZIP || check_gzip(packed, &found->items->bytes, why);
}

static bool read_whole(infile *in, text *bytes, problem *why)
{
    while (infile_waiting(in) > 0) {
        text_append(bytes, (const char *)in->next, infile_waiting(in));
        in->next = in->end;
        if (bytes->failed)
            return fail_memory(why);
        if (bytes->length > UNPACKED_MOST)
            return unpack_refuse_size(why);
        if (!infile_want(in, 1, why))
            return false;
    }
    return true;
}

static bool is_compressed_archive(const members *found)
{
    const member *m = found->items;
    return *m->name == '\0' && wrapping_of(m->bytes.data, m->bytes.length) >= ZIP;
}

bool unpack(infile *in, members *found, problem *why)
{
    static const late_function functions[] = {FUNCTIONS(LATE_FUNCTION){0}};
    static bool loaded;
    if (!late_library_load(ARCHIVE_LIBRARY, functions, &loaded, why))
        return false;
    text packed = {0};
    bool ok = read_whole(in, &packed, why) && unwrap(&packed, found, why);
    text_free(&packed);
    if (!ok || !is_compressed_archive(found))
        return ok;
    members outer = *found;
    *found = (members){0};
    ok = unwrap(&outer.items->bytes, found, why);
    members_free(&outer);
    return ok;
}

#endif
