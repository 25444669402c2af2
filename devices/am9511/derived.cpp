#include "devices/am9511/derived.hpp"

#include <cstdlib>
#include <numbers>
#include <span>

#include "devices/am9511/float_unit.hpp"
#include "devices/am9511/floating_point.hpp"
#include "devices/am9511/series.hpp"
#include "devices/am9511/status.hpp"

namespace sprocket::am9511::derived {
namespace {

constexpr Wide one = Wide::constant(1);
constexpr Wide two = Wide::constant(2);
constexpr Wide three = Wide::constant(3);
constexpr Wide root_two = Wide::constant(std::numbers::sqrt2);
constexpr Wide ln_two = Wide::constant(std::numbers::ln2);
constexpr Wide log2_e = Wide::constant(std::numbers::log2e);
constexpr Wide log10_e = Wide::constant(std::numbers::log10e);
constexpr Wide half_pi = Wide::from(false, 0xC90F'DAA2'2168'C234, -63);
constexpr Wide two_over_pi = Wide::from(false, 0xA2F9'836E'4E44'1529, -64);

/// Up to two to this power, an angle is its own sine and tangent.
constexpr int small_angle_power = -12;
constexpr int greatest_exp_power = 5;

constexpr int small_angle_clocks = 30;
constexpr int refuse_logarithm_clocks = 20;
constexpr int refuse_exponential_clocks = 34;

/// Estimates of the clocks that go on anything but the basic operations, chosen to put each function's
/// times in its published range.
namespace overhead {

constexpr int sine = 1100;
constexpr int cosine = 900;
constexpr int tangent = 1200;
constexpr int arcsine = 2300;
constexpr int arctangent = 1200;
constexpr int logarithm = 500;
constexpr int exponential = 800;

}  // namespace overhead

Wide widened(std::uint32_t word) {
    const Float number = unpack(word);
    return Wide::from(number.is_negative, number.fraction, number.exponent - fraction_bits);
}

/// The manual's algorithms. Their time is that of the basic operations that they use.
class SeriesUnit : public FloatUnit<wide_bits> {
public:
    struct Folded {
        Wide value;
        bool is_reflected = false;
    };

    /// Rounds to the nearest number of the chip's format.
    [[nodiscard]] Outcome finish(Wide result, ClockRange range) const {
        const std::uint64_t rounded = ((result.fraction >> (wide_bits - fraction_bits - 1)) + 1) >> 1;
        return floating::outcome_of(Float::from(result.is_negative, rounded, result.exponent - fraction_bits),
                                    range.nearest_to(clocks()));
    }

    /// `x` times a series in the square of `x`, which lies from -1 to 1.
    Wide odd_series(Wide x, std::span<const Wide> series) {
        return multiply(x, chebyshev(subtract(multiply(x, x).scaled(1), one), series));
    }

    /// Takes whole periods of 4 from `x`, and reflects what is left over 1.
    Folded fold(Wide x) { return reflect(subtract(x, entier(add(x, one).scaled(-2)).scaled(2))); }

    Wide sine(Wide angle) {
        spend(overhead::sine);
        return odd_series(fold(multiply(angle, two_over_pi)).value, sine_series);
    }

    Wide cosine(Wide angle) {
        spend(overhead::cosine);
        const Wide x = multiply(angle, two_over_pi);
        const Wide turns = entier(add(x, two).scaled(-2));
        return odd_series(reflect(add(subtract(turns.scaled(2), x), one)).value, sine_series);
    }

    Wide arcsine(Wide x) {
        spend(overhead::arcsine);
        const Wide square = multiply(x, x);
        if (!square.exceeds_two_to(-1)) {
            const Wide sum = chebyshev(subtract(square.scaled(2), one), arcsine_series);
            return multiply(multiply(x, root_two), sum);
        }
        const Wide sum = chebyshev(subtract(three, square.scaled(2)), arcsine_series);
        const Wide root = square_root(subtract(two, square.scaled(1)));
        return subtract(half_pi, multiply(root, sum)).with_sign(x.is_negative);
    }

    Wide arctangent(Wide x) {
        spend(overhead::arctangent);
        if (!x.exceeds_two_to(0)) {
            return odd_series(x, arctangent_series);
        }
        return subtract(half_pi.with_sign(x.is_negative), odd_series(divide(one, x), arctangent_series));
    }

    /// `x` is positive.
    Wide logarithm(Wide x) {
        spend(overhead::logarithm);
        const Wide sum = chebyshev(subtract(x.scaled(2 - x.exponent), three), logarithm_series);
        const int octaves = x.exponent - 1;
        const Wide result = add(sum, multiply(Wide::from(octaves < 0, std::abs(octaves)), ln_two));
        // At 1 the series leaves 2e-9, which a sum of 24 bits could not hold.
        return result.exceeds_two_to(-27) ? result : Wide{};
    }

    /// `x` lies from -32 to 32.
    Wide exponential(Wide x) {
        spend(overhead::exponential);
        const Wide octaves = multiply(x, log2_e);
        const Wide above = add(entier(octaves), one);
        const auto power = static_cast<int>(above.whole_part());
        return chebyshev(subtract(subtract(above, octaves).scaled(1), one), exponential_series)
            .scaled(above.is_negative ? -power : power);
    }

private:
    /// Clenshaw's recurrence.
    Wide chebyshev(Wide x, std::span<const Wide> series) {
        Wide latest = series.back();
        Wide previous;
        Wide oldest;
        for (std::size_t term = series.size() - 1; term-- > 0;) {
            oldest = std::exchange(previous, latest);
            latest = add(subtract(multiply(x.scaled(1), previous), oldest), series[term]);
        }
        return subtract(latest, oldest).scaled(-1);
    }

    /// The greatest integer that is no more than `x`.
    static Wide entier(Wide x) {
        if (x.exponent >= wide_bits) {
            return x;
        }
        const std::uint64_t whole = x.whole_part();
        const bool is_whole = Wide::from(false, whole).fraction == x.fraction;
        return Wide::from(x.is_negative, x.is_negative && !is_whole ? whole + 1 : whole);
    }

    Folded reflect(Wide x) {
        if (x.is_negative || !x.exceeds_two_to(0)) {
            return {x, false};
        }
        return {subtract(two, x), true};
    }
};

bool is_positive(Wide x) {
    return !x.is_negative && !x.is_zero();
}

}  // namespace

Outcome sine(const Operands& operands) {
    const Wide angle = widened(operands.a);
    if (!angle.exceeds_two_to(small_angle_power)) {
        return {pack(unpack(operands.a)), 0, small_angle_clocks};
    }
    SeriesUnit unit;
    return unit.finish(unit.sine(angle), operands.range);
}

Outcome cosine(const Operands& operands) {
    SeriesUnit unit;
    return unit.finish(unit.cosine(widened(operands.a)), operands.range);
}

Outcome tangent(const Operands& operands) {
    const Wide angle = widened(operands.a);
    if (!angle.exceeds_two_to(small_angle_power)) {
        return {pack(unpack(operands.a)), 0, small_angle_clocks};
    }
    SeriesUnit unit;
    unit.spend(overhead::tangent);
    const auto [eighths, is_reflected] = unit.fold(unit.multiply(angle, two_over_pi.scaled(1)));
    const Wide ratio = unit.odd_series(eighths, tangent_series);
    if (!is_reflected) {
        return unit.finish(ratio, operands.range);
    }
    Outcome outcome = unit.finish(ratio.is_zero() ? angle : unit.divide(one, ratio), operands.range);
    // The pole is nearer than the next angle that the format can hold.
    if (!ratio.exceeds_two_to(angle.exponent - fraction_bits)) {
        outcome.flags |= overflow_bit;
    }
    return outcome;
}

Outcome arcsine(const Operands& operands) {
    const Wide x = widened(operands.a);
    if (x.exceeds_two_to(0)) {
        return {operands.a, operand_too_large, operands.range.least};
    }
    SeriesUnit unit;
    return unit.finish(unit.arcsine(x), operands.range);
}

Outcome arccosine(const Operands& operands) {
    const Wide x = widened(operands.a);
    if (x.exceeds_two_to(0)) {
        return {operands.a, operand_too_large, operands.range.least};
    }
    SeriesUnit unit;
    return unit.finish(unit.subtract(half_pi, unit.arcsine(x)), operands.range);
}

Outcome arctangent(const Operands& operands) {
    SeriesUnit unit;
    return unit.finish(unit.arctangent(widened(operands.a)), operands.range);
}

Outcome common_logarithm(const Operands& operands) {
    const Wide x = widened(operands.a);
    if (!is_positive(x)) {
        return {operands.a, negative_operand, refuse_logarithm_clocks};
    }
    SeriesUnit unit;
    return unit.finish(unit.multiply(unit.logarithm(x), log10_e), operands.range);
}

Outcome natural_logarithm(const Operands& operands) {
    const Wide x = widened(operands.a);
    if (!is_positive(x)) {
        return {operands.a, negative_operand, refuse_logarithm_clocks};
    }
    SeriesUnit unit;
    return unit.finish(unit.logarithm(x), operands.range);
}

Outcome exponential(const Operands& operands) {
    const Wide x = widened(operands.a);
    if (x.exceeds_two_to(greatest_exp_power)) {
        return {operands.a, operand_too_large, refuse_exponential_clocks};
    }
    SeriesUnit unit;
    return unit.finish(unit.exponential(x), operands.range);
}

Outcome power(const Operands& operands) {
    const Wide base = widened(operands.b);
    if (!is_positive(base)) {
        return {operands.b, negative_operand, operands.range.least};
    }
    SeriesUnit unit;
    const Wide x = unit.multiply(unit.logarithm(base), widened(operands.a));
    if (x.exceeds_two_to(greatest_exp_power)) {
        return {operands.b, operand_too_large, operands.range.least};
    }
    return unit.finish(unit.exponential(x), operands.range);
}

}  // namespace sprocket::am9511::derived
