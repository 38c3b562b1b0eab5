/* A line of program text, split into words and signs. */
#ifndef HARNESS_IO_READ_TOKENS_H
#define HARNESS_IO_READ_TOKENS_H

#include "common/text.h"

/* The other kinds are the signs themselves: [ ] { } ( ) , ; = and the ' that transposes. A colon
 * is given as =. */
enum { TOKEN_END = '\0', TOKEN_WORD = 'w', TOKEN_STRING = 's' };

/* Start from {0} and tokens_start. */
typedef struct {
    const char *rest; /* of the line */
    char kind;
    text word; /* of a word, or of a string without its quotes */
} tokens;

void tokens_start(tokens *t, const char *line);
void tokens_free(tokens *t);

/* A comment ends the line. */
bool tokens_next(tokens *t, problem *why);

/* The first character of the next token; '\0' at the end of the line. */
char tokens_peek(const tokens *t);

#endif
