/* Generator specs: one that is accepted gives a finite matrix, and so does its printed form. */
#include <string.h>

#include "generators/spec.h"
#include "tests/fuzz/fuzz.h"

enum { SMALL_ORDER = 24 };

static void ensure_same_matrix(const spec *s, const spec *again)
{
    tridiag a = {0}, b = {0};
    problem why;
    if (spec_generate(s, &a, &why)) {
        ensure(a.n == spec_order(s) && tridiag_is_finite(&a));
        ensure(spec_generate(again, &b, &why) && b.n == a.n);
        for (size_t i = 0; i < a.n; i++)
            ensure(a.d[i] == b.d[i] &&
                   (i + 1 == a.n || (a.dl[i] == b.dl[i] && a.du[i] == b.du[i])));
    } else {
        ensure_explained(&why);
    }
    tridiag_free(&a);
    tridiag_free(&b);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    text string = {0};
    problem why;
    text_append(&string, (const char *)data, size);
    spec *s = spec_parse(text_string(&string), &why);
    if (s) {
        text_clear(&string);
        spec_format(s, &string);
        spec *again = spec_parse(text_string(&string), &why);
        ensure(again);
        if (spec_order(s) <= SMALL_ORDER)
            ensure_same_matrix(s, again);
        spec_destroy(again);
    } else {
        ensure_explained(&why);
    }
    spec_destroy(s);
    text_free(&string);
    return 0;
}
