#pragma once

#include <cstdint>
#include <optional>

namespace sprocket::nascom {

/// A place in the keyboard's matrix.
struct Key {
    unsigned row;
    unsigned bit;

    bool operator==(const Key&) const = default;
};

inline constexpr unsigned key_rows = 8;
inline constexpr Key shift_key{0, 4};
/// The later monitors take '@', held down, for a control key.
inline constexpr Key at_key{0, 5};

/// A key, and what is held down with it.
struct Chord {
    Key key;
    bool with_shift = false;
    bool with_at = false;
};

/// The keys for an ASCII code, as the keytops and the monitors have them. A small letter is its capital with
/// SHIFT.
[[nodiscard]] std::optional<Chord> chord_for(std::uint8_t code);

}  // namespace sprocket::nascom
