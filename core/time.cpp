#include "core/time.hpp"

#include <limits>
#include <numeric>

namespace sprocket {

Clock::Clock(std::int64_t cycles, std::int64_t seconds)
    : numerator_(seconds * std::nano::den), denominator_(cycles) {
    reduce();
}

Clock Clock::divided_by(std::int64_t divisor) const {
    Clock slower = *this;
    slower.numerator_ *= divisor;
    slower.reduce();
    return slower;
}

Cycle Clock::first_distant_cycle_from(Time time) const {
    return static_cast<Cycle>((Wide{time.count()} * denominator_ + numerator_ - 1) / numerator_);
}

Time Clock::distant_time_of(Cycle cycle) const {
    return Time{static_cast<std::int64_t>(Wide{cycle} * numerator_ / denominator_)};
}

void Clock::reduce() {
    const std::int64_t common = std::gcd(numerator_, denominator_);
    numerator_ /= common;
    denominator_ /= common;

    constexpr Wide one = Wide{1} << 64;
    whole_period_ = numerator_ / denominator_;
    rest_of_period_ =
        static_cast<Fraction>((numerator_ % denominator_ * one + denominator_ - 1) / denominator_);
    just_under_rate_ = static_cast<Fraction>((denominator_ * one - 1) / numerator_);
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    near_cycles_ = most / std::max(denominator_, whole_period_ + 1);
    near_nanoseconds_ = most / numerator_;
}

}  // namespace sprocket
