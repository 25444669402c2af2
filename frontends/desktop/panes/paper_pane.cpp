#include "devices/teletype.hpp"
#include "devices/type_cylinder.hpp"
#include "frontends/control/paper_lines.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

using Place = control::PaperLines::Place;

/// The roll is eight and a half inches wide, at ten columns and six lines to the inch.
constexpr float roll_columns = 85;
constexpr int ribbon_states = 3;

float line_height_for(float column_width) {
    return std::round(column_width * 5 / 3);
}

/// One piece of type in its cell. Its size is rounded so that the stems fall on whole pixels.
Picture type_picture(char code, float column_width, int ribbon_state) {
    const double pen = std::max(1.15, column_width / 8.4);
    const double width = 2 * std::round(column_width * 0.315);
    const double height = 2 * std::round(column_width * 0.46);
    const double centring = std::lround(pen) % 2 == 1 ? 0.5 : 0;
    const Point origin{std::floor((column_width - width) / 2) + centring,
                       std::floor((line_height_for(column_width) + height) / 2) - centring};
    Stroke stroke{{Sprites::white, pen, 0.86 + 0.05 * ribbon_state}, type_face(code)};
    for (Polyline& line : stroke.lines) {
        for (Point& point : line) {
            point = {origin.x + point.x * width / 12, origin.y + point.y * height / 16};
        }
    }
    return {static_cast<int>(column_width), static_cast<int>(line_height_for(column_width)), {}, {stroke}};
}

