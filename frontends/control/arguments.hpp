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

}  // namespace sprocket::control
