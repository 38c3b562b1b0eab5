/* Reading numbers. strtod reads C's decimal syntax; other spellings are first rewritten. */
#include "common/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <mpfr.h>

/* The limits on what is rewritten or computed exactly. Plain decimals have none. */
enum { LONGEST_WORD = 4000, LARGEST_EXPONENT = 9999 };
enum { DIGITS_IN_UINT64 = 19, QUOTED_BYTES = 60 };

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_sign(char c)
{
    return c == '+' || c == '-';
}

static const char *skip_digits(const char *p)
{
    while (is_digit(*p))
        p++;
    return p;
}

/* The end of the number in C's decimal syntax that starts at p, or NULL if none does. */
static const char *skip_numeral(const char *p)
{
    const char *first = p + is_sign(*p);
    p = skip_digits(first);
    bool has_point = *p == '.';
    if (has_point)
        p = skip_digits(p + 1);
    if (p - first == has_point)
        return NULL;
    if (*p != 'e' && *p != 'E')
        return p;
    const char *exponent = p + 1 + is_sign(p[1]);
    return is_digit(*exponent) ? skip_digits(exponent) : p;
}

static bool read_decimal(const char *word, double *value)
{
    const char *end = skip_numeral(word);
    if (!end || *end)
        return false;
    *value = strtod(word, NULL);
    return true;
}

/* Each pattern that `p` may start with, and the character of C's syntax that it stands for. */
static const struct {
    const char *pattern;
    char meaning;
} synonyms[] = {
    {"\u2212", '-'}, {"\u2010", '-'}, {"\u2011", '-'}, {"\u2012", '-'},    {"\u2013", '-'},
    {"\u2044", '/'}, {"*^", 'e'},     {"*10^", 'e'},   {"\u00d710^", 'e'}, {"x10^", 'e'},
};

/* Translates the character or pattern at *p, and steps over it. */
static char translate(const char **p)
{
    for (size_t k = 0; k < sizeof synonyms / sizeof *synonyms; k++) {
        const char *pattern = synonyms[k].pattern;
        if (**p == *pattern && strncmp(*p, pattern, strlen(pattern)) == 0) {
            *p += strlen(pattern);
            return synonyms[k].meaning;
        }
    }
    const unsigned char *bytes = (const unsigned char *)*p;
    if (bytes[0] == 0xef && bytes[1] == 0xbc && bytes[2] > 0x80 && bytes[2] < 0xc0) {
        *p += 3;
        return (char)(bytes[2] - 0x60); /* the full-width forms, from U+FF01 */
    }
    return *(*p)++;
}

/* Fortran drops the letter before an exponent of three digits: 1.0-100. */
static bool is_bare_exponent(const char *word, const char *p)
{
    return is_sign(*p) && p > word && is_digit(p[-1]) && strspn(p + 1, "0123456789") == 3 &&
           strlen(p + 1) == 3 && strchr(word, '.');
}

static bool is_hexadecimal(const char *word)
{
    return strncasecmp(word + is_sign(*word), "0x", 2) == 0;
}

/* Rewrites a word in ASCII, with e before each decimal exponent. False if it is too long. */
static bool rewrite(const char *word, char out[LONGEST_WORD + 2])
{
    size_t length = 0;
    for (word += strspn(word, " \t"); *word && length < LONGEST_WORD;)
        out[length++] = translate(&word);
    while (length > 0 && (out[length - 1] == ' ' || out[length - 1] == '\t'))
        length--;
    out[length] = '\0';
    for (char *p = out; *p && !is_hexadecimal(out); p++) {
        if (strchr("dDqQ", *p) && p > out && (is_digit(p[-1]) || p[-1] == '.'))
            *p = 'e';
        if (is_bare_exponent(out, p)) {
            memmove(p + 1, p, strlen(p) + 1);
            *p = 'e';
        }
    }
    return *word == '\0';
}

static bool read_hexadecimal(const char *word, double *value)
{
    char *end;
    if (!is_hexadecimal(word))
        return false;
    *value = strtod(word, &end);
    return *end == '\0';
}

/* Sets q to the numeral at p, within a rewritten word, and returns its end or NULL. */
static const char *scan_exactly(const char *p, mpq_t q)
{
    const char *end = skip_numeral(p);
    if (!end)
        return NULL;
    bool negative = *p == '-';
    mpz_ptr top = mpq_numref(q), bottom = mpq_denref(q);
    mpz_set_ui(top, 0);
    long decimals = 0;
    bool after_point = false;
    for (p += is_sign(*p); p < end && *p != 'e' && *p != 'E'; p++) {
        if (*p == '.') {
            after_point = true;
            continue;
        }
        mpz_mul_ui(top, top, 10);
        mpz_add_ui(top, top, (unsigned long)(*p - '0'));
        decimals += after_point;
    }
    long exponent = p < end ? strtol(p + 1, NULL, 10) : 0;
    if (exponent < decimals - LARGEST_EXPONENT || exponent > decimals + LARGEST_EXPONENT)
        return NULL;
    exponent -= decimals;
    mpz_ui_pow_ui(bottom, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(top, top, bottom);
        mpz_set_ui(bottom, 1);
    }
    if (negative)
        mpz_neg(top, top);
    mpq_canonicalize(q);
    return end;
}

/* Sets q to a rewritten word that is a numeral, or one numeral over another. */
static bool read_rational(const char *word, mpq_t q)
{
    const char *end = scan_exactly(word, q);
    if (!end || *end != '/')
        return end && *end == '\0';
    mpq_t divisor;
    mpq_init(divisor);
    end = scan_exactly(end + 1, divisor);
    bool valid = end && *end == '\0' && mpq_sgn(divisor) != 0;
    if (valid)
        mpq_div(q, q, divisor);
    mpq_clear(divisor);
    return valid;
}

