#include "devices/media/picture_file.hpp"

#include <stb/stb_image_write.h>

#include <new>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/files.hpp"
#include "devices/media/svg.hpp"

namespace sprocket {
namespace {

void append_to_file(void* context, void* data, int size) {
    Bytes& file = *static_cast<Bytes*>(context);
    const auto* const bytes = static_cast<const std::uint8_t*>(data);
    file.insert(file.end(), bytes, bytes + size);
}

}  // namespace

Bytes encode_png(const Raster& raster) {
    Bytes file;
    if (stbi_write_png_to_func(append_to_file, &file, raster.width, raster.height, Raster::bytes_per_pixel,
                               raster.pixels.data(), raster.width * Raster::bytes_per_pixel) == 0) {
        throw std::bad_alloc();  // It fails for no other reason.
    }
    return file;
}

PictureFormat picture_format_for_name(const std::filesystem::path& path) {
    const std::string ending = upper_case(path.extension().string());
    if (ending == ".PNG") {
        return PictureFormat::png;
    }
    if (ending == ".SVG") {
        return PictureFormat::svg;
    }
    throw Error("{}: the name's ending picks the picture's format: use .png or .svg", path.string());
}

Bytes encode_picture(const Picture& picture, PictureFormat format) {
    return format == PictureFormat::png ? encode_png(rasterize(picture)) : to_bytes(to_svg(picture));
}

}  // namespace sprocket
