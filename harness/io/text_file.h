/* Text files as people save them. */
#ifndef HARNESS_IO_TEXT_FILE_H
#define HARNESS_IO_TEXT_FILE_H

#include "common/text.h"

/* Appends the whole file to `out` as valid UTF-8 without NULs or a byte-order mark, each line
 * ended by one '\n', whatever encoding and line ends it was saved with. A file that holds more
 * than `limit` bytes, or is not text, is refused. The path "-" is standard input. */
bool text_file_read(const char *path, size_t limit, text *out, problem *why);

#endif
