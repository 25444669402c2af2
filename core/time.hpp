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
        if (denominator_ == 1) {
            return Time{cycle * numerator_};
        }
        std::int64_t product = 0;
        return __builtin_mul_overflow(cycle, numerator_, &product) ? distant_time_of(cycle)
                                                                   : Time{by_denominator_(product)};
    }

    /// The first cycle that begins at `time` or later.
    [[nodiscard]] Cycle first_cycle_from(Time time) const {
        std::int64_t product = 0;
        if (__builtin_mul_overflow(time.count(), denominator_, &product)) {
            return first_distant_cycle_from(time);
        }
        const Cycle whole = by_numerator_(product);
        return whole + (whole * numerator_ != product ? 1 : 0);
    }

private:
    __extension__ using Wide = __int128;

    /// Divides exactly, by multiplying. A host's division takes several times as long.
    class Divider {
    public:
        explicit Divider(std::int64_t divisor = 1)
            : divisor_(divisor), reciprocal_(~std::uint64_t{0} / static_cast<std::uint64_t>(divisor)) {}

        [[nodiscard]] std::int64_t operator()(std::int64_t dividend) const {
            if (dividend < 0) [[unlikely]] {
                return dividend / divisor_;
            }
            const auto nearly = static_cast<std::int64_t>(
                Wide{static_cast<std::uint64_t>(dividend)} * reciprocal_ >> 64);  // At most one short.
            return nearly + (dividend - nearly * divisor_ >= divisor_ ? 1 : 0);
        }

    private:
        std::int64_t divisor_;
        std::uint64_t reciprocal_;
    };

    [[nodiscard]] Time distant_time_of(Cycle cycle) const;
    [[nodiscard]] Cycle first_distant_cycle_from(Time time) const;
    void reduce();

    // The period in nanoseconds.
    std::int64_t numerator_;
    std::int64_t denominator_;
    Divider by_numerator_;
    Divider by_denominator_;
};

}  // namespace sprocket
