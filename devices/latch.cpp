#include "devices/latch.hpp"

#include <fmt/core.h>

namespace sprocket {

Latch::Latch(Settings& settings) {
    const std::int64_t count = settings.integer("bits", 1, 32, 8);
    for (int bit = 0; bit < count; ++bit) {
        bits_.emplace_back(*this, fmt::format("q{}", bit));
    }
}

void Latch::write(Address /*offset*/, Word value, Time now) {
    for (std::size_t bit = 0; bit < bits_.size(); ++bit) {
        bits_[bit].drive((value >> bit & 1) != 0, now);
    }
}

Word Latch::peek(Address /*offset*/) const {
    Word value = 0;
    for (std::size_t bit = 0; bit < bits_.size(); ++bit) {
        value |= as_bit(bits_[bit].level()) << bit;
    }
    return value;
}

}  // namespace sprocket
