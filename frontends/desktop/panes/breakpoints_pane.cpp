#include <array>

#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

class BreakpointsPane final : public Pane {
public:
    explicit BreakpointsPane(Bench& bench)
        : Pane(bench, "Breakpoints", {OperatingSlot::none, DebuggingSlot::lists}) {}

    void draw() override {
        Box room = room_left();
        draw_new_point(take_control_line(room));
        const auto& all = bench_.debugger().breakpoints().all();
        if (all.empty()) {
            explain(
                "There are none. Click the margin beside a line of code, or name a place above, as in “loop "
                "if R0 == 5”.",
                room);
            return;
        }
        const InBox child("points", room, {px(6), px(2)});
        for (const auto& [number, breakpoint] : all) {
            ImGui::PushID(number);
            draw_point(number, breakpoint);
            ImGui::PopID();
        }
    }

private:
    void draw_new_point(const Box& line) {
        static const std::array<std::string, 4> kinds{"Code", "Write", "Read", "Access"};
        constexpr std::array commands{"break ", "watch w ", "watch r ", "watch rw "};
        ImGui::SetCursorScreenPos(line.corner());
        choose("Kind of breakpoint", kind_, kinds, px(82));
        ImGui::SameLine();
        if (field("New breakpoint", kind_ == 0 ? "Place [if condition]" : "Address[..last] [if condition]",
                  place_, line.right - room_left().left) &&
            !place_.empty()) {
            bench_.shell.later([this, command = commands[kind_] + place_] {
                bench_.controller.obey(command);
                place_.clear();
            });
        }
    }

    void draw_point(int number, const debugger::Breakpoint& breakpoint) {
        Box row =
            Box::at(ImGui::GetCursorScreenPos(), {room_left().width(), 2 * ImGui::GetFontSize() + px(4)});
        const auto button = [](const char* id, const Box& box) {
            ImGui::SetCursorScreenPos(box.corner());
            return ImGui::InvisibleButton(id, {std::max(box.width(), 1.0F), box.height()});
        };
        if (button("switch", row.take_left(px(22)))) {
            bench_.obey(fmt::format("{} {}", breakpoint.is_enabled ? "disable" : "enable", number));
        }
        const ImU32 tint = breakpoint.cells ? colour::violet : colour::red;
        draw_disc(last_item().middle(), px(11), breakpoint.is_enabled ? tint : colour::faint);
        landmark(fmt::format("{}: {}", breakpoint.is_enabled ? "enabled" : "disabled", number));
        tip(breakpoint.is_enabled ? "Let runs pass it" : "Heed it again");

        if (button("delete", row.take_right(px(22)))) {
            bench_.obey(fmt::format("delete {}", number));
        }
        draw_icon(Icon::close, last_item().middle(), ImGui::IsItemHovered() ? colour::text : colour::faint);
        tip("Remove it");

        if (button("show", row)) {
            show(breakpoint);
        }
        fill(row, ImGui::IsItemHovered() ? colour::control : 0);
        tip(fmt::format("{}  {}", breakpoint.description, breakpoint.clauses));
        row = row.inset(px(4), px(2));
        const std::string& place = breakpoint.description;
        const Box first_line = row.take_top(ImGui::GetFontSize());
        write_in(first_line, fitted(first_line, place, place.substr(0, place.find(", "))),
                 breakpoint.is_enabled ? colour::text : colour::dim);
        write_in(row,
                 fmt::format("No. {} on {}, {} hit{}  {}", number, breakpoint.cpu, breakpoint.hits,
                             breakpoint.hits == 1 ? "" : "s", breakpoint.clauses),
                 colour::dim);
    }

    void show(const debugger::Breakpoint& breakpoint) {
        bench_.shell.later([this, breakpoint] {
            bench_.debugger().select(processor_named(bench_.debugger().processors(), breakpoint.cpu));
            // The panes first turn to that CPU's PC.
            bench_.shell.later([this, breakpoint] {
                if (breakpoint.cells) {
                    bench_.show_memory(breakpoint.cells->first);
                } else {
                    bench_.show_code(breakpoint.addresses.front());
                }
            });
        });
    }

    std::size_t kind_ = 0;
    std::string place_;
};

}  // namespace

std::unique_ptr<Pane> breakpoints_pane(Bench& bench) {
    return std::make_unique<BreakpointsPane>(bench);
}

}  // namespace sprocket::desktop
