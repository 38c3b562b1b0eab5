/* Numbers: we agree with strtod wherever it reads one, and read back what we write. */
#include <math.h>
#include <string.h>

#include "common/number.h"
#include "tests/fuzz/fuzz.h"

static void ensure_reads_back(double value)
{
    char digits[NUMBER_TEXT_SIZE];
    double back = strtod(number_format(value, digits), NULL);
    ensure(back == value && signbit(back) == signbit(value));
}

static void try_word(const char *word)
{
    char *end;
    double value, expected = strtod(word, &end);
    problem why;
    bool parsed = number_parse(word, &value, &why);
    if (end > word && *end == '\0' && *word > ' ' && strlen(word) < 1000)
        ensure(isfinite(expected) ? parsed && value == expected : !parsed);
    if (parsed)
        ensure_reads_back(value);
    else
        ensure_explained(&why);
    uint64_t count;
    if (number_parse_count(word, 0, UINT64_MAX, &count, &why))
        ensure(parsed && value == (double)count);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    text word = {0};
    text_append(&word, (const char *)data, size);
    try_word(text_string(&word));
    text_free(&word);

    double bits = 0;
    if (size >= sizeof bits)
        memcpy(&bits, data, sizeof bits);
    if (isfinite(bits))
        ensure_reads_back(bits);
    return 0;
}
