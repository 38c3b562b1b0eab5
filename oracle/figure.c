#include "oracle/figure.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/scaled_double.h"

enum { DIGITS = 6, LEAST_DIGITS = 100000, MOST_DIGITS = 999999 };

/* Rounds in double arithmetic, unless that might round the wrong way. */
static bool round_quickly(scaled_double value, figure *f)
{
    if (llabs(value.exponent) > 960)
        return false;
    double x = scaled_value(value), decade = floor(log10(x));
    double scaled = x * pow(10, DIGITS - 1 - decade), digits = rint(scaled);
    *f = (figure){FIGURE_FINITE, (int32_t)digits, (int64_t)decade};
    return scaled > LEAST_DIGITS && digits <= MOST_DIGITS && fabs(scaled - digits) < 0.5 - 1e-8;
}

static figure round_exactly(scaled_double value)
{
    MPFR_DECL_INIT(x, DBL_MANT_DIG);
    mpfr_set_d(x, value.mantissa, MPFR_RNDN);
    mpfr_mul_2si(x, x, value.exponent, MPFR_RNDN);
    char digits[DIGITS + 2];
    mpfr_exp_t exponent;
    mpfr_get_str(digits, &exponent, 10, DIGITS, x, MPFR_RNDN);
    return (figure){FIGURE_FINITE, (int32_t)strtol(digits, NULL, 10), exponent - 1};
}

figure figure_of_scaled(scaled_double value)
{
    figure f = {.kind = FIGURE_FINITE};
    value.mantissa = fabs(value.mantissa);
    return value.mantissa == 0 || round_quickly(value, &f) ? f : round_exactly(value);
}

figure figure_of(double value)
{
    if (!isfinite(value))
        return (figure){.kind = isnan(value) ? FIGURE_ABSENT : FIGURE_INFINITE};
    return figure_of_scaled(scaled_of(value, 0));
}

/* Writes at least `width` digits, and returns their end. printf would be a tenth of a small trial.
 */
static char *put_digits(char *out, uint64_t value, int width)
{
    int count = 1;
    for (uint64_t rest = value / 10; rest > 0 || count < width; rest /= 10)
        count++;
    for (int k = count; k-- > 0; value /= 10)
        out[k] = (char)('0' + value % 10);
    return out + count;
}

char *figure_format(figure f, char out[FIGURE_TEXT_SIZE])
{
    if (f.kind != FIGURE_FINITE || f.digits == 0) {
        stpcpy(out, f.kind == FIGURE_FINITE ? "0" : f.kind == FIGURE_INFINITE ? "inf" : "");
        return out;
    }
    char *end = stpcpy(put_digits(out, (uint64_t)(f.digits / LEAST_DIGITS), 1), ".");
    end = put_digits(end, (uint64_t)(f.digits % LEAST_DIGITS), DIGITS - 1);
    end = stpcpy(end, f.exponent < 0 ? "e-" : "e+");
    *put_digits(end, (uint64_t)llabs(f.exponent), 2) = '\0';
    return out;
}

double figure_value(figure f)
{
    char printed[FIGURE_TEXT_SIZE];
    return f.kind == FIGURE_ABSENT ? NAN : strtod(figure_format(f, printed), NULL);
}

double figure_log10(figure f)
{
    if (f.kind != FIGURE_FINITE)
        return figure_value(f);
    return log10((double)f.digits / LEAST_DIGITS) + (double)f.exponent;
}

int figure_compare(figure a, figure b)
{
    if (a.kind != FIGURE_FINITE || b.kind != FIGURE_FINITE)
        return (int)a.kind - (int)b.kind;
    if (a.digits == 0 || b.digits == 0 || a.exponent == b.exponent)
        return a.digits - b.digits;
    return a.exponent < b.exponent ? -1 : 1;
}

figure figure_parse(const char *printed)
{
    if (strcmp(printed, "inf") == 0)
        return (figure){.kind = FIGURE_INFINITE};
    if (strcmp(printed, "0") == 0)
        return (figure){.kind = FIGURE_FINITE};
    const char *digits = "0123456789";
    if (strspn(printed, digits) != 1 || printed[1] != '.' || strspn(printed + 2, digits) != 5)
        return (figure){.kind = FIGURE_ABSENT};
    char *end;
    const long decimals = strtol(printed + 2, &end, 10);
    if (*end != 'e')
        return (figure){.kind = FIGURE_ABSENT};
    return (figure){FIGURE_FINITE, (int32_t)((printed[0] - '0') * 100000L + decimals),
                    strtoll(end + 1, NULL, 10)};
}
