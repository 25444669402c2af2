#pragma once

#include <chrono>
#include <cstdint>

namespace sprocket {

/// Emulated time since power-on. 63 bits of nanoseconds last 292 years.
using Time = std::chrono::nanoseconds;
inline constexpr Time never = Time::max();

using Seconds = std::chrono::duration<double>;
/// The longest that a user may ask a run to last.
inline constexpr double most_seconds = 1e9;

/// A count of one clock's periods since power-on.
using Cycle = std::int64_t;

/// Converts between cycles and time. The period is an exact fraction, and every edge is computed from
/// power-on and cut to a whole nanosecond, so a clock never drifts.
class Clock {
public:
    /// A clock that makes `cycles` periods in `seconds`: at most one a nanosecond.
    explicit Clock(std::int64_t cycles, std::int64_t seconds = 1);

    [[nodiscard]] Clock divided_by(std::int64_t divisor) const;

    /// When `cycle` begins.
    [[nodiscard]] Time time_of(Cycle cycle) const {
        if (static_cast<std::uint64_t>(cycle) >= near_cycles_) [[unlikely]] {
            return distant_time_of(cycle);
        }
        return Time{cycle * whole_period_ + part_of(cycle, rest_of_period_)};
    }

    /// The first cycle that begins at `time` or later.
    [[nodiscard]] Cycle first_cycle_from(Time time) const {
        if (static_cast<std::uint64_t>(time.count()) - 1 >= near_nanoseconds_) [[unlikely]] {
            return first_distant_cycle_from(time);
        }
        return part_of(time.count(), just_under_rate_) + 1;
    }

private:
    /// In units of 2^-64.
    using Fraction = std::uint64_t;
    __extension__ using Wide = __int128;

    [[nodiscard]] static std::int64_t part_of(std::int64_t count, Fraction fraction) {
        return static_cast<std::int64_t>(Wide{static_cast<std::uint64_t>(count)} * fraction >> 64);
    }
    [[nodiscard]] Time distant_time_of(Cycle cycle) const;
    [[nodiscard]] Cycle first_distant_cycle_from(Time time) const;
    void reduce();

    // The period in nanoseconds.
    std::int64_t numerator_;
    std::int64_t denominator_;

    // The same, to multiply by, since a host divides slowly. Each fraction is out by at most one unit. Within
    // the two bounds, the sum of those errors is too small to change a result.
    std::int64_t whole_period_ = 0;
    Fraction rest_of_period_ = 0;
    Fraction just_under_rate_ = 0;
    std::uint64_t near_cycles_ = 0;
    std::uint64_t near_nanoseconds_ = 0;
};

}  // namespace sprocket