/* Truncates to 64 bits and appends a sticky bit, so that the last rounding is the only one that
 * counts, for subnormal results too. */
static double nearest_double(const mpq_t q)
{
    mpfr_t x;
    mpfr_init2(x, 64);
    int direction = mpfr_set_q(x, q, MPFR_RNDZ);
    mpfr_prec_round(x, 65, MPFR_RNDZ);
    if (direction < 0)
        mpfr_nextabove(x);
    if (direction > 0)
        mpfr_nextbelow(x);
    double value = mpfr_get_d(x, MPFR_RNDN);
    mpfr_clear(x);
    return value;
}

static bool read_fraction(const char *word, double *value)
{
    if (!strchr(word, '/'))
        return false;
    mpq_t q;
    mpq_init(q);
    bool valid = read_rational(word, q);
    if (valid)
        *value = nearest_double(q);
    mpq_clear(q);
    return valid;
}

/* The spellings of C, of R and Octave (NA), and of older Microsoft run-times. */
static bool read_not_finite(const char *word, double *value)
{
    const char *name = word + is_sign(*word);
    bool infinite = strcasecmp(name, "inf") == 0 || strcasecmp(name, "infinity") == 0 ||
                    strcmp(name, "\u221e") == 0 || strncmp(name, "1.#INF", 6) == 0;
    *value = !infinite ? NAN : *word == '-' ? -INFINITY : INFINITY;
    return infinite || strcasecmp(name, "nan") == 0 || strncasecmp(name, "nan(", 4) == 0 ||
           strcmp(name, "NA") == 0 || strncmp(name, "1.#", 3) == 0;
}

/* 1+2i, 3j and (1+2j). */
static bool looks_complex(const char *word)
{
    const char *p = skip_numeral(word + (*word == '('));
    if (p && is_sign(p[strspn(p, " ")])) {
        p += strspn(p, " ") + 1;
        p = skip_numeral(p + strspn(p, " "));
    }
    return p && *p && strchr("ijIJ", *p) && p[1 + strspn(p + 1, "m)")] == '\0';
}

static number_kind scan_other_spelling(const char *word, double *value)
{
    char plain[LONGEST_WORD + 2];
    if (!rewrite(word, plain))
        return NUMBER_INVALID;
    if (read_decimal(plain, value) || read_hexadecimal(plain, value) || read_fraction(plain, value))
        return isfinite(*value) ? NUMBER_FINITE : NUMBER_OVERFLOWS;
    if (read_not_finite(plain, value))
        return NUMBER_NOT_FINITE;
    return looks_complex(plain) ? NUMBER_COMPLEX : NUMBER_INVALID;
}

number_kind number_scan(const char *word, double *value)
{
    if (read_decimal(word, value))
        return isfinite(*value) ? NUMBER_FINITE : NUMBER_OVERFLOWS;
    return scan_other_spelling(word, value);
}

int number_quoted_length(const char *word)
{
    size_t length = strnlen(word, QUOTED_BYTES);
    while (length > 0 && ((unsigned char)word[length] & 0xc0) == 0x80)
        length--;
    return (int)length;
}

void number_explain(const char *word, number_kind kind, problem *why)
{
    static const char *const causes[] = {
        [NUMBER_NOT_FINITE] = "is not a finite number",
        [NUMBER_OVERFLOWS] = "overflows: the largest binary64 number is about 1.8e308",
        [NUMBER_COMPLEX] = "is complex; only real numbers are supported",
        [NUMBER_INVALID] = "is not a number",
    };
    problem_set(why, PROBLEM_INPUT, "'%.*s' %s", QUOTED(word), causes[kind]);
}

bool number_parse(const char *word, double *value, problem *why)
{
    number_kind kind = number_scan(word, value);
    if (kind != NUMBER_FINITE)
        number_explain(word, kind, why);
    return kind == NUMBER_FINITE;
}

/* Decided exactly: 9007199254740993e1 is a count, and 1.00000000000000001 is none. */
static bool read_count_exactly(const char *word, uint64_t *value)
{
    char plain[LONGEST_WORD + 2];
    if (!rewrite(word, plain))
        return false;
    mpq_t q;
    mpq_init(q);
    mpz_ptr whole = mpq_numref(q);
    double rounded;
    bool valid = is_hexadecimal(plain)
                     ? read_hexadecimal(plain, &rounded) && mpz_set_str(whole, plain, 0) == 0
                     : read_rational(plain, q);
    valid = valid && mpz_cmp_ui(mpq_denref(q), 1) == 0 && mpz_sgn(whole) >= 0 &&
            mpz_sizeinbase(whole, 2) <= 64;
    *value = 0;
    if (valid)
        mpz_export(value, NULL, 1, sizeof *value, 0, 0, whole);
    mpq_clear(q);
    return valid;
}

bool number_parse_count(const char *word, uint64_t least, uint64_t most, uint64_t *value,
                        problem *why)
{
    const char *end = skip_digits(word);
    bool whole = end > word && *end == '\0' && end - word <= DIGITS_IN_UINT64;
    *value = 0;
    for (const char *p = word; whole && p < end; p++) /* a file may hold millions of indices */
        *value = 10 * *value + (uint64_t)(*p - '0');
    if (!whole)
        whole = read_count_exactly(word, value);
    if (whole && *value >= least && *value <= most)
        return true;
    return fail_input(why, "'%.*s' is not a whole number from %" PRIu64 " to %" PRIu64,
                      QUOTED(word), least, most);
}
