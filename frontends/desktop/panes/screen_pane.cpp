#include "devices/nascom/glyphs.hpp"
#include "devices/nascom/keyboard.hpp"
#include "devices/nascom/screen_picture.hpp"
#include "devices/nascom/video.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

using nascom::screen_columns;
using nascom::screen_rows;

/// The scan lines of a cell that a glyph can reach.
constexpr int glyph_lines = 12;

constexpr ImU32 tint_of(Colour shade) {
    return IM_COL32(shade.red, shade.green, shade.blue, 0xFF);
}

/// A glyph in a cell that is `width` pixels wide. A pixel is as bright as the share of it that dots cover.
Picture glyph_picture(std::uint8_t code, int width) {
    // Each pixel has as many samples each way as a cell has dots, so a dot is `width` samples.
    constexpr int samples = nascom::cell_width;
    Picture picture{width, (glyph_lines * width + samples - 1) / samples, {}, {}};
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < width; ++x) {
            int lit = 0;
            for (int sample = 0; sample < samples * samples; ++sample) {
                lit += nascom::is_lit(code, (x * samples + sample % samples) / width,
                                      (y * samples + sample / samples) / width)
                           ? 1
                           : 0;
            }
            picture.pixels.insert(picture.pixels.end(), 3,
                                  static_cast<std::uint8_t>(lit * 0xFF / (samples * samples)));
        }
    }
    return picture;
}

/// Dots are whole pixels unless that wastes much room. In a low box, the rows close up.
ImVec2 cell_size_in(const Box& box) {
    constexpr float least_share_used = 0.75F;
    const float most = std::min(box.width() / (screen_columns * nascom::cell_width),
                                box.height() / (screen_rows * (glyph_lines + 1)));
    const float dot = std::floor(most) >= most * least_share_used ? std::floor(most) : most;
    const float width = std::clamp(std::floor(dot * nascom::cell_width), 3.0F, 64.0F);
    return {width, std::clamp(std::floor(box.height() / screen_rows), 1.0F, 2 * width)};
}

Typist* typist_for(Installation& installation, NascomVideo& video) {
    for (Typist& typist : installation.typists()) {
        const auto* const keyboard = dynamic_cast<const NascomKeyboard*>(typist.console());
        if (keyboard != nullptr && keyboard->reads_from(video.transcript())) {
            return &typist;
        }
    }
    return nullptr;
}

class ScreenPane final : public Pane {
public:
    ScreenPane(Bench& bench, NascomVideo& video)
        : Pane(bench, "Screen", {OperatingSlot::stage, DebuggingSlot::machine}),
          video_(video),
          typist_(typist_for(bench.controller.timeline().installation(), video)) {}

    void draw() override {
        const Box room = room_left();
        shown_ = video_.screen();
        cell_ = cell_size_in(room.inset(px(4), px(2)));
        const ImVec2 size{screen_columns * cell_.x, screen_rows * cell_.y};
        cells_ = Box::at(whole(room.middle() - ImVec2{size.x / 2, size.y / 2}), size);
        fill(room, colour::panel);
        fill(cells_.inset(-cell_.x * 1.5F, -cell_.x * 1.5F), tint_of(nascom::dark_screen));
        landmark("screen", cells_);
        ImGui::InvisibleButton("screen", {std::max(room.width(), 1.0F), std::max(room.height(), 1.0F)});
        follow_pointer();
        take_keys();
        draw_selection();
        draw_cells();
        if (typist_ != nullptr && bench_.typist != typist_ && ImGui::IsItemHovered()) {
            tip("Click to type at this keyboard");
        }
        draw_menu();
    }

    [[nodiscard]] bool is_animated() const override { return true; }
    [[nodiscard]] bool has_news() override { return shown_ != video_.screen(); }
    [[nodiscard]] bool has_selection() const override { return anchor_ != reach_; }

