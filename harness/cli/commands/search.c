#include <math.h>

#include "harness/cli/command.h"
#include "harness/io/outfile.h"
#include "harness/studies/search/comparison.h"

static bool parse_column(const cli_args *args, search_plan *plan, problem *why)
{
    const char *names[EVALUATION_COLUMNS + 1] = {0};
    for (size_t c = 0; c < EVALUATION_COLUMNS; c++)
        names[c] = evaluation_column_name(c);
    size_t p = NORM_1;
    plan->column = MEASURE_RESIDUAL_RATIO;
    if (!cli_choice(args, "measure", names, &plan->column, why) ||
        !cli_choice(args, "norm", norm_names, &p, why))
        return false;
    plan->setup.norm = (norm)p;
    if (plan->column == EVALUATION_NORM_GROWTH && p != NORM_1)
        return fail_input(why, "--measure norm_growth is offered in the 1-norm only");
    return true;
}

static bool parse_space(const cli_args *args, search_plan *plan, problem *why)
{
    size_t space = SPACE_ENTRIES;
    uint64_t n = 8, period = SEARCH_DEFAULT_PERIOD;
    if (!cli_choice(args, "space", search_space_names, &space, why) ||
        !cli_count(args, "n", 1, TRIDIAG_MAX_ORDER, &n, why) ||
        !cli_count(args, "period", 1, SEARCH_MAX_PERIOD, &period, why))
        return false;
    if (period != SEARCH_DEFAULT_PERIOD && space != SPACE_PERIODIC)
        return fail_input(why, "--period needs --space periodic");
    plan->space = (search_space)space;
    plan->n = n;
    plan->period = period;
    return trial_check_order(plan->n, plan->setup.arithmetic.format, NORM_BIT(plan->setup.norm),
                             why);
}

static bool parse_cond_range(const cli_args *args, search_plan *plan, problem *why)
{
    if (!cli_number(args, "min-cond", &plan->min_cond, why))
        return false;
    if (!cli_number(args, "max-cond", &plan->max_cond, why))
        return false;
    if (cli_value(args, "max-cond") && plan->max_cond < fmax(1, plan->min_cond))
        return fail_input(why, "--max-cond must be at least 1, and at least --min-cond");
    return true;
}

static bool parse_domain(const cli_args *args, search_plan *plan, problem *why)
{
    size_t domain = DOMAIN_ALL;
    if (!cli_choice(args, "within", search_domain_names, &domain, why))
        return false;
    plan->domain = (search_domain)domain;
    if (!domain_check(plan->domain, &plan->setup, plan->n, why))
        return false;
    return parse_cond_range(args, plan, why);
}

static bool parse_plan(const cli_args *args, search_plan *plan, problem *why)
{
    *plan = (search_plan){.setup.method = cli_method(args, why),
                          .trials = 20000,
                          .no_underflow = cli_flag(args, "no-underflow")};
    if (!plan->setup.method || !cli_arithmetic(args, &plan->setup.arithmetic, why))
        return false;
    plan->seed = plan->setup.arithmetic.seed;
    bool ok = parse_column(args, plan, why);
    ok = ok && parse_space(args, plan, why);
    ok = ok && parse_domain(args, plan, why);
    return ok && cli_count(args, "trials", 1, SEARCH_MAX_TRIALS, &plan->trials, why);
}

static bool print_table(const search_comparison *c, bool csv, problem *why)
{
    table t;
    text out = {0};
    comparison_tabulate(c, &t);
    if (csv)
        table_format_csv(&t, &out);
    else
        table_format(&t, &out);
    bool ok = outfile_save("-", &out, why);
    table_free(&t);
    text_free(&out);
    return ok;
}

static bool run_comparison(search_comparison *c, size_t threads, problem *why)
{
    progress meter;
    progress_start(&meter, "search", STRATEGY_COUNT * (double)c->plan.trials, 0);
    bool ok = comparison_run(c, threads, &meter, why);
    progress_finish(&meter);
    return ok;
}

