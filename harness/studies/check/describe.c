/* The findings of check_run, in words. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/number.h"
#include "harness/studies/check/check.h"

/* This lasts until the end of the enclosing block. */
#define NUMBER(x) number_format(x, (char[NUMBER_TEXT_SIZE]){0})

static void describe_judgement(const check_findings *found, const check_options *options, text *out)
{
    const figure *row = found->trial.score.figures[found->norm];
    double allowed =
        options->limit * format_eps(options->precision) * figure_value(row[MEASURE_COND]);
    text_printf(out, "X is %sas good as the condition number allows: residual_ratio is %s, %s %s",
                found->good ? "" : "not ", FIGURE(row[MEASURE_RESIDUAL_RATIO]),
                found->good ? "within" : "above", NUMBER(options->limit));
    if (options->trial.norms != NORM_BIT(found->norm))
        text_printf(out, ", in the worst norm (%s)", norm_names[found->norm]);
    text_puts(out, ".\n");
    if (found->good && finding_error_is_total(row[MEASURE_ERROR]))
        text_printf(out, "Even so X has no right digit: its error is %s, and cond is %s.\n",
                    FIGURE(row[MEASURE_ERROR]), FIGURE(row[MEASURE_COND]));
    bool left = figure_compare(row[MEASURE_LEFT_RESIDUAL], row[MEASURE_RIGHT_RESIDUAL]) > 0;
    if (!found->good &&
        figure_value(row[left ? MEASURE_RIGHT_RESIDUAL : MEASURE_LEFT_RESIDUAL]) <= allowed)
        text_printf(out, "Only %s is too large: X is a good %s inverse.\n", left ? "XA-I" : "AX-I",
                    left ? "right" : "left");
}

static void describe_entry(const char *title, const worst_entry *entry, const float_format *p,
                           text *out)
{
    text_printf(out, "%s: X(%zu,%zu) is ", title, entry->i + 1, entry->j + 1);
    char value[NUMBER_TEXT_SIZE];
    if (p == BINARY64)
        number_format(entry->value, value);
    else
        snprintf(value, sizeof value, "%.*g", format_decimal_digits(p), entry->value);
    if (entry->is_nearest) {
        text_printf(out, "%s, which is correctly rounded (relative error %s).\n", value,
                    FIGURE(entry->error));
        return;
    }
    if (strcmp(value, entry->exact) == 0) /* the short form hides the difference */
        snprintf(value, sizeof value, "%.*g", format_decimal_digits(p) + 4, entry->value);
    text_puts(out, value);
    text_printf(out, " and should be %s (relative error %s).\n", entry->exact,
                FIGURE(entry->error));
}

static void describe_worst(const check_findings *found, const float_format *p, text *out)
{
    const worst_entries *worst = &found->worst;
    if (found->trial.score.figures[found->norm][MEASURE_ENTRY_ERROR].digits == 0) {
        text_puts(out, "There is no worst entry: X is exact.\n");
        return;
    }
    describe_entry("The worst entry", &worst->relative, p, out);
    if (worst->absolute.i != worst->relative.i || worst->absolute.j != worst->relative.j)
        describe_entry("The largest difference", &worst->absolute, p, out);
}

static void describe_digits(const check_findings *found, const float_format *p, text *out)
{
    const digit_count *digits = &found->digits;
    if (digits->shorter)
        text_printf(out,
                    "X has too few digits for %s: every entry is a %s number. If it was computed "
                    "so, use --precision %s.\n",
                    p->name, digits->shorter->name, digits->shorter->name);
    if (digits->few)
        text_printf(out,
                    "X looks saved with too few digits: no entry has more than %d, which explains "
                    "%s. Save %d significant digits (%%.%dg), or .npy.\n",
                    digits->significant,
                    found->digits_explain_all ? "its error" : "only part of its error",
                    format_decimal_digits(p), format_decimal_digits(p));
}

void check_describe(const check_findings *found, const check_options *options, text *out)
{
    if (found->outcome != CHECK_SCORED)
        return;
    describe_judgement(found, options, out);
    describe_worst(found, options->precision, out);
    if (found->transposed)
        text_printf(out,
                    "X looks transposed: its transpose has error %s and residual_ratio %s. Were "
                    "rows written for columns, or A's sub and super swapped?\n",
                    FIGURE(found->transposed_error), FIGURE(found->transposed_ratio));
    describe_digits(found, options->precision, out);
}

bool check_conclude(const check_findings *found, const check_options *options, bool must_be_good,
                    problem *why)
{
    const worst_entry *entry = &found->worst.absolute;
    const char *precision_name = options->precision->name;
    if (found->outcome == CHECK_SINGULAR)
        return fail_as(why, PROBLEM_NO_RESULT,
                       "the matrix is exactly singular in %s: it has no inverse to compare X with",
                       precision_name);
    if (found->outcome == CHECK_NOT_FINITE)
        return fail_as(why, PROBLEM_NO_RESULT, "X is not finite in %s: entry (%zu,%zu) is %s",
                       precision_name, entry->i + 1, entry->j + 1,
                       isnan(entry->value)   ? "NaN"
                       : isinf(entry->value) ? "infinite"
                                             : NUMBER(entry->value));
    if (!found->good && must_be_good)
        return fail_as(why, PROBLEM_NO_RESULT, "residual_ratio %s is above the threshold of %s",
                       FIGURE(found->trial.score.figures[found->norm][MEASURE_RESIDUAL_RATIO]),
                       NUMBER(options->limit));
    return true;
}