/// A ribbon is uneven, and each spot of the paper must keep what it got.
int ribbon_state_at(std::int64_t line, unsigned column) {
    const std::uint64_t mixed =
        (static_cast<std::uint64_t>(line) * Teletype::columns + column) * 0x9E3779B97F4A7C15;
    return static_cast<int>((mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 >> 40) % ribbon_states;
}

class PaperPane final : public Pane {
public:
    PaperPane(Bench& bench, Teletype& teletype)
        : Pane(bench, "Teletype", {OperatingSlot::stage, DebuggingSlot::machine}),
          teletype_(teletype),
          typist_(*bench.controller.timeline().installation().typist_at(teletype)) {}

    void draw() override {
        update_lines();
        Box room = room_left();
        draw_keys(room.take_bottom(ImGui::GetFrameHeight() + px(10)));
        const float width = room.width() - ImGui::GetStyle().ScrollbarSize;
        column_width_ = std::clamp(std::floor(width / (Teletype::columns + 3)), px(9), px(24));
        const float roll_width =
            std::clamp(width, times(Teletype::columns + 2, column_width_), roll_columns * column_width_);
        margin_ = std::floor((roll_width - times(Teletype::columns, column_width_)) / 2);
        const float height = line_height_for(column_width_);
        if (bench_.typist == &typist_ || bench_.typist_seen + 1 < ImGui::GetFrameCount()) {
            bench_.typist = &typist_;  // Keys never go to a console that is hidden behind this one.
            bench_.typist_seen = ImGui::GetFrameCount();
            rows_.scroll_by(times(std::exchange(bench_.pages_wanted, 0), room.height() - 2 * height));
            if (std::exchange(bench_.has_typed, false)) {
                rows_.reveal_end();
                anchor_ = reach_;
            }
        }
        // A blank row at the end leaves room for the carriage's pointer.
        rows_.draw(
            "paper", room, {lines_.count() + 1, height, roll_width, true}, [&](const Rows::Sight& sight) {
                const float left =
                    sight.first_row.left + std::floor((sight.first_row.width() - roll_width) / 2);
                const Box roll{left, sight.box.top, left + roll_width, sight.box.bottom};
                text_left_ = left + margin_;
                fill(roll, colour::paper);
                landmark("paper", roll);
                follow_pointer(sight);
                for (std::size_t index = sight.first; index < std::min(sight.end, lines_.count()); ++index) {
                    draw_line(index, sight.row(index));
                }
                if (sight.end > lines_.count()) {
                    draw_carriage(sight.row(lines_.count()), roll);
                    follow_carriage(sight.box.width());
                }
                draw_menu();
            });
    }

    [[nodiscard]] bool has_selection() const override { return anchor_ != reach_; }

    /// Copying ends the selection, which gives control-C back to the guest.
    [[nodiscard]] std::string selected_text() override {
        update_lines();
        const Place anchor = std::exchange(anchor_, reach_);
        return lines_.between(std::min(anchor, reach_), std::max(anchor, reach_));
    }

private:
    void update_lines() { lines_.update(teletype_.text(), bench_.controller.rewrites()); }

    [[nodiscard]] float left_of(std::size_t column) const {
        return text_left_ + times(std::min<std::size_t>(column, Teletype::columns), column_width_);
    }

    void draw_line(std::size_t index, const Box& row) const {
        constexpr std::size_t most_strokes = 2000;  // A line can be struck without end.
        const auto [from, to] = std::minmax(anchor_, reach_);
        if (has_selection() && index >= from.line && index <= to.line) {
            fill({left_of(index == from.line ? from.column : 0), row.top,
                  left_of(index == to.line ? to.column : SIZE_MAX), row.bottom},
                 colour::faded(colour::amber, 0x90));
        }
        const std::int64_t number =
            teletype_.lines_started() - static_cast<std::int64_t>(lines_.count() - index);
        for_each_stroke(lines_.line(index).substr(0, most_strokes), [&](unsigned column, char code) {
            const int state = ribbon_state_at(number, column);
            if (code > ' ') {
                gui().sprites.draw({static_cast<int>(column_width_), code * ribbon_states + state, "type"},
                                   {left_of(column), row.top}, colour::ink,
                                   [&] { return type_picture(code, column_width_, state); });
            }
        });
    }

    /// The bail that holds the paper to the platen, and where the next character will strike.
    void draw_carriage(const Box& row, const Box& roll) const {
        const Box bail{roll.left, row.top + std::floor(row.height() / 2), roll.right, row.bottom};
        fill(bail, colour::faded(colour::ink, 0x1C));
        const float left = left_of(teletype_.carriage());
        const bool has_keys = bench_.typist == &typist_ && !ImGui::GetIO().WantTextInput;
        fill({left, row.top, left + column_width_, row.top + std::max(2.0F, column_width_ / 4)},
             has_keys ? colour::rgb(0xC8402E) : colour::dim);
    }

    /// Where the pane is narrower than the roll.
    void follow_carriage(float width) {
        if (renew(carriage_seen_, teletype_.carriage())) {
            ImGui::SetScrollX(std::max(margin_ + times(carriage_seen_ + 3, column_width_) - width, 0.0F));
        }
    }

    void follow_pointer(const Rows::Sight& sight) {
        if (ImGui::IsItemHovered()) {
            ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
        }
        if (!ImGui::IsItemActive()) {
            return;
        }
        const ImVec2 pointer = ImGui::GetMousePos();
        const std::int64_t line = std::clamp<std::int64_t>(sight.row_at(pointer.y), 0,
                                                           static_cast<std::int64_t>(lines_.count()) - 1);
        const float column =
            std::clamp<float>((pointer.x - text_left_) / column_width_, 0, Teletype::columns);
        if (ImGui::IsItemActivated()) {
            bench_.typist = &typist_;
            anchor_ =
                reach_ = {static_cast<std::size_t>(line), static_cast<std::size_t>(std::lround(column))};
            if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
                anchor_.column = 0;
                reach_.column = Teletype::columns;
            }
        } else if (ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            reach_ = {static_cast<std::size_t>(line), static_cast<std::size_t>(std::lround(column))};
            rows_.scroll_by(pointer.y - std::clamp(pointer.y, sight.box.top, sight.box.bottom));
        }
    }

    void draw_menu() {
        if (!ImGui::BeginPopupContextItem("paper menu")) {
            return;
        }
        if (menu_item("Copy", {}, false, has_selection())) {
            copy();
        }
        if (menu_item("Select all")) {
            anchor_ = {};
            reach_ = {lines_.count() - 1, Teletype::columns};
        }
        if (menu_item("Paste")) {
            paste();
        }
        ImGui::EndPopup();
    }

    void draw_keys(const Box& bar) {
        const InBox child("keys", bar, {px(8), px(5)}, without_scrolling);
        bool is_first = true;
        for (const auto& [text, code, hint] :
             {std::tuple{"Ctrl-C", "\x03", "Ends a run, or abandons a command"},
              std::tuple{"Rubout", "\x7F", "Backspace sends it too"}}) {
            const Button key{text, Icon::none, hint};
            if (std::exchange(is_first, false) ? press(key) : press_beside(key)) {
                bench_.typist = &typist_;
                bench_.shell.later([this, character = code] { bench_.strike(character); });
            }
        }
        if (press_beside({"Paste", Icon::none, "Type what is on the clipboard  (Ctrl+V)"})) {
            paste();
        }
        const Button copy_button{has_selection() ? "Copy" : "Copy all"};
        const Button save_button{"Save…", Icon::none, "Write all the paper to a text file"};
        ImGui::SameLine(std::max(bar.width() - width_of(copy_button) - width_of(save_button) - px(14),
                                 last_item().right - bar.left + px(6)));
        if (press(copy_button)) {
            copy();
        }
        ImGui::SameLine();
        if (press(save_button)) {
            bench_.shell.later([this] {
                bench_.save_as("Save the paper", "paper.txt", [this](const std::string& /*path*/) {
                    update_lines();
                    return to_bytes(lines_.whole() + '\n');
                });
            });
        }
    }

    void copy() {
        bench_.shell.later([this] {
            update_lines();
            SDL_SetClipboardText((has_selection() ? selected_text() : lines_.whole()).c_str());
            bench_.shell.notices().tell("Copied to the clipboard.");
        });
    }

    void paste() {
        bench_.typist = &typist_;
        bench_.shell.later([this] { bench_.paste(); });
    }

    const Teletype& teletype_;
    Typist& typist_;
    control::PaperLines lines_;
    Rows rows_;
    Place anchor_;
    Place reach_;
    float column_width_ = 0;
    unsigned carriage_seen_ = 0;
    float margin_ = 0;
    float text_left_ = 0;
};

}  // namespace

std::unique_ptr<Pane> paper_pane(Bench& bench, Part& part) {
    auto* const teletype = dynamic_cast<Teletype*>(&part);
    return teletype != nullptr ? std::make_unique<PaperPane>(bench, *teletype) : nullptr;
}

}  // namespace sprocket::desktop
