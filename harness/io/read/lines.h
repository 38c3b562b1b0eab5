/* The lines of a text file, one at a time, whatever its encoding and line ends. */
#ifndef HARNESS_IO_READ_LINES_H
#define HARNESS_IO_READ_LINES_H

#include "harness/io/read/encoding.h"
#include "harness/io/read/infile.h"

enum { LINES_LONGEST = 1 << 24 };

typedef struct {
    infile *in;
    encoding encoding;
    text buffer;
    char *line;        /* NULL after the last; the caller may write over it */
    size_t number;     /* of that line, from 1 */
    bool unterminated; /* the file ends in this line, without a line end */
} lines;

/* Refuses archives and other files that are known not to be text. Reads no line yet. */
bool lines_open(lines *l, infile *in, problem *why);
void lines_close(lines *l); /* takes one whose lines_open failed */

/* Moves to the next line: valid UTF-8, with no control character but the tab. Typographic spaces
 * become plain ones, and invisible marks are dropped. */
bool lines_next(lines *l, problem *why);

#endif
