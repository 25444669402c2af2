#include "devices/beam.hpp"

#include <bit>
#include <cstring>

#include "core/error.hpp"
#include "core/part.hpp"

namespace sprocket {

static_assert(std::endian::native == std::endian::little, "Moves are saved low byte first.");

std::vector<BeamTrail*> BeamSource::attach_tubes(const Output& beam, const BeamDrive& drive,
                                                 const std::string& place) {
    std::vector<BeamTrail*> trails;
    for (const auto& [input] : beam.wires()) {
        auto* const target = dynamic_cast<BeamTarget*>(&input->owner());
        if (target == nullptr) {
            throw Error("{}: '{}.beam' can be wired only to an oscilloscope, not to '{}.{}'", place,
                        beam.owner().name(), input->owner().name(), input->name());
        }
        trails.push_back(&target->attach(drive));
    }
    return trails;
}

std::optional<Spot> BeamTrail::latest_spot() const {
    std::optional<Spot> latest;
    trace_back([&](Spot spot, Time /*time*/) {
        latest = spot;
        return false;
    });
    return latest;
}

void BeamTrail::serialize(Archive& archive) {
    archive.field("latest", latest_);
    archive.count("count", count_);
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
