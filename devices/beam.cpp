#include "devices/beam.hpp"

#include <bit>
#include <cstring>

namespace sprocket {

static_assert(std::endian::native == std::endian::little, "Moves are saved low byte first.");

void BeamTrail::serialize(Archive& archive) {
    archive.field("latest", latest_);
    archive.field("count", count_, std::int64_t{1} << 62);
    const auto* const first = reinterpret_cast<const std::uint8_t*>(words_.data());
    Bytes moves(first, first + sizeof(words_));
    archive.field("moves", moves);
    if (moves.size() != sizeof(words_)) {
        archive.refuse("moves");
    }
    if (archive.is_loading()) {
        std::memcpy(words_.data(), moves.data(), moves.size());
    }
}

}  // namespace sprocket
