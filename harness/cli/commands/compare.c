#include "harness/cli/command.h"
#include "harness/cli/rows_view.h"
#include "harness/io/progress.h"

static bool add_rows(rows_view *view, const method_list *methods, const trial_options *options,
                     problem *why)
{
    progress bar;
    progress_start(&bar, "compare", (double)methods->count, 0);
    subject s = {0};
    workspace *w = workspace_create(why);
    bool ok = w && subject_init(&s, &view->matrix->a, view->precision, why);
    for (size_t k = 0; ok && k < methods->count; k++) {
        trial result;
        ok = trial_run(w, &s, methods->items[k], options, &result, why);
        if (ok)
            rows_view_add(view, methods->items[k]->name, &result);
        progress_add(&bar, 1);
    }
    progress_finish(&bar);
    if (ok && !s.exact)
        fprintf(stderr, "note: an entry of the matrix overflows %s\n", s.precision->name);
    subject_free(&s);
    workspace_destroy(w);
    return ok;
}

static bool run(const cli_args *args, problem *why)
{
    method_list methods;
    trial_options options;
    const float_format *p;
    source matrix = {0};
    bool ok = cli_methods(args, &methods, why) && cli_trial_options(args, &options, why) &&
              cli_precision(args, &p, why) && source_load(&matrix, cli_operand(args, 0), why) &&
              trial_check_order(matrix.a.n, p, options.norms, why);
    if (ok) {
        rows_view view;
        rows_view_init(&view, &matrix, p, options.norms, cli_flag(args, "csv"));
        ok = add_rows(&view, &methods, &options, why) && rows_view_print(&view, why);
        rows_view_free(&view);
    }
    source_free(&matrix);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M,M", "the methods (default: all)"},
    OPTION_NORMS,
    OPTION_PRECISION,
    {"csv", 0, NULL, "print CSV with the columns of trials.csv"},
    OPTION_SCORING,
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
        "A method that fails is a row, not an error.\n",
    .examples = "tridinv compare paper-2016\n"
                "tridinv compare a.mtx --method kw-basic,lapack-gtsv --norm 1,2 --csv\n",
    .run = run,
};
