// The header as C++ sees it: it must compile without warnings, and link with C names.
#include <complex>
#include <memory>
#include <vector>

#include <tridinv.h>

int main()
{
    const std::vector<double> off(2, -1), diagonal(3, 2);
    tridinv_options options = {};
    options.threads = 1;
    tridinv_factors *made = nullptr;
    if (tridinv_factor(3, off.data(), diagonal.data(), off.data(), &options, &made) != TRIDINV_OK)
        return 1;
    const std::unique_ptr<tridinv_factors, decltype(&tridinv_free)> factors(made, tridinv_free);
    const std::complex<double> entry(0, 2);
    std::complex<double> inverse;
    tridinv_invert_batchz(1, 1, nullptr, &entry, nullptr, &inverse, nullptr, nullptr);
    if (inverse != std::complex<double>(0, -0.5))
        return 1;
    double centre = 0;
    return tridinv_entry(factors.get(), 1, 1, &centre) == TRIDINV_OK && centre == 1 ? 0 : 1;
}
