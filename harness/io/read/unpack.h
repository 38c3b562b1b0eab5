/* Compressed files and archives, unpacked in memory by zlib and libarchive. */
#ifndef HARNESS_IO_READ_UNPACK_H
#define HARNESS_IO_READ_UNPACK_H

#include "harness/io/read/infile.h"
#include "harness/io/read/variables.h"

/* How many bytes any file may expand to. */
enum { UNPACKED_MOST = 512 << 20 };

typedef struct {
    char name[NAME_SIZE]; /* "" for the contents of a file that is only compressed */
    text bytes;
} member;

/* Start from {0}. */
typedef struct {
    member *items;
    size_t count;
} members;

/* Lists the regular files inside a file of gzip, bzip2, xz, zstd, zip or tar. Of any other file it
 * lists none and consumes nothing. The caller adds the file's name to a refusal. */
bool unpack(infile *in, members *found, problem *why);
void members_free(members *found);

/* Opens a member's bytes, under a name for messages. */
void member_open(const member *m, const char *name, infile *in);

/* The refusal of a file that expands past the limit. Returns false. */
bool unpack_refuse_size(problem *why);

#endif
