#pragma once

#include "core/word.hpp"
#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

/// Bytes for the DMA bus.
struct Segment {
    Address address = 0;
    Bytes bytes{};
};

/// Low byte first.
void append_number(Bytes& bytes, std::uint64_t number, unsigned length);

/// What a slave's RAM and operand RAM must hold to run its share. `slave` counts from 0.
[[nodiscard]] std::vector<Segment> slave_image(const Plan& plan, std::size_t slave);

}  // namespace sprocket::preps
