#pragma once

#include <filesystem>

#include "core/word.hpp"
#include "devices/media/raster.hpp"

namespace sprocket {

enum class PictureFormat { png, svg };

/// The format that the name's ending asks for, in any case.
[[nodiscard]] PictureFormat picture_format_for_name(const std::filesystem::path& path);

/// The same picture always gives the same bytes.
[[nodiscard]] Bytes encode_picture(const Picture& picture, PictureFormat format);
[[nodiscard]] Bytes encode_png(const Raster& raster);

}  // namespace sprocket
