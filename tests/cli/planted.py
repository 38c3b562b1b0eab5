"""Faults to plant in two stable methods. None changes the result in exact arithmetic by more than a
programmer might think harmless."""

MINORS = """#include <tridinv/method.h>

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *theta = new_vector(m), *phi = new_vector(m), *det = new_vector(m);
    theta[0] = phi[n + 1] = 1;
    for (index_t k = 1; k <= n; k++)
        theta[k] = A(k, k) * theta[k - 1] - A(k - 1, k) * A(k, k - 1) * theta[k > 1 ? k - 2 : 0];
    for (index_t k = n; k >= 1; k--)
        phi[k] = A(k, k) * phi[k + 1] - A(k, k + 1) * A(k + 1, k) * phi[k < n ? k + 2 : k];
    for (index_t k = 1; k <= n; k++) /* the determinant again, expanded at row k */
        det[k] = theta[k] * phi[k + 1] -
                 A(k, k + 1) * A(k + 1, k) * theta[k - 1] * phi[k < n ? k + 2 : k];
    for (index_t s = 1; s <= n; s++) {
        real upper = theta[s - 1], lower = theta[s - 1];
        for (index_t t = s; t <= n; t++) {
            X(t, s) = lower * phi[t + 1] / theta[n];
            X(s, t) = upper * phi[t + 1] / theta[n];
            upper = -A(t, t + 1) * upper;
            lower = -A(t + 1, t) * lower;
        }
    }
    return TRIDINV_METHOD_OK;
}
"""

RATIOS = """#include <tridinv/method.h>
ASSUMES(TRIDINV_ASSUMES_SUBDIAGONAL | TRIDINV_ASSUMES_LOWER_INVERSE);

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *q = new_vector(m), *r = new_vector(m), pivot = A(1, 1);
    for (index_t k = 2; k <= n; k++) {
        q[k] = -A(k, k - 1) / pivot;
        pivot = A(k, k) + A(k - 1, k) * q[k];
    }
    for (index_t k = n; k > 1; k--)
        r[k - 1] = -A(k, k - 1) / (A(k, k) + A(k, k + 1) * r[k]);
    X(n, n) = 1 / pivot;
    for (index_t k = n; k > 1; k--) {
        for (index_t i = k; i <= n; i++)
            X(i, k - 1) = q[k] * X(i, k);
        X(k - 1, k - 1) = X(k, k - 1) / r[k - 1];
    }
    for (index_t k = 1; k < n; k++)
        for (index_t i = 1; i <= k; i++)
            X(i, k + 1) = A(k, k + 1) / A(k + 1, k) * r[k] * X(i, k);
    return TRIDINV_METHOD_OK;
}
"""


def changed(method, old, new):
    assert method.count(old) == 1, old
    return method.replace(old, new)


def normalised(lower, upper):
    """With other divisors for X(t,s) and for X(s,t), which is the diagonal too."""
    method = changed(MINORS, "lower * phi[t + 1] / theta[n]", f"lower * phi[t + 1] / ({lower})")
    return changed(method, "upper * phi[t + 1] / theta[n]", f"upper * phi[t + 1] / ({upper})")


def afterwards(method, code):
    return changed(method, "    return TRIDINV_METHOD_OK;", code + "    return TRIDINV_METHOD_OK;")


EACH_ENTRY = "for (index_t j = 1; j <= n; j++) for (index_t i = 1; i <= n; i++) "

FAULTS = {
    "normaliser-for-each-column": normalised("det[s]", "det[t]"),
    "normaliser-for-each-row": normalised("det[t]", "det[s]"),
    "normaliser-for-each-triangle": normalised("phi[1]", "theta[n]"),
    "normaliser-for-the-diagonal": normalised("theta[n]", "s == t ? phi[1] : theta[n]"),
    "normaliser-for-one-corner": normalised("theta[n]", "t - s == n - 1 ? phi[1] : theta[n]"),
    "normaliser-for-each-block-of-4": normalised("det[s - (s - 1) % 4]", "det[t - (t - 1) % 4]"),
    "normaliser-for-each-block-of-32": normalised("det[s - (s - 1) % 32]", "det[t - (t - 1) % 32]"),
    "regularised-determinant": normalised("theta[n] + 1e-30", "theta[n] + 1e-30"),
    "minors-by-differences": changed(
        MINORS, "A(k, k) * theta[k - 1] -", "(A(k, k) - 1) * theta[k - 1] + theta[k - 1] -"),
    "diagonal-from-its-row": afterwards(
        MINORS, "if (n > 1 && A(1, 1) != 0) X(1, 1) = (1 - A(1, 2) * X(2, 1)) / A(1, 1);"),
    "small-entries-flushed": afterwards(
        MINORS, EACH_ENTRY + "if (magnitude(X(i, j)) < 1e-13 * magnitude(X(j, j))) X(i, j) = 0;"),
    "weak-links-dropped": changed(
        MINORS, "upper = -A(t, t + 1) * upper;",
        "upper = magnitude(A(t, t + 1)) < 1e-12 * magnitude(A(t, t)) ? 0 : -A(t, t + 1) * upper;"),
    "zero-pivot-replaced": changed(
        RATIOS, "-A(k, k - 1) / pivot", "-A(k, k - 1) / (pivot == 0 ? 1e-9 * A(k, k - 1) : pivot)"),
    "upper-ratios-regrouped": changed(
        RATIOS, "A(k, k + 1) / A(k + 1, k) * r[k] * X(i, k)",
        "-A(k, k + 1) / (A(k + 1, k + 1) + (k + 1 < n ? A(k + 1, k + 2) / A(k + 2, k + 1) * "
        "r[k + 1] * A(k + 2, k + 1) : 0)) * X(i, k)"),
    "scale-undone-at-every-entry": afterwards(
        RATIOS, "real one = 1;" + EACH_ENTRY +
        "{ one *= A(2 - (n < 2), 1) * (1 / A(2 - (n < 2), 1)); X(i, j) *= one; }"),
}

# No bound of these may be refuted. The last only scales X by 1 + O(n)*eps*cond.
HARMLESS = {
    "minors": MINORS,
    "ratios": RATIOS,
    "last-entry-from-the-other-end": changed(
        RATIOS, "X(n, n) = 1 / pivot;",
        "X(n, n) = 1 / (A(1, 1) + A(1, 2) * r[1]);"
        "for (index_t k = 1; k < n; k++) X(n, n) *= r[k] / q[k + 1];"),
}
