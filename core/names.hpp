#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sprocket {

/// Folds ASCII letters alone, whatever the host's locale.
[[nodiscard]] constexpr char upper_case(char letter) {
    return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}
[[nodiscard]] std::string upper_case(std::string_view text);

[[nodiscard]] std::string_view trimmed(std::string_view text);

[[nodiscard]] std::string replaced(std::string_view text, char mark, std::string_view replacement);

/// The parts of `text` between any of `separators`, without the empty ones.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, std::string_view separators = " \t");

/// The value of `digits`, if that is all that it holds and it fits.
[[nodiscard]] std::optional<std::int64_t> parse_digits(std::string_view digits, int radix);

/// Bare digits are in `radix`; "0x" makes them hexadecimal, and a trailing point decimal.
[[nodiscard]] std::optional<std::int64_t> parse_number(std::string_view text, int radix);

/// A decimal number from `least` to `most`, whatever the locale.
[[nodiscard]] std::optional<double> parse_real(std::string_view text, double least, double most);

/// The end of a message about a mistyped name: "; did you mean 'x'?", a short list of choices, or nothing.
[[nodiscard]] std::string suggestion(std::string_view typed, const std::vector<std::string>& known);

/// The same, among the names that `name_of` gives for `items`.
template <typename Items, typename NameOf>
[[nodiscard]] std::string suggestion(std::string_view typed, const Items& items, NameOf name_of) {
    std::vector<std::string> known;
    known.reserve(std::size(items));
    for (const auto& item : items) {
        known.emplace_back(name_of(item));
    }
    return suggestion(typed, known);
}

}  // namespace sprocket
