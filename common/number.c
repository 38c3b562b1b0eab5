#include "common/number.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

bool number_parse(const char *word, double *value, problem *why)
{
    char *end;
    *value = strtod(word, &end);
    if (end == word || *end)
        return fail_input(why, "'%.60s' is not a number", word);
    return isfinite(*value) || fail_input(why, "'%.60s' is not a finite number", word);
}

bool number_parse_count(const char *word, uint64_t least, uint64_t most, uint64_t *value,
                        problem *why)
{
    char *end;
    errno = 0;
    *value = strtoull(word, &end, 10);
    if (!isdigit((unsigned char)*word) || *end || errno || *value < least || *value > most)
        return fail_input(why, "'%.60s' is not a whole number from %" PRIu64 " to %" PRIu64, word,
                          least, most);
    return true;
}

char *number_format(double value, char out[NUMBER_TEXT_SIZE])
{
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(out, NUMBER_TEXT_SIZE, "%.*g", digits, value);
        if (strtod(out, NULL) == value)
            break;
    }
    return out;
}
