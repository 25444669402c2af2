#include "core/time.hpp"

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
    by_numerator_ = Divider(numerator_);
    by_denominator_ = Divider(denominator_);
}

}  // namespace sprocket
