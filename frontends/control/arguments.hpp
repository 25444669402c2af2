#pragma once

#include <optional>
#include <string>

#include "cpu/instruction_set.hpp"
#include "devices/media/files.hpp"

namespace sprocket::control {

struct FileAtAddress {
    File file;
    std::optional<Address> address;
};

/// Reads FILE[@ADDRESS]. A file whose name really has an '@' wins.
[[nodiscard]] FileAtAddress read_file_at(const std::string& argument, int radix);
/// FILE[@DRIVE]. The drive is empty if none is named.
[[nodiscard]] std::pair<std::string, std::string> split_drive(const std::string& argument);

}  // namespace sprocket::control
