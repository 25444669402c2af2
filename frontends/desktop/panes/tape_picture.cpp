#include "frontends/desktop/panes/tape_picture.hpp"

namespace sprocket::desktop {
namespace {

// The tape is an inch wide, with holes at ten to the inch both ways. The feed holes lie between tracks 3
// and 4.
constexpr float pitches_across = 10;
constexpr int tracks_before_feed = 3;
constexpr float code_hole = 0.72F;
constexpr float feed_hole = 0.46F;

void draw_frame(ImVec2 edge, float pitch, std::uint8_t frame, ImU32 behind) {
    for (int track = 0; track < 8; ++track) {
        if ((frame >> track & 1) != 0) {
            draw_disc({edge.x, edge.y + times(track + (track < tracks_before_feed ? 1 : 2), pitch)},
                      code_hole * pitch, behind);
        }
    }
    draw_disc({edge.x, edge.y + times(tracks_before_feed + 1, pitch)}, feed_hole * pitch, behind);
}

std::string frame_text(std::size_t index, std::uint8_t frame) {
    const auto code = static_cast<char>(frame & 0x7F);
    return fmt::format("Frame {}: {:03o} octal, {:02X} hex{}", grouped(static_cast<std::int64_t>(index) + 1),
                       frame, frame, code > ' ' && code <= '~' ? fmt::format(", “{}”", code) : "");
}

}  // namespace

Box draw_tape(const Box& box, const Bytes& frames, double position, float head, ImU32 behind) {
    const float pitch = std::clamp(std::floor(box.height() / pitches_across), 3.0F, px(16));
    const auto place_of = [&](double frame) {
        return head + std::round(static_cast<float>(frame - position) * pitch);
    };
    const auto frame_at = [&](float x) {
        return static_cast<std::size_t>(
            std::clamp(position + (x - head) / pitch, 0.0, static_cast<double>(frames.size())));
    };
    const float top = box.middle().y - pitch * pitches_across / 2;
    const Box tape{std::max(box.left, place_of(0)), top,
                   std::min(box.right, place_of(static_cast<double>(frames.size()))),
                   top + pitch * pitches_across};
    ImGui::PushClipRect(box.corner(), box.far_corner(), true);
    fill(tape, colour::tape);
    for (std::size_t index = frame_at(box.left); index < frame_at(box.right + pitch); ++index) {
        draw_frame({place_of(static_cast<double>(index) + 0.5), top}, pitch, frames[index], behind);
    }
    ImGui::PopClipRect();
    if (ImGui::IsWindowHovered() && tape.contains(ImGui::GetMousePos()) &&
        frame_at(ImGui::GetMousePos().x) < frames.size()) {
        const std::size_t index = frame_at(ImGui::GetMousePos().x);
        ImGui::SetTooltip("%s", frame_text(index, frames[index]).c_str());
    }
    return tape;
}

void draw_tape_path(const Box& box, const Bytes& frames, std::size_t position, float head) {
    fill(box, colour::room);
    const Box tape =
        draw_tape(box.inset(0, px(4)), frames, static_cast<double>(position), head, colour::room);
    landmark("tape", tape);
    fill({head - px(1), box.top, head + px(1), box.bottom}, colour::red);
}

}  // namespace sprocket::desktop
