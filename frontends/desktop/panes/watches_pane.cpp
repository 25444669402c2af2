#include <fmt/format.h>

#include "core/names.hpp"
#include "frontends/debugger/reports.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/value_editor.hpp"

namespace sprocket::desktop {
namespace {

class WatchesPane final : public Pane {
public:
    explicit WatchesPane(Bench& bench) : Pane(bench, "Watches", {OperatingSlot::none, DebuggingSlot::lists}) {
        if (const auto stored = bench.choices.find("watches"); stored != bench.choices.end()) {
            for (const std::string_view expression : split(stored->second, "\n")) {
                watches_.push_back({std::string(expression)});
            }
        }
    }

    void draw() override {
        Box room = room_left();
        const Box line = take_control_line(room);
        ImGui::SetCursorScreenPos(line.corner());
        if (field("New watch", "Add an expression", typed_, line.width()) && !trimmed(typed_).empty()) {
            watches_.push_back({std::exchange(typed_, {})});
            remember();
        }
        if (freshness_.is_due(bench_.controller)) {
            std::ranges::for_each(watches_, [this](Watch& watch) { update(watch); });
            update_locals();
        }
        if (watches_.empty() && locals_.empty()) {
            explain("Expressions are kept in sight here: “R0+R1”, or “[total]” for the cell at a symbol.",
                    room);
            return;
        }
        const InFont font(gui().fonts.mono);
        rows_.draw("watches", room, {watches_.size() + locals_.size(), row_height() + px(2)},
                   [this](const Rows::Sight& sight) {
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           draw_watch(index, sight.row(index), sight.hovered() == index);
                       }
                   });
    }

private:
    struct Watch {
        std::string expression;
        std::string value{};
        bool is_faulty = false;
        bool has_changed = false;
        Time worked_out_at = never;
    };

    void remember() {
        std::string& stored = bench_.choices["watches"];
        stored.clear();
        for (const Watch& watch : watches_) {
            stored += watch.expression + '\n';
        }
        freshness_.spoil();
    }

    void update(Watch& watch) {
        try {
            give_value(watch, text_of_value(bench_, watch.expression));
            watch.is_faulty = false;
        } catch (const Error& error) {
            give_value(watch, error.what());
            watch.is_faulty = true;
        }
    }

    void update_locals() {
        const std::vector<Watch> before = std::exchange(locals_, {});
        for (const auto& [name, text] : local_values(bench_.processor())) {
            const auto old = std::ranges::find(before, name, &Watch::expression);
            give_value(locals_.emplace_back(old != before.end() ? *old : Watch{name}), text);
        }
    }

    void give_value(Watch& watch, const std::string& value) {
        const std::string before = std::exchange(watch.value, value);
        const Time now = bench_.controller.timeline().now();
        const bool is_same_stop = !renew(watch.worked_out_at, now);
        watch.has_changed = (!before.empty() && watch.value != before) || (is_same_stop && watch.has_changed);
    }

    void draw_watch(std::size_t index, Box row, bool is_hovered) {
        const bool is_local = index >= watches_.size();
        const Watch& watch = is_local ? locals_[index - watches_.size()] : watches_[index];
        fill(row, is_hovered ? colour::control : 0);
        landmark(fmt::format("{}: {} = {}", is_local ? "local" : "watch", watch.expression, watch.value),
                 row);
        const Box cross = row.take_right(px(20));
        row.left += px(8);
        write_in(row.take_left(std::floor(row.width() * 0.42F)), watch.expression,
                 is_local ? colour::blue : colour::dim);
        row.left += px(6);
        const ImU32 tint = watch.has_changed ? colour::bright_amber : colour::text;
        write_in(row, watch.value, watch.is_faulty ? colour::red : tint);
        draw_icon(is_local ? Icon::none : Icon::close, cross.middle(),
                  is_hovered ? colour::text : colour::faint);
        if (is_hovered) {
            tip(fmt::format("{} = {}", watch.expression, watch.value));
        }
        if (is_hovered && !is_local && ImGui::IsItemClicked() && cross.contains(ImGui::GetMousePos())) {
            bench_.shell.later([this, index] {
                watches_.erase(watches_.begin() + static_cast<std::ptrdiff_t>(index));
                remember();
            });
        }
    }

    std::vector<Watch> watches_;
    /// Those of the innermost C function, which follow the user's own.
    std::vector<Watch> locals_;
    std::string typed_;
    Freshness freshness_;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> watches_pane(Bench& bench) {
    return std::make_unique<WatchesPane>(bench);
}

}  // namespace sprocket::desktop
