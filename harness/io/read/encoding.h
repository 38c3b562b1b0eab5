/* Character encodings: recognising one, decoding it, and writing UTF-8. */
#ifndef HARNESS_IO_READ_ENCODING_H
#define HARNESS_IO_READ_ENCODING_H

#include <stdint.h>

#include "common/text.h"

enum { ENCODING_LONGEST = 4, REPLACEMENT_CHARACTER = 0xfffd };

typedef struct {
    size_t unit; /* in bytes: 1 for UTF-8 and the code pages, 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
} encoding;

/* From a byte-order mark, or else from where the first bytes have their zeros. */
encoding encoding_detect(const unsigned char *bytes, size_t count);

/* Whether the bytes hold a control character that no text has. */
bool encoding_is_binary(const unsigned char *bytes, size_t count);

/* Decodes a character and returns its length, or 0 if the bytes end inside a UTF-16 or UTF-32
 * unit. A byte that is not part of valid UTF-8 is read as Windows-1252. */
size_t encoding_decode(encoding e, const unsigned char *bytes, size_t count, uint32_t *character);

void encoding_put_utf8(text *out, uint32_t character);

#endif
