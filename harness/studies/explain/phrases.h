/* Numbers, operations and lines of source, in words. Each appends to `out`. */
#ifndef HARNESS_STUDIES_EXPLAIN_PHRASES_H
#define HARNESS_STUDIES_EXPLAIN_PHRASES_H

#include "common/text.h"
#include "harness/studies/explain/shadow.h"

enum { PHRASE_SIZE = 64 };

/* A number to so many significant digits, with any exponent. It lasts until the end of the block.
 */
#define DIGITS_OF(value, digits) phrase_number(value, digits, (char[PHRASE_SIZE]){0})
const char *phrase_number(mpfr_srcptr value, int digits, char out[PHRASE_SIZE]);

/* The fewest digits, from 4 up, at which two numbers that differ look different. */
int phrase_digits_to_tell(mpfr_srcptr a, mpfr_srcptr b);

/* Two lines: "  2 - 1.9 VERB 0.1 in x(2,1); the true value is 0.1002", and then its place. */
void phrase_operation(const shadow *s, const shadow_node *node, const char *verb, text *out);

/* The same, but it shows the operation's own rounding, and not the error of its operands. */
void phrase_rounding(const shadow *s, const shadow_node *node, const char *verb, text *out);

/* "the NOUN formed from a(2,2)". Numbers have no names on a tape, so a pivot or a divisor is called
 * after the diagonal entry of A that reaches it in the fewest operations. */
#define PIVOT_NAME(node, noun) phrase_pivot(node, noun, (char[PHRASE_SIZE]){0})
const char *phrase_pivot(const shadow_node *node, const char *noun, char out[PHRASE_SIZE]);

/* One line: the file and line of a step, with the text of that line. */
void phrase_place(const shadow *s, const tape_step *step, text *out);

#endif
