#pragma once

#include "devices/media/image_file.hpp"
#include "machines/machine.hpp"

namespace sprocket {

/// What an operator puts in the reader, and on the address switches, before pressing READ IN.
struct ReadIn {
    Bytes frames;
    Address address;
};

/// A tape that has no loader gets Sprocket's in front. With no `address`, a loader goes in the lowest bank
/// whose end the program leaves free. Throws if the tape is damaged, or does not fit.
[[nodiscard]] ReadIn read_in_for(const Machine& machine, const File& tape, std::optional<Address> address);

/// As `encode_image`, but an absolute tape has its loader.
[[nodiscard]] Bytes encode_program(const Image& image, Format format);

}  // namespace sprocket
