#pragma once

#include <array>

#include "devices/am9511/real.hpp"

/// The Chebyshev coefficients of the derived functions, from chapter 9 of AMD's Am9511A/Am9512 manual.
namespace sprocket::am9511 {

/// In 24 bits, the series do not meet the maker's error bounds.
inline constexpr int wide_bits = 62;
using Wide = Real<wide_bits>;

template <typename... Literals>
consteval auto series_of(Literals... literals) {
    return std::array{Wide::constant(literals)...};
}

inline constexpr auto sine_series =
    series_of(2.5525579, -2.8526157e-1, 9.1180160e-3, -1.3658751e-4, 1.1849619e-6, -6.7027913e-9);

inline constexpr auto tangent_series =
    series_of(1.7701474, 1.0675393e-1, 7.5861016e-3, 5.4417038e-4, 3.9066370e-5, 2.8048161e-6, 2.0137658e-7,
              1.4458187e-8, 1.0380510e-9);

inline constexpr auto arcsine_series =
    series_of(1.4866665, 3.8853034e-2, 2.8854414e-3, 2.8842183e-4, 3.3223672e-5, 4.1584779e-6, 5.4965045e-7,
              7.5500784e-8, 1.0671938e-8, 1.5421800e-9);

inline constexpr auto arctangent_series =
    series_of(1.7627472, -1.0589292e-1, 1.1135842e-2, -1.3811950e-3, 1.8574297e-4, -2.6215196e-5,
              3.8210366e-6, -5.6991862e-7, 8.6488779e-8, -1.3303384e-8, 2.0685060e-9);

inline constexpr auto exponential_series =
    series_of(1.4569999, -2.4876243e-1, 2.1446556e-2, -1.2357141e-3, 5.3453058e-5, -1.8506907e-6,
              5.3411877e-8, -1.3215160e-9);

inline constexpr auto logarithm_series =
    series_of(7.5290563e-1, 3.4314575e-1, -2.9437253e-2, 3.3670893e-3, -4.3327589e-4, 5.9470712e-5,
              -8.5029675e-6, 1.2504674e-6, -1.8772800e-7, 2.8630251e-8, -4.4209570e-9);

}  // namespace sprocket::am9511
