#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "devices/media/files.hpp"

namespace sprocket {

/// The one reader of text. It takes UTF-8 with or without a mark, UTF-16, Windows-1252 and punched tape, with
/// any line ends, and drops a closing control-Z. It gives UTF-8 in which every line end is '\n'.
[[nodiscard]] std::string decode_text(const File& file, std::size_t first_line = 1);

/// CP/M kept whole sectors, and left whatever was in its buffer after the control-Z.
[[nodiscard]] std::string_view without_last_sectors_junk(std::string_view bytes);

/// With or without a mark.
[[nodiscard]] bool is_utf16(std::span<const std::uint8_t> bytes);
[[nodiscard]] bool is_utf8(std::string_view text);

/// Removes the first line from decoded `text`, and gives it without its end.
std::string_view take_line(std::string_view& text);
/// The lines of decoded text, without their ends.
[[nodiscard]] std::vector<std::string_view> lines_of(std::string_view text);

/// Removes the first character from UTF-8 `text` and gives it. A malformed byte gives U+FFFD.
char32_t take_character(std::string_view& text);
[[nodiscard]] std::string to_utf8(char32_t character);

/// The plain character for a typographic quote, dash or space, or for a teletype's arrow; any other character
/// is itself.
[[nodiscard]] char32_t plain_form(char32_t character);
/// `text` with every character in its plain form.
[[nodiscard]] std::string plain_form(std::string_view text);

/// `text` as sound UTF-8 that cannot work a terminal. Malformed bytes, control codes other than `allowed`,
/// and the marks that reorder a line are spelt out, as in "\x1B".
[[nodiscard]] std::string printable(std::string_view text, std::string_view allowed = "\n\t");

/// A character for a message, as in "'é' (U+00E9)". It never holds a control code.
[[nodiscard]] std::string describe(char32_t character);

}  // namespace sprocket
