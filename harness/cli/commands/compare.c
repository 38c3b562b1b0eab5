#include "harness/cli/command.h"
#include "harness/cli/rows_view.h"
#include "harness/engine/trials/tracing.h"
#include "harness/io/progress.h"

typedef struct {
    method_list methods;
    trial_options trial;
    arithmetic how;
    bool csv;
} comparison;

/* What the rows do not say, or only in code. */
static void add_notes(const comparison *c, const subject *s, text *notes)
{
    const char *format = s->precision->name;
    if (!s->exact)
        text_printf(notes, "An entry of the matrix overflows %s.\n", format);
    else if (oracle_is_singular(s->exact))
        text_printf(notes,
                    "The matrix is exactly singular in %s: it has no inverse, and a method "
                    "that returns one has missed that.\n",
                    format);
    else if (s->inverse_overflows)
        text_printf(notes, "An entry of the exact inverse overflows %s.\n", format);

    bool all_can_run = true;
    for (size_t k = 0; k < c->methods.count; k++)
        all_can_run &= arithmetic_is_native(c->how) || !method_is_opaque(c->methods.items[k]);
    if (!all_can_run)
        text_puts(
            notes,
            "A method that calls compiled code runs only in binary64 and binary32, to nearest.\n");
}

static bool add_rows(const comparison *c, subject *s, rows_view *view, problem *why)
{
    progress bar;
    progress_start(&bar, "compare", (double)c->methods.count, 0);
    workspace *w = workspace_create(why);
    bool ok = w != NULL;
    for (size_t k = 0; ok && k < c->methods.count; k++) {
        trial result;
        ok = trial_run(w, s, c->methods.items[k], &c->trial, &result, why);
        if (ok)
            rows_view_add(view, c->methods.items[k]->name, &result);
        progress_add(&bar, 1);
    }
    progress_finish(&bar);
    workspace_destroy(w);
    return ok;
}

static bool compare(const comparison *c, const source *matrix, problem *why)
{
    if (!trial_check_order(matrix->a.n, c->how.format, c->trial.norms, why))
        return false;
    subject s;
    rows_view view;
    rows_view_init(&view, matrix, c->how, c->trial.norms, c->csv);
    bool ok = subject_init(&s, &matrix->a, c->how.format, why) && add_rows(c, &s, &view, why);
    if (ok) {
        add_notes(c, &s, &view.notes);
        ok = rows_view_print(&view, why);
    }
    rows_view_free(&view);
    subject_free(&s);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    comparison c = {.csv = cli_flag(args, "csv")};
    if (!cli_methods(args, &c.methods, why) || !cli_trial_options(args, &c.trial, why))
        return false;
    if (!cli_arithmetic(args, &c.how, why))
        return false;
    c.trial.rounding = c.how.rounding;
    c.trial.seed = c.how.seed;
    source matrix = {0};
    bool ok = cli_source(args, &matrix, why) && compare(&c, &matrix, why);
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M,M", "the methods (default: all)"},
    OPTION_NORMS,
    OPTION_ARITHMETIC,
    {"csv", 0, NULL, "print CSV with the columns of trials.csv"},
    OPTION_SCORING,
    OPTION_LAYOUT,
    OPTION_PLUGIN,
    {0},
};

const command command_compare = {
    .name = "compare",
    .topic = TOPIC_MATRIX,
    .summary = "score every method on a matrix, against its exact inverse",
    .operands = "MATRIX",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .details =
        "residual_ratio is the larger of |AX-I| and |XA-I| over eps*cond: near 1 or below, X is\n"
        "as good as cond allows. entry_error is the largest relative error of one entry.\n"
        "A method that fails is a row, not an error. Its finding is good if that ratio is at most\n"
        "10n and the error is below 0.1. Otherwise it names the cause, and 'tridinv explain' "
        "shows\n"
        "where it began.\n",
    .examples = "tridinv compare paper-2016\n"
                "tridinv compare a.mtx --method kw-basic,lapack-gtsv --norm 1,2 --csv\n",
    .run = run,
};
