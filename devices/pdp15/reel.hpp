#pragma once

#include "core/state.hpp"

namespace sprocket {

/// The motion of a DECtape, which takes time to start and to stop. Places are in words from the start of the
/// reel. The arithmetic is in integers and whole microseconds.
class Reel {
public:
    static constexpr Time word_time = std::chrono::microseconds{200};

    /// Puts it at rest at `place`, on a tape of `length`.
    void thread(std::int64_t place, std::int64_t length);
    /// `direction` is 1, -1 or, to stop, 0.
    void drive(int direction, Time now);

    [[nodiscard]] int direction() const { return direction_; }
    /// The word under the head.
    [[nodiscard]] std::int64_t place(Time now) const;
    [[nodiscard]] bool is_moving(Time now) const;
    /// When it has reached its full speed, or has come to rest.
    [[nodiscard]] Time steady_from() const;
    /// When the head will have passed over the whole word at `place`, which it meets at full speed.
    [[nodiscard]] Time time_past(std::int64_t place) const;

    void serialize(Archive archive);

private:
    struct Motion {
        std::int64_t microseconds = 0;
        std::int64_t position = 0;
        std::int64_t speed = 0;
    };

    /// When it has done with braking and speeding up, or at `microseconds` if that is sooner.
    [[nodiscard]] Motion settle(std::int64_t microseconds) const;
    [[nodiscard]] Motion at(Time now) const;

    Motion start_;
    int direction_ = 0;
    std::int64_t length_ = 0;
};

}  // namespace sprocket
