#include "harness/io/read/lines.h"

#include <string.h>

#define lines_refuse(l, why, ...)                                                                  \
    (problem_set(why, PROBLEM_INPUT, __VA_ARGS__),                                                 \
     fail_at(why, "%s:%zu", (l)->in->name, (l)->number))

static const struct {
    const char *magic, *what;
} not_text[] = {
    {"\x1f\x8b", "compressed with gzip; unpack it"},
    {"PK\3\4", "a zip archive; unpack it"},
    {"\xd0\xcf\x11\xe0", "an Office document; save the data as .csv"},
    {"Octave-1-", "in Octave's binary format; write it with save -v7"},
    {"\x80\4\x95", "a Python pickle, which is never opened; write it with numpy.save"},
    {"\x89HDF", "in HDF5; save the data as .csv or .npy"},
    {"{\\rtf", "in Rich Text Format; save it as plain text"},
};

bool lines_open(lines *l, infile *in, problem *why)
{
    *l = (lines){.in = in, .encoding = encoding_detect(in->next, infile_waiting(in))};
    for (size_t k = 0; k < sizeof not_text / sizeof *not_text; k++)
        if (infile_starts_with(in, not_text[k].magic, strlen(not_text[k].magic)))
            return fail_input(why, "%s: the file is %s", in->name, not_text[k].what);
    return true;
}

void lines_close(lines *l)
{
    text_free(&l->buffer);
    l->line = NULL;
}

static bool is_line_end(uint32_t c)
{
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

static bool is_space(uint32_t c)
{
    return c == '\f' || c == '\v' || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f ||
           c == 0x3000;
}

/* Byte-order marks, the end-of-file mark of DOS, zero-width spaces and marks of direction. */
static bool is_invisible(uint32_t c)
{
    return c == 0xfeff || c == 0x1a || c == 0x200b || c == 0x200e || c == 0x200f || c == 0x2060;
}

static bool is_control(uint32_t c)
{
    return (c < ' ' && c != '\t') || (c >= 0x7f && c < 0xa0);
}

/* Copies the printable ASCII that waits, which is nearly all of most files. */
static void take_ascii(lines *l)
{
    infile *in = l->in;
    const unsigned char *start = in->next, *p = start;
    const unsigned char *end = infile_waiting(in) > LINES_LONGEST ? p + LINES_LONGEST : in->end;
    if (l->encoding.unit == 1)
        while (p < end && *p >= ' ' && *p <= '~')
            p++;
    text_append(&l->buffer, (const char *)start, (size_t)(p - start));
    in->next = p;
}

/* Consumes the line feed of a CR LF pair. */
static void take_line_feed(lines *l)
{
    infile *in = l->in;
    uint32_t c = 0;
    if (infile_waiting(in) > 0) {
        size_t length = encoding_decode(l->encoding, in->next, infile_waiting(in), &c);
        in->next += c == '\n' ? length : 0;
    }
}

/* Moves one character to the line, or sets *ended. */
static bool take_character(lines *l, bool *ended, problem *why)
{
    infile *in = l->in;
    if (!infile_want(in, 2 * (size_t)ENCODING_LONGEST, why))
        return false;
    *ended = l->unterminated = infile_waiting(in) == 0;
    if (*ended)
        return true;
    uint32_t c = 0;
    size_t length = encoding_decode(l->encoding, in->next, infile_waiting(in), &c);
    if (length == 0)
        return lines_refuse(l, why, "the file is truncated: it ends inside a UTF-%zu character",
                            8 * l->encoding.unit);
    if (c == 0)
        return lines_refuse(l, why, "the file is not text, or is damaged: it holds a NUL byte");
    in->next += length;
    *ended = is_line_end(c);
    if (c == '\r')
        take_line_feed(l);
    if (!*ended && !is_invisible(c))
        encoding_put_utf8(&l->buffer, is_space(c)     ? ' '
                                      : is_control(c) ? REPLACEMENT_CHARACTER
                                                      : c);
    return true;
}

bool lines_next(lines *l, problem *why)
{
    l->line = NULL;
    if (l->unterminated)
        return true;
    text_clear(&l->buffer);
    l->number++;
    size_t steps = 0; /* counts what is dropped too */
    for (bool ended = false; !ended; steps++) {
        take_ascii(l);
        if (l->buffer.length > LINES_LONGEST || steps > LINES_LONGEST)
            return lines_refuse(l, why, "the line is longer than %d MiB", LINES_LONGEST >> 20);
        if (!take_character(l, &ended, why))
            return false;
        if (l->buffer.failed)
            return fail_memory(why);
    }
    if (l->unterminated && l->buffer.length == 0)
        l->number--;
    else
        l->line = l->buffer.data;
    return true;
}