    /// Copying ends the selection, which gives control-C back to the guest.
    [[nodiscard]] std::string selected_text() override {
        const int anchor = std::exchange(anchor_, reach_);
        return text_between(std::min(anchor, reach_), std::max(anchor, reach_));
    }

private:
    [[nodiscard]] ImVec2 corner_of(int cell) const {
        return cells_.corner() +
               ImVec2{times(cell % screen_columns, cell_.x), times(cell / screen_columns, cell_.y)};
    }

    [[nodiscard]] std::string text_between(int first, int end) const {
        std::string text;
        for (int row = first / screen_columns; row * screen_columns < end; ++row) {
            const int start = row * screen_columns;
            const std::string line = nascom::text_of_row(video_.screen(), row).substr(0, end - start);
            text +=
                start > first ? '\n' + line : line.substr(std::min<std::size_t>(first - start, line.size()));
        }
        return text;
    }

    /// Keys never go to a console that is hidden behind this one.
    void take_keys() {
        if (typist_ != nullptr &&
            (bench_.typist == typist_ || bench_.typist_seen + 1 < ImGui::GetFrameCount())) {
            bench_.typist = typist_;
            bench_.typist_seen = ImGui::GetFrameCount();
            bench_.pages_wanted = 0;
            anchor_ = std::exchange(bench_.has_typed, false) ? reach_ : anchor_;
        }
    }

    void follow_pointer() {
        if (!ImGui::IsItemActive()) {
            return;
        }
        const ImVec2 pointer = ImGui::GetMousePos() - cells_.corner();
        const int row = static_cast<int>(std::clamp<float>(pointer.y / cell_.y, 0, screen_rows - 1));
        const int place =
            row * screen_columns +
            static_cast<int>(std::lround(std::clamp<float>(pointer.x / cell_.x, 0, screen_columns)));
        if (ImGui::IsItemActivated()) {
            bench_.typist = typist_ != nullptr ? typist_ : bench_.typist;
            const bool wants_row = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            anchor_ = wants_row ? row * screen_columns : place;
            reach_ = wants_row ? anchor_ + screen_columns : place;
        } else if (ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            reach_ = place;
        }
    }

    void draw_selection() const {
        for (int cell = std::min(anchor_, reach_); cell < std::max(anchor_, reach_); ++cell) {
            fill(Box::at(corner_of(cell), cell_), colour::faded(colour::amber, 0x70));
        }
    }

    void draw_cells() const {
        const int width = static_cast<int>(cell_.x);
        const ImVec2 leading{0, std::max(0.0F, std::floor((cell_.y - cell_.x * 1.25F) / 3))};
        for (int cell = 0; cell < nascom::screen_cells; ++cell) {
            if (const auto code = static_cast<std::uint8_t>(shown_[cell] & 0x7F); code != ' ') {
                gui().sprites.draw({width, code, "glyph"}, corner_of(cell) + leading,
                                   tint_of(nascom::lit_screen), [=] { return glyph_picture(code, width); });
            }
        }
    }

    void draw_menu() {
        if (!ImGui::BeginPopupContextItem("screen menu")) {
            return;
        }
        if (menu_item(has_selection() ? "Copy" : "Copy all")) {
            bench_.shell.later([this] {
                SDL_SetClipboardText(
                    (has_selection() ? selected_text() : text_between(0, nascom::screen_cells)).c_str());
                bench_.shell.notices().tell("Copied to the clipboard.");
            });
        }
        if (menu_item("Paste", {}, false, typist_ != nullptr)) {
            bench_.typist = typist_;
            bench_.shell.later([this] { bench_.paste(); });
        }
        ImGui::EndPopup();
    }

    const NascomVideo& video_;
    Typist* typist_;
    nascom::Screen shown_{};
    Box cells_;
    ImVec2 cell_;
    /// The ends of the selection, as places between cells.
    int anchor_ = 0;
    int reach_ = 0;
};

}  // namespace

std::unique_ptr<Pane> screen_pane(Bench& bench, Part& part) {
    auto* const video = dynamic_cast<NascomVideo*>(&part);
    return video != nullptr ? std::make_unique<ScreenPane>(bench, *video) : nullptr;
}

}  // namespace sprocket::desktop
