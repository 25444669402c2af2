#pragma once

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

namespace sprocket {

// The hexadecimal dump of the NASCOM's monitors, known as .nas. docs/formats.md gives the layout.

/// Whether the file starts as a dump does. If its name says so too, less of it need be right.
[[nodiscard]] bool looks_like_nas_dump(const File& file, bool is_named_so);

[[nodiscard]] Image read_nas_dump(const File& file);
/// The start address is lost.
[[nodiscard]] Bytes write_nas_dump(const Image& image);

/// The dump as a tape that the L command of NASBUG T2 and T4, B-BUG and NAS-SYS 1 all take. L wants eight
/// bytes on every line, so a stretch of fewer is filled up with zeros.
[[nodiscard]] Bytes nas_dump_tape(const Image& image);

}  // namespace sprocket
