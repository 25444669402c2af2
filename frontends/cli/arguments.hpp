#pragma once

#include <optional>
#include <string>

#include "cpu/instruction_set.hpp"
#include "devices/media/files.hpp"

namespace sprocket::cli {

/// Bare digits are in `radix`; "0x" makes them hexadecimal, and a trailing point decimal.
[[nodiscard]] std::optional<std::int64_t> parse_number(std::string_view text, int radix);

struct FileAtAddress {
    File file;
    std::optional<Address> address;
};

/// Reads FILE[@ADDRESS]. A file whose name really has an '@' wins.
[[nodiscard]] FileAtAddress read_file_at(const std::string& argument, int radix);

/// A number from `least` to `most`, whatever the locale. `expected` completes the error message.
[[nodiscard]] double parse_real(std::string_view option, const std::string& text, double least, double most,
                                std::string_view expected);

}  // namespace sprocket::cli
