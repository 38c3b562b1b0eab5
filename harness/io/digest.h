/* SHA-256, as sha256sum prints it. */
#ifndef HARNESS_IO_DIGEST_H
#define HARNESS_IO_DIGEST_H

#include "common/problem.h"

enum { DIGEST_TEXT_SIZE = 65 };

bool digest_file(const char *path, char hex[DIGEST_TEXT_SIZE], problem *why);

#endif
