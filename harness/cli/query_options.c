#include "harness/cli/query_options.h"

bool cli_query(const cli_args *args, query *q, problem *why)
{
    if (!cli_precision(args, &q->precision, why))
        return false;
    if (!q->precision->native)
        return fail_input(why, "--precision: the library works in binary64 and binary32, not %s",
                          q->precision->name);
    if (!cli_number(args, "work-limit", &q->work_limit, why))
        return false;
    if (cli_flag(args, "work-limit") && q->work_limit <= 0)
        return fail_input(why, "--work-limit: it must be positive");
    return cli_source(args, &q->matrix, why);
}
