#pragma once

#include <deque>

#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/display.hpp"

namespace sprocket {

/// A direct-view storage tube, such as Tektronix's 611. It has no protocol: what drives it puts down each
/// point, and can erase only the whole face. One wire to `beam` stands for all its leads.
class StorageTube final : public Part, public Display {
public:
    static constexpr unsigned side = 1024;
    /// The natural size of its picture.
    static constexpr int picture_width = 1120;
    static constexpr int picture_height = 880;

    /// From the bottom left. A point that is not stored is written too weakly to stay.
    struct Dot {
        std::uint16_t x = 0;
        std::uint16_t y = 0;
        bool is_stored = true;
    };

    explicit StorageTube(Settings& settings);
    /// Null if the wire leads to none.
    [[nodiscard]] static StorageTube* at_end_of(const Output& beam);

    /// Nothing is stored during an erase.
    void write(Dot dot, Time now);
    /// Gives the time at which it will be over.
    Time erase(Time now);

    [[nodiscard]] bool is_stored(unsigned x, unsigned y) const {
        return !stored_.empty() && (stored_[(y * side + x) / 8] >> x % 8 & 1) != 0;
    }
    /// Whether the picture still changes by itself.
    [[nodiscard]] bool is_fading() const;
    /// Goes up with each point and erase.
    [[nodiscard]] std::int64_t changes() const { return changes_; }

    [[nodiscard]] Picture picture() const override { return picture(1); }
    /// At a share of its natural size.
    [[nodiscard]] Picture picture(double scale) const;
    /// The nearest address, if `point` of the natural picture is on the face.
    [[nodiscard]] std::optional<Dot> dot_at(Point point) const;

    void serialize(Archive& archive) override;

private:
    struct Glow {
        Dot dot;
        Time since;
    };
    static constexpr Time glow_time = std::chrono::milliseconds{60};
    static constexpr std::size_t most_glows = 4096;

    [[nodiscard]] Point point_of(double x, double y) const;
    [[nodiscard]] std::vector<Polyline> stored_lines(double scale) const;
    void add_glows(Picture& picture, double scale) const;

    /// The addresses that the face is high.
    unsigned rows_;
    Time erase_time_;
    Input beam_{*this, "beam"};
    /// A bit for each address, or empty if the face is blank.
    Bytes stored_;
    std::deque<Glow> glows_;
    Time erase_ends_{};
    std::int64_t changes_ = 0;
};

}  // namespace sprocket
