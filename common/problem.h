/* Why a call failed. A function that can fail returns false (or NULL) and fills a problem. */
#ifndef COMMON_PROBLEM_H
#define COMMON_PROBLEM_H

#include <stdbool.h>

/* The values are the program's exit statuses. */
typedef enum { PROBLEM_NO_RESULT = 1, PROBLEM_INPUT = 2, PROBLEM_SYSTEM = 3 } problem_kind;

typedef struct {
    problem_kind kind;
    char message[2048];
} problem;

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

void problem_set(problem *why, problem_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* "WHAT: strerror(errno)". A name that leads nowhere is bad input; the rest is a system fault. */
void problem_set_errno(problem *why, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts "PLACE: " before the message, for the caller that knows the file and the line. */
void problem_locate(problem *why, const char *format, ...) PRINTF_LIKE(2, 3);

/* These are false, so that `return fail_as(...)` both explains and fails. */
#define fail_as(why, kind, ...) (problem_set(why, kind, __VA_ARGS__), false)
#define fail_input(why, ...) fail_as(why, PROBLEM_INPUT, __VA_ARGS__)
#define fail_memory(why) fail_as(why, PROBLEM_SYSTEM, "out of memory")
#define fail_errno(why, ...) (problem_set_errno(why, __VA_ARGS__), false)
#define fail_at(why, ...) (problem_locate(why, __VA_ARGS__), false)

#endif
