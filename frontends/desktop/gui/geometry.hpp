#pragma once

#include <imgui.h>

#include <algorithm>
#include <cmath>

namespace sprocket::desktop {

inline ImVec2 operator+(ImVec2 one, ImVec2 other) {
    return {one.x + other.x, one.y + other.y};
}
inline ImVec2 operator-(ImVec2 one, ImVec2 other) {
    return {one.x - other.x, one.y - other.y};
}

/// Text and sprites are sharp only on whole pixels.
[[nodiscard]] inline ImVec2 whole(ImVec2 point) {
    return {std::floor(point.x), std::floor(point.y)};
}

/// The length of `count` things side by side.
[[nodiscard]] float times(auto count, float each) {
    return static_cast<float>(count) * each;
}

/// In the window's pixels.
struct Box {
    float left = 0;
    float top = 0;
    float right = 0;
    float bottom = 0;

    [[nodiscard]] static Box at(ImVec2 corner, ImVec2 size) {
        return {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
    }

    [[nodiscard]] float width() const { return right - left; }
    [[nodiscard]] float height() const { return bottom - top; }
    [[nodiscard]] ImVec2 corner() const { return {left, top}; }
    [[nodiscard]] ImVec2 far_corner() const { return {right, bottom}; }
    [[nodiscard]] ImVec2 size() const { return {width(), height()}; }
    [[nodiscard]] ImVec2 middle() const { return whole({(left + right) / 2, (top + bottom) / 2}); }
    [[nodiscard]] bool contains(ImVec2 point) const {
        return point.x >= left && point.x < right && point.y >= top && point.y < bottom;
    }
    [[nodiscard]] Box inset(float across, float down) const {
        return {left + across, top + down, right - across, bottom - down};
    }

    // These cut a strip off, and give it.
    Box take_top(float length) {
        top += length;
        return {left, top - length, right, top};
    }
    Box take_bottom(float length) {
        bottom -= length;
        return {left, bottom, right, bottom + length};
    }
    Box take_left(float length) {
        left += length;
        return {left - length, top, left, bottom};
    }
    Box take_right(float length) {
        right -= length;
        return {right, top, right + length, bottom};
    }
};

}  // namespace sprocket::desktop
