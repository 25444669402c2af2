#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/word.hpp"

namespace sprocket {

/// ASCII as a teletype punched it: with leader or trailer, or with track 8 in use.
struct PunchedText {
    /// Without track 8, blank tape, rubouts, the codes that work a punch, and any junk after the trailer.
    std::string text;
    /// "even", "odd", "mark" or "no".
    std::string_view parity;
};

/// Nothing if it is a binary tape, or an ordinary text file.
[[nodiscard]] std::optional<PunchedText> read_punched_text(std::span<const std::uint8_t> frames);

/// Whether so many frames have track 8 that they cannot be accented letters.
[[nodiscard]] bool has_parity(std::span<const std::uint8_t> frames);

}  // namespace sprocket
