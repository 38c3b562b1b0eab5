#include "harness/studies/conjecture/fit.h"

#include <math.h>

/* P(|T| < sqrt(df) tan(angle)) for Student's T. Its density in the angle is cos^(df-1), whose
 * integral I(m) obeys m I(m) = cos^(m-1) sin + (m-1) I(m-2). */
static double student_coverage(double angle, size_t df)
{
    double part = df % 2 ? angle : sin(angle);
    double whole = df % 2 ? M_PI_2 : 1;
    for (size_t power = df % 2 ? 2 : 3; power < df; power += 2) {
        double m = (double)power;
        part = (pow(cos(angle), m - 1) * sin(angle) + (m - 1) * part) / m;
        whole *= (m - 1) / m;
    }
    return part / whole;
}

/* The t with P(|T| < t) = 0.95, by bisection. */
static double student_95(size_t df)
{
    double low = 0, high = M_PI_2;
    for (int step = 0; step < 50; step++) {
        double middle = (low + high) / 2;
        if (student_coverage(middle, df) < 0.95)
            low = middle;
        else
            high = middle;
    }
    return sqrt((double)df) * tan(low);
}

bool fit_power_law(const double *x, const double *y, size_t count, power_law *law)
{
    if (count < 3)
        return false;
    double mean_x = 0, mean_y = 0, xx = 0, xy = 0, scatter = 0;
    for (size_t i = 0; i < count; i++) {
        mean_x += x[i] / (double)count;
        mean_y += y[i] / (double)count;
    }
    for (size_t i = 0; i < count; i++) {
        xx += (x[i] - mean_x) * (x[i] - mean_x);
        xy += (x[i] - mean_x) * (y[i] - mean_y);
    }
    law->exponent = xy / xx;
    law->log10_coefficient = mean_y - law->exponent * mean_x;
    for (size_t i = 0; i < count; i++) {
        double miss = y[i] - mean_y - law->exponent * (x[i] - mean_x);
        scatter += miss * miss;
    }
    law->standard_error = sqrt(scatter / (double)(count - 2) / xx);
    law->margin = student_95(count - 2) * law->standard_error;
    return true;
}

void growth_law_add(growth_law *g, size_t n, double log10_value)
{
    if (n < FIT_LEAST_ORDER || !isfinite(log10_value))
        return;
    if (g->count == 0)
        g->first_n = n;
    g->last_n = n;
    g->x[g->count] = log10((double)n);
    g->y[g->count] = log10_value;
    g->count++;
}

void growth_law_fit(growth_law *g)
{
    g->fitted = fit_power_law(g->x, g->y, g->count, &g->law);
}
