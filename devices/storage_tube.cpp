#include "devices/storage_tube.hpp"

#include <algorithm>

namespace sprocket {

StorageTube::StorageTube(Settings& settings)
    : rows_(static_cast<unsigned>(settings.integer("rows", 256, side, side))),
      erase_time_(std::chrono::milliseconds{settings.integer("erase_ms", 1, 10'000, 500)}) {}

StorageTube* StorageTube::at_end_of(const Output& beam) {
    for (const Output::Wire& wire : beam.wires()) {
        if (auto* const tube = dynamic_cast<StorageTube*>(&wire.input->owner())) {
            return tube;
        }
    }
    return nullptr;
}

void StorageTube::write(Dot dot, Time now) {
    ++changes_;
    while (!glows_.empty() && (glows_.size() == most_glows || now - glows_.front().since > glow_time)) {
        glows_.pop_front();
    }
    if (dot.x >= side || dot.y >= rows_) {
        return;
    }
    glows_.push_back({dot, now});
    if (dot.is_stored && now >= erase_ends_) {
        stored_.resize(side * side / 8);
        stored_[(dot.y * side + dot.x) / 8] |= static_cast<std::uint8_t>(1U << dot.x % 8);
    }
}

Time StorageTube::erase(Time now) {
    ++changes_;
    stored_.clear();
    glows_.clear();
    return erase_ends_ = now + erase_time_;
}

bool StorageTube::is_fading() const {
    return system_time() < erase_ends_ ||
           (!glows_.empty() && system_time() - glows_.back().since < glow_time);
}

/// A glow is eight bytes: its age at the latest in nanoseconds, then x, y and whether it stores.
void StorageTube::serialize(Archive& archive) {
    constexpr std::size_t glow_bytes = 8;
    Time latest = glows_.empty() ? Time{} : glows_.back().since;
    Bytes glows;
    for (const auto& [dot, since] : glows_) {
        const std::uint64_t packed = static_cast<std::uint64_t>((latest - since).count()) |
                                     std::uint64_t{dot.x + side * (dot.y + side * as_bit(dot.is_stored))}
                                         << 32;
        for (std::size_t byte = 0; byte < glow_bytes; ++byte) {
            glows.push_back(static_cast<std::uint8_t>(packed >> 8 * byte));
        }
    }
    Bytes stored = stored_;
    archive.field("stored", stored);
    archive.field("glows", glows);
    archive.field("latest", latest);
    archive.field("erase_ends", erase_ends_);
    archive.field("changes", changes_, std::numeric_limits<std::int64_t>::max() / 2);
    if (!archive.is_loading()) {
        return;
    }
    if ((!stored.empty() && stored.size() != side * side / 8) || glows.size() > most_glows * glow_bytes) {
        archive.refuse("stored");
    }
    stored_ = std::move(stored);
    glows_.clear();
    for (std::size_t start = 0; start + glow_bytes <= glows.size(); start += glow_bytes) {
        std::uint64_t packed = 0;
        for (std::size_t byte = 0; byte < glow_bytes; ++byte) {
            packed |= std::uint64_t{glows[start + byte]} << 8 * byte;
        }
        const std::uint64_t place = packed >> 32;
        glows_.push_back({{static_cast<std::uint16_t>(place % side),
                           static_cast<std::uint16_t>(place / side % side), place / side / side != 0},
                          latest - Time{packed & low_bits(32)}});
    }
}

}  // namespace sprocket
