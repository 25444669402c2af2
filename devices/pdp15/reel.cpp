#include "devices/pdp15/reel.hpp"

#include <algorithm>
#include <cstdlib>

namespace sprocket {
namespace {

using std::chrono::microseconds;

// In these units a stop takes 110 ms and a start 82.5, which are estimates. A tape that is turned round is so
// back at speed before the place where it was told to turn, as DEC's handlers expect.
constexpr std::int64_t full_speed = 330'000;
constexpr std::int64_t braking = 3;
constexpr std::int64_t pull = 4;
/// Distances are doubled, which keeps those of a steady acceleration whole.
constexpr std::int64_t word_length = 2 * full_speed * (Reel::word_time / microseconds{1});
/// Long enough to run off any reel, and short enough not to overflow.
constexpr std::int64_t longest_run = 1'000'000'000;

}  // namespace

void Reel::thread(std::int64_t place, std::int64_t length) {
    start_ = {0, place * word_length, 0};
    direction_ = 0;
    length_ = length;
}

void Reel::drive(int direction, Time now) {
    if (direction != direction_) {
        start_ = at(now);
        direction_ = direction;
    }
}

Reel::Motion Reel::settle(std::int64_t microseconds) const {
    Motion motion = start_;
    const auto change_speed = [&](std::int64_t target, std::int64_t rate) {
        const std::int64_t needed = std::abs(target - motion.speed) / rate;
        const std::int64_t time = std::min(needed, microseconds - motion.microseconds);
        const std::int64_t speed =
            time == needed ? target : motion.speed + (target > motion.speed ? rate : -rate) * time;
        motion = {motion.microseconds + time, motion.position + (motion.speed + speed) * time, speed};
    };
    if (motion.speed * direction_ <= 0) {
        change_speed(0, braking);
    }
    if (motion.speed * direction_ >= 0 && direction_ != 0) {
        change_speed(direction_ * full_speed, pull);
    }
    return motion;
}

Reel::Motion Reel::at(Time now) const {
    const std::int64_t wanted = std::max(now / microseconds{1}, start_.microseconds);
    const Motion settled = settle(wanted);
    const std::int64_t free =
        settled.position + 2 * settled.speed * std::min(wanted - settled.microseconds, longest_run);
    const std::int64_t held =
        std::clamp<std::int64_t>(free, 0, length_ * word_length);  // It never leaves the reel.
    return {wanted, held, held == free ? settled.speed : 0};
}

std::int64_t Reel::place(Time now) const {
    return (at(now).position - (direction_ < 0 ? 1 : 0)) / word_length;
}

bool Reel::is_moving(Time now) const {
    return at(now).speed != 0;
}

Time Reel::steady_from() const {
    return microseconds{settle(start_.microseconds + longest_run).microseconds};
}

Time Reel::time_past(std::int64_t place) const {
    const Motion steady = settle(start_.microseconds + longest_run);
    const std::int64_t distance =
        direction_ > 0 ? (place + 1) * word_length - steady.position : steady.position - place * word_length;
    return microseconds{steady.microseconds + (distance + 2 * full_speed - 1) / (2 * full_speed)};
}

void Reel::serialize(Archive archive) {
    constexpr std::int64_t longest_tape = 1 << 20;
    archive.field("length", length_, longest_tape);
    archive.field("since", start_.microseconds, never / microseconds{2});
    archive.field("position", start_.position, length_ * word_length);
    // Fields have no sign.
    std::int64_t speed = start_.speed + full_speed;
    int direction = direction_ + 1;
    archive.field("speed", speed, 2 * full_speed);
    archive.field("direction", direction, 2);
    start_.speed = speed - full_speed;
    direction_ = direction - 1;
}

}  // namespace sprocket
