#pragma once

#include "core/interface.hpp"
#include "core/word.hpp"

namespace sprocket {

/// A part that reads paper tape. A tape is a byte for each frame, with track 1 as the lowest bit.
class TapeSlot : public Interface {
public:
    /// What is put in track 8 of a plain text file.
    enum class TextParity : std::uint8_t { even, mark, none };

    [[nodiscard]] virtual TextParity text_parity() const { return TextParity::none; }
    /// Replaces any tape that is there; the new one is at its first frame.
    virtual void mount(Bytes tape) = 0;
    /// Empty if there is none.
    [[nodiscard]] virtual const Bytes& tape() const = 0;
    /// How many of its frames have been read.
    [[nodiscard]] virtual std::size_t position() const = 0;
};

/// A part that punches paper tape.
class TapePunch : public Interface {
public:
    /// The punch runs out of tape after this many frames.
    static constexpr std::size_t roll_length = std::size_t{16} << 20;

    [[nodiscard]] virtual bool is_fitted() const { return true; }
    [[nodiscard]] virtual const Bytes& punched() const = 0;
    virtual void tear_off() = 0;
};

}  // namespace sprocket
