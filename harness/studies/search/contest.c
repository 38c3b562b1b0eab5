#include "harness/studies/search/contest.h"

#include <inttypes.h>

#include "harness/engine/methods.h"
#include "harness/io/csv.h"
#include "harness/io/matrix_file.h"

bool contest_run(contest *c, size_t threads, progress *meter, problem *why)
{
    return search_run(&c->plan, STRATEGY_SEARCH, threads, meter, &c->results[0], why) &&
           search_run(&c->plan, STRATEGY_SAMPLING, threads, meter, &c->results[1], why);
}

void contest_free(contest *c)
{
    for (size_t s = 0; s < STRATEGY_COUNT; s++)
        search_result_free(&c->results[s]);
}

const search_find *contest_failure(const contest *c, ieee_signal least)
{
    static const search_find none;
    for (size_t k = least; k < SIGNAL_COUNT; k++)
        for (size_t s = 0; s < STRATEGY_COUNT; s++)
            if (c->results[s].failure[k].a.n > 0)
                return &c->results[s].failure[k];
    return &none;
}

void contest_tabulate(const contest *c, table *t)
{
    *t = (table){.align = "lrrrrr"};
    table_add_header(t, "strategy,trials,admitted,failures,largest,cond");
    for (size_t s = 0; s < STRATEGY_COUNT; s++) {
        const search_result *r = &c->results[s];
        char digits[FIGURE_TEXT_SIZE];
        table_add(t, "%s", search_strategy_names[s]);
        table_add(t, "%" PRIu64, r->trials);
        table_add(t, "%" PRIu64, r->admitted);
        table_add(t, "%" PRIu64, r->failures);
        table_add(t, "%s", figure_format(r->worst.assay.columns[c->plan.column], digits));
        table_add(t, "%s", figure_format(r->worst.assay.columns[MEASURE_COND], digits));
    }
}

folder *contest_open_folder(const search_plan *plan, const char *path, bool force, problem *why)
{
    const assay_setup *setup = &plan->setup;
    json_t *settings =
        json_pack("{ss ss ss ss ss sI sI sI sI sb ss}", "method", setup->method->name, "measure",
                  assay_column_name(plan->column), "norm", norm_names[setup->norm], "precision",
                  setup->precision->name, "space", search_space_names[plan->space], "n",
                  (json_int_t)plan->n, "period", (json_int_t)plan->period, "trials",
                  (json_int_t)plan->trials, "seed", (json_int_t)plan->seed, "no_underflow",
                  plan->no_underflow, "within", search_domain_names[plan->domain]);
    return folder_open(path, "search", settings, force, why);
}

bool contest_save_matrix(folder *f, const char *name, const assay_setup *setup, size_t column,
                         const search_find *find, problem *why)
{
    text comment = {0};
    char digits[FIGURE_TEXT_SIZE];
    if (find->assay.failed)
        text_printf(&comment, "status %s\n", status_names[find->assay.trial.attempt.status]);
    else
        text_printf(&comment, "%s %s\n", assay_column_name(column),
                    figure_format(find->assay.columns[column], digits));
    text_printf(&comment, "tridinv compare %s --method %s --precision %s --norm %s", name,
                setup->method->name, setup->precision->name, norm_names[setup->norm]);
    if (methods_plugin_path(setup->method))
        text_puts(&comment, " --plugin FILE.so");
    const char *path = folder_add(f, name, why);
    bool ok = path && (!comment.failed || fail_memory(why)) &&
              matrix_file_write(path, &find->a, text_string(&comment), why);
    text_free(&comment);
    return ok;
}

/* Saves the matrix, if there is one, and appends its row. */
static bool save_find(const search_plan *plan, folder *f, const char *name, const search_find *find,
                      text *rows, problem *why)
{
    if (find->a.n == 0)
        return true;
    assay_put(rows, &plan->setup, name, "file", find->a.n, &find->assay);
    text_puts(rows, CSV_EOL);
    return contest_save_matrix(f, name, &plan->setup, plan->column, find, why);
}

bool contest_save(const contest *c, folder *f, problem *why)
{
    const search_result *searched = &c->results[STRATEGY_SEARCH];
    const search_result *sampled = &c->results[STRATEGY_SAMPLING];
    text rows = {0}, summary = {0};
    table t;
    contest_tabulate(c, &t);
    table_format_csv(&t, &summary);
    assay_put_header(&rows);
    text_puts(&rows, CSV_EOL);
    bool ok = save_find(&c->plan, f, "worst.mtx", &searched->worst, &rows, why) &&
              save_find(&c->plan, f, "sampled.mtx", &sampled->worst, &rows, why) &&
              save_find(&c->plan, f, "failure.mtx", contest_failure(c, SIGNAL_NONE), &rows, why) &&
              folder_save(f, "trials.csv", &rows, why) &&
              folder_save(f, "summary.csv", &summary, why) && folder_finish(f, NULL, why);
    table_free(&t);
    text_free(&rows);
    text_free(&summary);
    return ok;
}