static bool found_something(const search_comparison *c, problem *why)
{
    for (size_t s = 0; s < STRATEGY_COUNT; s++)
        if (c->results[s].worst.a.n > 0 || c->results[s].failures > 0)
            return true;
    const evaluation_setup *setup = &c->plan.setup;
    if (c->results[STRATEGY_SEARCH].not_applicable == c->plan.trials)
        return fail_as(why, PROBLEM_NO_RESULT,
                       "%s was not applicable to any matrix tried, in %s with rounding %s; "
                       "'tridinv list methods' says what each method needs",
                       setup->method->name, setup->arithmetic.format->name,
                       rounding_names[setup->arithmetic.rounding]);
    return fail_as(why, PROBLEM_NO_RESULT,
                   "no matrix of order %zu was admitted; try more trials, another space or fewer "
                   "restrictions",
                   c->plan.n);
}

static bool run(const cli_args *args, problem *why)
{
    search_comparison c = {0};
    size_t threads;
    if (!parse_plan(args, &c.plan, why) || !cli_threads(args, &threads, why))
        return false;
    const char *path = cli_value(args, "out");
    folder *f = NULL;
    if (path) {
        f = comparison_open_folder(&c.plan, path, cli_flag(args, "force"), why);
        if (!f)
            return false;
    }
    bool ok = run_comparison(&c, threads, why);
    if (ok && f)
        ok = comparison_save(&c, f, why);
    ok = ok && print_table(&c, cli_flag(args, "csv"), why);
    ok = ok && found_something(&c, why);
    folder_close(f);
    comparison_free(&c);
    return ok;
}

static const cli_option options[] = {
    {"method", 'm', "M", "the method (default: that of a lone plug-in, else scaled-minors)"},
    {"measure", 0, "COLUMN", "the column to maximise (default: residual_ratio)"},
    {"space", 0, "SPACE", "entries (default), graded, periodic or exponents"},
    {"n", 'n', "N", "the order of the matrix (default 8)"},
    {"period", 0, "P", "the longest period of --space periodic (default 4)"},
    {"trials", 0, "T", "the budget of the search, and again of sampling (default 20000)"},
    {"seed", 0, "S", "the seed of the search, and of stochastic rounding (default 1)"},
    {"no-underflow", 0, NULL, "admit only trials that signal neither underflow nor overflow"},
    {"within", 0, "SET", "all (default), dominant, definite, hypotheses, safe or lower-zero"},
    {"min-cond", 0, "C", "admit only matrices with at least this cond"},
    {"max-cond", 0, "C", "admit only matrices with at most this cond"},
    {"norm", 0, "N", "1 (default), 2, inf or fro"},
    OPTION_PRECISION,
    OPTION_ROUNDING,
    {"out", 0, "DIR", "save the worst matrix as DIR/worst.mtx, with its row"},
    {"csv", 0, NULL, "print CSV"},
    OPTION_THREADS,
    OPTION_FORCE,
    OPTION_PLUGIN,
    {0},
};

const command command_search = {
    .name = "search",
    .topic = TOPIC_STUDIES,
    .summary = "look for the matrix on which a method does worst",
    .operands = "",
    .options = options,
    .details =
        "COLUMN is cond, error, right_residual, left_residual, residual_ratio, entry_error\n"
        "or norm_growth. Random sampling runs beside the search at the same budget. Trials\n"
        "in which the method gives no inverse though one exists count as failures, and one\n"
        "is saved as DIR/failure.mtx. The result does not depend on the number of threads.\n",
    .examples = "tridinv search --method lapack-gtsv --measure residual_ratio --out gtsv\n"
                "tridinv search --measure entry_error --space exponents -n 5\n"
                "tridinv search --method kw-basic --space periodic -n 1000 --no-underflow\n"
                "tridinv search --method kw-basic --precision binary16 --rounding zero\n"
                "tridinv search --plugin mine.so --max-cond 1e4\n",
    .run = run,
};
