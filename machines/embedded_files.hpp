#pragma once

#include <span>
#include <string_view>

namespace sprocket {

struct EmbeddedFile {
    /// "machines/NAME.toml", "programs/NAME", "symbols/NAME", or "roms/" and a path.
    std::string_view name;
    std::string_view bytes;
};

/// The build generates the definition.
[[nodiscard]] std::span<const EmbeddedFile> embedded_files();

}  // namespace sprocket
