#include "devices/nascom/keys.hpp"

#include <array>
#include <string_view>

namespace sprocket::nascom {
namespace {

using Matrix = std::array<std::string_view, key_rows>;

// By row, from bit 0. '~' stands for nothing. The monitors take '@' only with SHIFT.
constexpr char no_key = '~';
constexpr Matrix plain_keys{"\b\r-~~~", "HB5FXT", "JN6DZY", "KM7ESU", "L,8WAI", ";.93QO", ":/021P", "GV4C R"};
constexpr Matrix shifted_keys{"\f\x1B=~~@", "hb%fxt", "jn&dzy",  "km'esu",
                              "l<(wai",     "+>)#qo", "*?^\"!p", "gv$c~r"};

std::optional<Key> find_key(const Matrix& matrix, std::uint8_t code) {
    for (unsigned row = 0; row < key_rows && code != no_key; ++row) {
        if (const std::size_t bit = matrix[row].find(static_cast<char>(code));
            bit != std::string_view::npos) {
            return Key{row, static_cast<unsigned>(bit)};
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Chord> chord_for(std::uint8_t code) {
    constexpr std::uint8_t control_bit = 0x40;
    if (const std::optional<Key> key = find_key(plain_keys, code)) {
        return Chord{*key};
    }
    if (const std::optional<Key> key = find_key(shifted_keys, code)) {
        return Chord{.key = *key, .with_shift = true};
    }
    const std::optional<Key> letter = code < ' ' ? find_key(plain_keys, code | control_bit) : std::nullopt;
    return letter ? std::optional(Chord{.key = *letter, .with_at = true}) : std::nullopt;
}

}  // namespace sprocket::nascom
