#include "devices/nascom/video.hpp"

#include <algorithm>
#include <span>

#include "devices/nascom/screen_picture.hpp"

namespace sprocket {
namespace {

constexpr Address bytes_per_row = 64;
constexpr Address left_margin = 10;

/// After this long without a write, the screen has settled.
constexpr Time settling_time = std::chrono::milliseconds{10};
/// One that never settles is read this often.
constexpr Time reading_interval = std::chrono::milliseconds{200};

}  // namespace

bool NascomVideo::deposit(Address offset, Word value) {
    ram_[offset] = static_cast<std::uint8_t>(value);
    if (const Address column = offset % bytes_per_row - left_margin; column < nascom::screen_columns) {
        const Address row = (offset / bytes_per_row + 1) % nascom::screen_rows;
        transcript_.write(static_cast<int>(row * nascom::screen_columns + column), ram_[offset]);
    }
    return true;
}

void NascomVideo::write(Address offset, Word value, Time now) {
    deposit(offset, value);
    last_write_ = now;
    if (!glance_.is_set()) {
        last_told_ = now;
        glance_.set(now + settling_time);
    }
}

void NascomVideo::glance(Time now) {
    if (now - last_write_ >= settling_time) {
        transcript_.settle();
        return;
    }
    if (now - last_told_ >= reading_interval) {
        last_told_ = now;
        transcript_.catch_up();
    }
    glance_.set(last_write_ + settling_time);
}

const std::byte* NascomVideo::cells_to_read() const {
    return std::as_bytes(std::span(ram_)).data();
}

Picture NascomVideo::picture() const {
    return nascom::screen_picture(screen());
}

std::vector<std::string> NascomVideo::lines() const {
    std::vector<std::string> rows;
    rows.reserve(nascom::screen_rows);
    for (int row = 0; row < nascom::screen_rows; ++row) {
        rows.push_back(nascom::text_of_row(screen(), row));
    }
    return rows;
}

void NascomVideo::serialize(Archive& archive) {
    Bytes cells(ram_.begin(), ram_.end());
    archive.field("cells", cells);
    if (cells.size() != ram_.size()) {
        archive.refuse("cells");
    }
    std::ranges::copy(cells, ram_.begin());
    transcript_.serialize(archive.group("transcript"));
    archive.field("last_write", last_write_);
    archive.field("last_told", last_told_);
}

}  // namespace sprocket
