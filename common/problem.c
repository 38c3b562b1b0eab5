#include "common/problem.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void problem_set(problem *why, problem_kind kind, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    why->kind = kind;
    vsnprintf(why->message, sizeof why->message, format, args);
    va_end(args);
}

/* The message becomes "FORMATTED: cause". */
static void explain(problem *why, const char *cause, const char *format, va_list args)
{
    vsnprintf(why->message, sizeof why->message, format, args);
    size_t used = strlen(why->message);
    snprintf(why->message + used, sizeof why->message - used, ": %s", cause);
}

void problem_set_errno(problem *why, const char *format, ...)
{
    bool misnamed = errno == ENOENT || errno == ENOTDIR || errno == EISDIR || errno == ENAMETOOLONG;
    why->kind = misnamed ? PROBLEM_INPUT : PROBLEM_SYSTEM;
    va_list args;
    va_start(args, format);
    explain(why, strerror(errno), format, args);
    va_end(args);
}

void problem_locate(problem *why, const char *format, ...)
{
    problem cause = *why;
    va_list args;
    va_start(args, format);
    explain(why, cause.message, format, args);
    va_end(args);
}
