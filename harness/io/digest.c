#include "harness/io/digest.h"

#include <stdio.h>

#include <nettle/base16.h>
#include <nettle/sha2.h>

bool digest_file(const char *path, char hex[DIGEST_TEXT_SIZE], problem *why)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return fail_errno(why, "cannot read %s", path);
    struct sha256_ctx hash;
    uint8_t block[1 << 16], digest[SHA256_DIGEST_SIZE];
    sha256_init(&hash);
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;)
        sha256_update(&hash, count, block);
    const bool ok = !ferror(file);
    if (!ok)
        problem_set_errno(why, "cannot read %s", path);
    fclose(file);

    sha256_digest(&hash, sizeof digest, digest);
    base16_encode_update(hex, sizeof digest, digest);
    hex[DIGEST_TEXT_SIZE - 1] = '\0';
    return ok;
}
