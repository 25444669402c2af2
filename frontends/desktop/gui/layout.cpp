#include "frontends/desktop/gui/layout.hpp"

#include <numeric>

#include "core/names.hpp"

namespace sprocket::desktop {
namespace {

float sum_of(const std::vector<float>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0F);
}

std::vector<float> weights_of(std::span<const Share> shares, const Choices& choices) {
    std::vector<float> weights;
    for (const Share& share : shares) {
        const auto stored = choices.find("size " + share.name);
        const std::optional<double> weight =
            stored != choices.end() ? parse_real(stored->second, 0.01, 1e6) : std::nullopt;
        weights.push_back(static_cast<float>(weight.value_or(share.usual_weight)));
    }
    return weights;
}

/// By weight, except that a part which would be too short takes from those that have length to spare.
std::vector<float> lengths_of(std::span<const Share> shares, const std::vector<float>& weights, float room) {
    std::vector<float> lengths;
    std::vector<float> spare;
    for (std::size_t index = 0; index < shares.size(); ++index) {
        const float least = std::min(px(shares[index].least_length), room / times(shares.size(), 1));
        lengths.push_back(least);
        spare.push_back(std::max(room * weights[index] / sum_of(weights) - least, 0.001F));
    }
    const float rest = (room - sum_of(lengths)) / sum_of(spare);
    for (std::size_t index = 0; index < shares.size(); ++index) {
        lengths[index] = std::round(lengths[index] + spare[index] * rest);
    }
    return lengths;
}

/// Gives how far the pointer has pulled it.
float drag_splitter(const std::string& name, const Box& gap, Axis axis) {
    ImGui::SetCursorScreenPos(gap.corner());
    ImGui::InvisibleButton(name.c_str(), {std::max(gap.width(), 1.0F), std::max(gap.height(), 1.0F)});
    landmark("splitter: " + name);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(axis == Axis::across ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
        fill(axis == Axis::across ? gap.inset(px(2), 0) : gap.inset(0, px(2)), colour::amber);
    }
    const ImVec2 pull = ImGui::GetMousePos() - gap.middle();
    if (!ImGui::IsItemActive() || !ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) {
        return 0;
    }
    return axis == Axis::across ? pull.x : pull.y;
}

}  // namespace

std::vector<Box> split_box(const Box& box, Axis axis, std::span<const Share> shares, Choices& choices) {
    if (shares.empty()) {
        return {};
    }
    const float gap = px(6);
    const float room =
        std::max((axis == Axis::across ? box.width() : box.height()) - times(shares.size() - 1, gap), 1.0F);
    const std::vector<float> weights = weights_of(shares, choices);
    const std::vector<float> lengths = lengths_of(shares, weights, room);
    Box rest = box;
    const auto take = [&](float length) {
        return axis == Axis::across ? rest.take_left(length) : rest.take_top(length);
    };

    std::vector<Box> boxes;
    for (std::size_t index = 0; index + 1 < shares.size(); ++index) {
        boxes.push_back(take(lengths[index]));
        const float pull =
            std::clamp(drag_splitter(shares[index].name, take(gap), axis),
                       std::min(px(shares[index].least_length) - lengths[index], 0.0F),
                       std::max(lengths[index + 1] - px(shares[index + 1].least_length), 0.0F));
        std::vector<float> moved = lengths;
        moved[index] += pull;
        moved[index + 1] -= pull;
        for (std::size_t each = 0; pull != 0 && each < shares.size(); ++each) {
            choices["size " + shares[each].name] =
                fmt::format("{:.2f}", moved[each] / room * sum_of(weights));
        }
    }
    boxes.push_back(rest);
    return boxes;
}

}  // namespace sprocket::desktop
