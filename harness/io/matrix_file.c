#include "harness/io/matrix_file.h"

#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "harness/io/read/lines.h"
#include "harness/io/read/target.h"

/* Splits the next line that holds data into at most three words. */
static bool next_words(lines *l, char *words[3], size_t *count, problem *why)
{
    do {
        if (!lines_next(l, why))
            return false;
        if (!l->line)
            return lines_refuse(l, why, "the file is truncated");
        char *rest = NULL, *word = strtok_r(l->line, " \t", &rest);
        for (*count = 0; word && *word != '%' && *count < 3; word = strtok_r(NULL, " \t", &rest))
            words[(*count)++] = word;
    } while (*count == 0);
    return true;
}

static bool read_market(lines *l, target *t, problem *why)
{
    char *w[3];
    size_t count;
    uint64_t rows, columns, entries, i, j;
    double value;
    if (!lines_next(l, why))
        return false;
    if (!l->line || !strcasestr(l->line, "MatrixMarket matrix coordinate real general"))
        return lines_refuse(l, why, "expected Matrix Market, coordinate real general");
    if (!next_words(l, w, &count, why))
        return false;
    if (count != 3)
        return lines_refuse(l, why, "expected rows, columns and entries");
    if (!number_parse_count(w[0], 0, UINT64_MAX, &rows, why) ||
        !number_parse_count(w[1], 0, UINT64_MAX, &columns, why) ||
        !number_parse_count(w[2], 0, UINT64_MAX, &entries, why) ||
        !target_begin(t, rows, columns, why))
        return lines_locate(l, why);
    while (entries-- > 0) {
        if (!next_words(l, w, &count, why))
            return false;
        if (count != 3)
            return lines_refuse(l, why, "expected a row, a column and a value");
        if (!number_parse_count(w[0], 1, rows, &i, why) ||
            !number_parse_count(w[1], 1, rows, &j, why) || !number_parse(w[2], &value, why) ||
            !target_put(t, i - 1, j - 1, value, why))
            return lines_locate(l, why);
    }
    return true;
}

bool matrix_file_read(const char *path, tridiag *a, problem *why)
{
    infile in;
    lines l = {0};
    target t = {.band = a};
    *a = (tridiag){0};
    bool ok = infile_open(&in, path, why) && lines_open(&l, &in, why) && read_market(&l, &t, why);
    lines_close(&l);
    infile_close(&in);
    if (!ok)
        tridiag_free(a);
    return ok;
}
