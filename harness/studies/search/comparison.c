#include "harness/studies/search/comparison.h"

#include <inttypes.h>
#include <string.h>

#include "harness/engine/plugins/loaded.h"
#include "harness/io/matrix_file.h"

bool comparison_run(search_comparison *c, size_t threads, progress *meter, problem *why)
{
    return search_run(&c->plan, STRATEGY_SEARCH, threads, meter, &c->results[0], why) &&
           search_run(&c->plan, STRATEGY_SAMPLING, threads, meter, &c->results[1], why);
}

void comparison_free(search_comparison *c)
{
    for (size_t s = 0; s < STRATEGY_COUNT; s++)
        search_result_free(&c->results[s]);
}

const found_matrix *comparison_failure(const search_comparison *c, ieee_signal least)
{
    static const found_matrix none;
    for (size_t k = least; k < SIGNALLED_COUNT; k++)
        for (size_t s = 0; s < STRATEGY_COUNT; s++)
            if (c->results[s].failure[k].a.n > 0)
                return &c->results[s].failure[k];
    return &none;
}

figure comparison_largest(const search_comparison *c, search_strategy strategy)
{
    return c->results[strategy].worst.evaluation.columns[c->plan.column];
}

void comparison_tabulate(const search_comparison *c, table *t)
{
    *t = (table){.align = "lrrrrrllll"};
    table_add_header(
        t, "strategy,trials,admitted,failures,largest,cond,method,measure,precision,rounding");
    for (size_t s = 0; s < STRATEGY_COUNT; s++) {
        const search_result *r = &c->results[s];
        char digits[FIGURE_TEXT_SIZE];
        table_add(t, "%s", search_strategy_names[s]);
        table_add(t, "%" PRIu64, r->trials);
        table_add(t, "%" PRIu64, r->admitted);
        table_add(t, "%" PRIu64, r->failures);
        table_add(t, "%s", figure_format(comparison_largest(c, (search_strategy)s), digits));
        table_add(t, "%s", figure_format(r->worst.evaluation.columns[MEASURE_COND], digits));
        table_add(t, "%s", c->plan.setup.method->name);
        table_add(t, "%s", evaluation_column_name(c->plan.column));
        table_add(t, "%s", c->plan.setup.arithmetic.format->name);
        table_add(t, "%s", rounding_names[c->plan.setup.arithmetic.rounding]);
    }
}

/* Adds the settings that are not at their defaults, so that the others still match a folder from
 * before they existed. Returns NULL, and frees the settings, without memory. */
static json_t *add_optional_settings(json_t *settings, const search_plan *plan)
{
    rounding_mode mode = plan->setup.arithmetic.rounding;
    int failed = 0;
    if (mode != ROUND_NEAREST)
        failed |= json_object_set_new(settings, "rounding", json_string(rounding_names[mode]));
    if (plan->min_cond > 0)
        failed |= json_object_set_new(settings, "min_cond", json_real(plan->min_cond));
    if (plan->max_cond > 0)
        failed |= json_object_set_new(settings, "max_cond", json_real(plan->max_cond));
    if (!failed)
        return settings;
    json_decref(settings);
    return NULL;
}

folder *comparison_open_folder(const search_plan *plan, const char *path, bool force, problem *why)
{
    const evaluation_setup *setup = &plan->setup;
    json_t *settings = json_pack(
        "{ss ss ss ss ss sI sI sI sI sb ss}", "method", setup->method->name, "measure",
        evaluation_column_name(plan->column), "norm", norm_names[setup->norm], "precision",
        setup->arithmetic.format->name, "space", search_space_names[plan->space], "n",
        (json_int_t)plan->n, "period", (json_int_t)plan->period, "trials", (json_int_t)plan->trials,
        "seed", (json_int_t)plan->seed, "no_underflow", plan->no_underflow, "within",
        search_domain_names[plan->domain]);
    static const char *const files[] = {"worst.mtx",  "sampled.mtx", "failure.mtx",
                                        "trials.csv", "summary.csv", NULL};
    settings = add_optional_settings(settings, plan);
    if (settings && !plugins_record(plugins_of_method(setup->method), settings, why)) {
        json_decref(settings);
        return NULL;
    }
    folder *f = folder_open(path, "search", settings, force, why);
    return folder_expect(f, files, why);
}

/* The command that repeats the trial. It names a plug-in without its folder. */
static void put_command(text *out, const char *file, const evaluation_setup *setup)
{
    text_printf(out, "tridinv compare %s --method %s", file, setup->method->name);
    arithmetic_put_options(setup->arithmetic, out);
    text_printf(out, " --norm %s", norm_names[setup->norm]);
    const plugin *p = plugins_of_method(setup->method);
    if (p) {
        text_puts(out, " --plugin ");
        text_put_shell_word(out, plugin_file_name(p));
    }
}

bool comparison_save_matrix(folder *f, const char *name, const evaluation_setup *setup,
                            size_t column, const found_matrix *found, problem *why)
{
    text comment = {0};
    char digits[FIGURE_TEXT_SIZE];
    if (found->evaluation.failed)
        text_printf(&comment, "status %s\n", status_names[found->evaluation.trial.attempt.status]);
    else
        text_printf(&comment, "%s %s\n", evaluation_column_name(column),
                    figure_format(found->evaluation.columns[column], digits));
    put_command(&comment, name, setup);
    const char *path = folder_add(f, name, why);
    bool ok = path != NULL;
    if (ok && comment.failed)
        ok = fail_memory(why);
    ok = ok && matrix_file_write(path, &found->a, text_string(&comment), why);
    text_free(&comment);
    return ok;
}

/* Saves the matrix, if there is one, and appends its row. */
static bool save_found(const search_plan *plan, folder *f, const char *name,
                       const found_matrix *found, text *rows, problem *why)
{
    if (found->a.n == 0)
        return true;
    evaluation again; /* for the finding, which the search left out */
    workspace *w = workspace_create(why);
    bool ok = w && evaluation_run(w, &plan->setup, &found->a, &again, why);
    workspace_destroy(w);
    if (!ok)
        return false;
    evaluation_put(rows, &plan->setup, name, "file", found->a.n, &found->evaluation);
    row_end(rows, &again.trial, plan->setup.norm);
    return comparison_save_matrix(f, name, &plan->setup, plan->column, found, why);
}

bool comparison_save(const search_comparison *c, folder *f, problem *why)
{
    const search_result *searched = &c->results[STRATEGY_SEARCH];
    const search_result *sampled = &c->results[STRATEGY_SAMPLING];
    text rows = {0}, summary = {0};
    table t;
    comparison_tabulate(c, &t);
    table_format_csv(&t, &summary);
    evaluation_put_header(&rows);
    row_end_header(&rows);
    const found_matrix *failure = comparison_failure(c, SIGNALLED_NONE);
    bool ok = save_found(&c->plan, f, "worst.mtx", &searched->worst, &rows, why);
    ok = ok && save_found(&c->plan, f, "sampled.mtx", &sampled->worst, &rows, why);
    ok = ok && save_found(&c->plan, f, "failure.mtx", failure, &rows, why);
    ok = ok && folder_save(f, "trials.csv", &rows, why);
    ok = ok && folder_save(f, "summary.csv", &summary, why);
    ok = ok && folder_finish(f, NULL, why);
    table_free(&t);
    text_free(&rows);
    text_free(&summary);
    return ok;
}
