#pragma once

#include <optional>

#include "devices/media/files.hpp"

namespace sprocket {

/// What the assembler adds to an image's name for its symbols.
inline constexpr std::string_view symbol_file_ending = ".sym";
/// It holds the source, and a line for each statement.
inline constexpr SizeLimit symbol_file_limit{64 * mebibyte, "a symbol file"};

/// The symbols of a program that a machine has been given. Only the debugger reads the file.
struct SymbolFile {
    File file;
    /// The part's name.
    std::string cpu;
    /// Where the program was put, if it is relocatable.
    Address base = 0;
    /// Of the image that was really loaded, if that is known.
    std::optional<std::uint32_t> image_checksum{};
};

/// Those of the built-in program that `image` is a copy of, or else those beside it.
[[nodiscard]] std::optional<SymbolFile> find_symbols(const File& image, const std::string& cpu,
                                                     Address base = 0);

}  // namespace sprocket
