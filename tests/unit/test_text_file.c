#include "tests/support/testing.h"

#include <iconv.h>
#include <string.h>

#include "harness/io/text_file.h"
#include "tests/support/memory_file.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void expect_text(const char *bytes, size_t count, const char *expected)
{
    memory_file file = memory_file_of(bytes, count);
    text out = {0};
    problem why;
    if (!text_file_read(file.path, count, &out, &why))
        fail_msg("%s", why.message);
    assert_string_equal(text_string(&out), expected);
    text_free(&out);
    memory_file_close(&file);
}

static void expect_refusal(const char *path, size_t limit, const char *cause)
{
    text out = {0};
    problem why;
    assert_false(text_file_read(path, limit, &out, &why));
    assert_int_equal(why.kind, PROBLEM_INPUT);
    if (!strstr(why.message, path) || !strstr(why.message, cause))
        fail_msg("expected '%s' in: %s", cause, why.message);
    text_free(&out);
}

static void expect_bytes_refused(const char *bytes, size_t count, size_t limit, const char *cause)
{
    memory_file file = memory_file_of(bytes, count);
    expect_refusal(file.path, limit, cause);
    memory_file_close(&file);
}

TEST(lines_end_in_one_way)
{
    expect_text(BYTES(""), "");
    expect_text(BYTES("a\r\nb\rc\n\nd"), "a\nb\nc\n\nd\n");
    expect_text(BYTES("a\u2028b\r\n\x1a"), "a\nb\n");
}

TEST(stray_bytes_become_valid_characters)
{
    expect_text(BYTES("Wr\363bel \x80 \x81\n"), "Wr\u00f3bel \u20ac \ufffd\n");
    expect_text(BYTES("\xed\xa0\x80|\xc0\xaf|\xe2\x82"),
                "\u00ed \u20ac|\u00c0\u00af|\u00e2\u201a\n");
    expect_text(BYTES("a\u00a0=\u200b\tb\033[0m\n"), "a =\tb\ufffd[0m\n");
}

/* The text is long enough for characters and CR LF pairs to straddle the reader's buffers. */
TEST(every_unicode_encoding_gives_the_same_text)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    text saved = {0}, expected = {0};
    text_puts(&saved, "\ufeff");
    for (int k = 0; k < 12000; k++) {
        text_printf(&saved, "%d \u00f3\u2212\U0001d538\r\n", k);
        text_printf(&expected, "%d \u00f3\u2212\U0001d538\n", k);
    }
    static char bytes[1 << 20];
    size_t size = sizeof bytes;
    for (size_t k = 0; k < 2 * sizeof encodings / sizeof *encodings; k++) {
        size_t skipped = k % 2 * strlen("\ufeff"), left = saved.length - skipped, room = size;
        char *from = saved.data + skipped, *to = bytes;
        iconv_t converter = iconv_open(encodings[k / 2], "UTF-8");
        assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
        iconv_close(converter);
        expect_text(bytes, size - room, expected.data);
    }
    text_free(&saved);
    text_free(&expected);
}

TEST(what_is_not_text_is_refused)
{
    expect_bytes_refused(BYTES("one\ntwo\0three"), 100, ":2: the file is not text");
    expect_bytes_refused(BYTES("\x1f\x8b\x08"), 100, "gzip");
    expect_bytes_refused(BYTES("\377\376a\0b"), 100, "truncated");
    expect_bytes_refused(BYTES("12345"), 4, "larger than the limit of 4 bytes");
    expect_refusal("/dev/zero", 1 << 20, "not text");
    expect_refusal("/proc/self", 100, "Is a directory");
    expect_refusal("no such file", 100, "No such file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_end_in_one_way),
        cmocka_unit_test(stray_bytes_become_valid_characters),
        cmocka_unit_test(every_unicode_encoding_gives_the_same_text),
        cmocka_unit_test(what_is_not_text_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
