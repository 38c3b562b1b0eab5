/* A record of every operation of one run of a method. This header is C and C++. */
#ifndef ALGORITHMS_ARITHMETIC_TAPE_H
#define ALGORITHMS_ARITHMETIC_TAPE_H

#include "algorithms/arithmetic/rounding.h"

typedef enum {
    STEP_CONSTANT,  /* a number in the method's source */
    STEP_ENTRY,     /* A(left,right), counting from 1 */
    STEP_OPERATION, /* left op right, rounded; a square root has right = left */
    STEP_NEGATION,  /* -left */
    STEP_EQUALITY   /* a test found `left` equal to the value, which is zero or infinite */
} step_kind;

typedef struct {
    unbounded_number value;
    uint32_t left, right; /* earlier steps */
    uint16_t line;
    uint8_t file;    /* an index of tape.files */
    uint8_t kind;    /* a step_kind */
    uint8_t op;      /* an arithmetic_op */
    uint8_t signals; /* that this operation raised */
} tape_step;

/* A number of the method, with the step that made it. Step 0 stands for any constant. */
typedef struct {
    unbounded_number value;
    uint32_t step;
} traced;

enum { TAPE_MAX_STEPS = 1 << 25, TAPE_MAX_FILES = 256 };

typedef enum {
    TAPE_WHOLE,
    TAPE_TOO_LONG,
    TAPE_NO_MEMORY,
    TAPE_ABANDONED /* the run was not recorded */
} tape_state;

typedef struct {
    tape_step *steps;
    size_t count;
    tape_state state;
    const char *files[TAPE_MAX_FILES]; /* as the compiler names them */
    size_t n;
    traced *x; /* X(i,j) is x[i + j*n], counting from 0, if the method said ok */
} tape;

void tape_free(tape *t); /* takes a zeroed struct */

/* Whether each step and each entry of X refers only to steps before it, and to a known file. */
bool tape_is_sound(const tape *t);

/* ---- For the recording ---- */

typedef struct {
    const char *file;
    int line;
} source_line;

/* Empties the tape, and makes it the one that this thread writes on. */
void tape_begin(tape *t);

traced tape_entry(size_t i, size_t j, double value);
traced tape_constant(double value); /* rounded to the nearest number of the format */
traced tape_operation(arithmetic_op op, traced a, traced b, source_line place);
traced tape_negation(traced a, source_line place);
void tape_equality(traced a, source_line place);

/* Until it is called with no file, operations are credited to this line: a kernel's caller. */
void tape_credit(source_line place);

#endif
