#include "harness/io/csv.h"

#include <string.h>

/* A lone "-", the name of standard input, is no formula. */
static bool looks_like_formula(const char *field)
{
    const char *start = field + strspn(field, " ");
    return *start && strchr("=+-@\t\r", *start) && strcmp(field, "-") != 0;
}

void csv_put_text(text *out, const char *field)
{
    /* Some spreadsheets split at semicolons and tabs too. */
    bool quoted = strpbrk(field, ",;\t\"\r\n") != NULL;
    if (quoted)
        text_putc(out, '"');
    if (looks_like_formula(field))
        text_putc(out, '\'');
    for (const char *quote; (quote = strchr(field, '"')); field = quote + 1) {
        text_append(out, field, (size_t)(quote - field));
        text_puts(out, "\"\"");
    }
    text_puts(out, field);
    if (quoted)
        text_putc(out, '"');
}

bool csv_read_record(FILE *file, text *out)
{
    bool quoted = false;
    for (int c; (c = getc_unlocked(file)) != EOF && c != '\0' && !out->failed;) {
        text_putc(out, (char)c);
        if (c == '"')
            quoted = !quoted;
        else if (c == '\n' && !quoted)
            return !out->failed;
    }
    return false;
}

const char *csv_field(const char *record, size_t index, size_t *length)
{
    bool quoted = false;
    for (const char *start = record, *c = record;; c++) {
        if (*c == '"')
            quoted = !quoted;
        if (*c && (quoted || !strchr(",\r\n", *c)))
            continue;
        if (index-- == 0) {
            *length = (size_t)(c - start);
            return start;
        }
        if (*c != ',')
            return NULL;
        start = c + 1;
    }
}

size_t csv_length_without_end(const char *record)
{
    size_t length = strlen(record);
    while (length > 0 && (record[length - 1] == '\n' || record[length - 1] == '\r'))
        length--;
    return length;
}

size_t csv_count_fields(const char *record)
{
    size_t count = 0, length;
    while (csv_field(record, count, &length))
        count++;
    return count;
}

void csv_put_unquoted(text *out, const char *field, size_t length)
{
    const bool quoted = length >= 2 && *field == '"';
    for (size_t k = quoted; k < length - quoted; k++) {
        text_putc(out, field[k]);
        if (field[k] == '"')
            k++; /* a quote is doubled */
    }
    text_putc(out, '\0');
}

bool csv_next_record(FILE *file, text *record)
{
    text_clear(record);
    if (!csv_read_record(file, record))
        return false;
    record->length = csv_length_without_end(record->data);
    record->data[record->length] = '\0';
    return true;
}
