#include "harness/io/read/encoding.h"

enum { BYTE_ORDER_MARK = 0xfeff, LAST_CHARACTER = 0x10ffff, UNITS_SAMPLED = 256 };

static uint32_t unit_at(encoding e, const unsigned char *bytes)
{
    uint32_t unit = 0;
    for (size_t k = 0; k < e.unit; k++)
        unit = unit << 8 | bytes[e.big_endian ? k : e.unit - 1 - k];
    return unit;
}

/* Whether, in this encoding, the text starts with a mark or a good part of it is ASCII. */
static bool fits(encoding e, const unsigned char *bytes, size_t count)
{
    size_t units = count / e.unit < UNITS_SAMPLED ? count / e.unit : UNITS_SAMPLED, ascii = 0;
    if (units > 0 && unit_at(e, bytes) == BYTE_ORDER_MARK)
        return true;
    for (size_t k = 0; k < units; k++) {
        uint32_t unit = unit_at(e, bytes + k * e.unit);
        ascii += unit >= '\t' && unit <= '~';
    }
    return 2 * ascii > units;
}

encoding encoding_detect(const unsigned char *bytes, size_t count)
{
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t k = 0; k < sizeof wide / sizeof *wide; k++)
        if (fits(wide[k], bytes, count))
            return wide[k];
    return (encoding){.unit = 1};
}

bool encoding_is_binary(const unsigned char *bytes, size_t count)
{
    encoding e = encoding_detect(bytes, count);
    for (size_t k = 0; k + e.unit <= count; k += e.unit)
        if (unit_at(e, bytes + k) < '\t' || unit_at(e, bytes + k) == 0x1f)
            return true;
    return false;
}

static bool is_character(uint32_t c)
{
    return c <= LAST_CHARACTER && (c < 0xd800 || c > 0xdfff);
}

/* The length of the valid multibyte sequence that starts here, or 0. */
static size_t decode_utf8(const unsigned char *bytes, size_t count, uint32_t *c)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || length > count)
        return 0;
    *c = bytes[0] & (0x7fU >> length);
    for (size_t k = 1; k < length; k++) {
        if ((bytes[k] & 0xc0) != 0x80)
            return 0;
        *c = *c << 6 | (bytes[k] & 0x3fU);
    }
    return *c >= least[length] && is_character(*c) ? length : 0;
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t from_0x80[] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static size_t decode_wide(encoding e, const unsigned char *bytes, size_t count, uint32_t *c)
{
    if (count < e.unit)
        return 0;
    *c = unit_at(e, bytes);
    if (e.unit == 2 && count >= 4 && *c >> 10 == 0xd800 >> 10) {
        uint32_t low = unit_at(e, bytes + 2);
        if (low >> 10 == 0xdc00 >> 10) {
            *c = 0x10000 + ((*c & 0x3ff) << 10 | (low & 0x3ff));
            return 4;
        }
    }
    if (!is_character(*c))
        *c = REPLACEMENT_CHARACTER;
    return e.unit;
}

size_t encoding_decode(encoding e, const unsigned char *bytes, size_t count, uint32_t *character)
{
    if (e.unit > 1)
        return decode_wide(e, bytes, count, character);
    size_t length = decode_utf8(bytes, count, character);
    if (length == 0)
        *character = from_windows_1252(bytes[0]);
    return length ? length : 1;
}

void encoding_put_utf8(text *out, uint32_t character)
{
    static const uint32_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    text_putc(out, (char)(lead[more] | character >> 6 * more));
    while (more-- > 0)
        text_putc(out, (char)(0x80 | (character >> 6 * more & 0x3f)));
}
