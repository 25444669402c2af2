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
        if (watches_.empty()) {
            explain("Expressions are kept in sight here: “R0+R1”, or “[total]” for the cell at a symbol.",
                    room);
            return;
        }
        if (freshness_.is_due(bench_.controller)) {
            std::ranges::for_each(watches_, [this](Watch& watch) { update(watch); });
        }
        const InFont font(gui().fonts.mono);
        rows_.draw("watches", room, {watches_.size(), row_height() + px(2)},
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
        const std::string before = watch.value;
        try {
            watch.value = all_forms_of(evaluate(bench_, watch.expression), bench_.processor());
            watch.is_faulty = false;
        } catch (const Error& error) {
            watch.value = error.what();
            watch.is_faulty = true;
        }
        const Time now = bench_.controller.timeline().now();
        const bool is_same_stop = !renew(watch.worked_out_at, now);
        watch.has_changed = (!before.empty() && watch.value != before) || (is_same_stop && watch.has_changed);
    }

    void draw_watch(std::size_t index, Box row, bool is_hovered) {
        const Watch& watch = watches_[index];
        fill(row, is_hovered ? colour::control : 0);
        landmark(fmt::format("watch: {} = {}", watch.expression, watch.value), row);
        const Box cross = row.take_right(px(20));
        row.left += px(8);
        write_in(row.take_left(std::floor(row.width() * 0.42F)), watch.expression, colour::dim);
        row.left += px(6);
        const ImU32 tint = watch.has_changed ? colour::bright_amber : colour::text;
        write_in(row, watch.value, watch.is_faulty ? colour::red : tint);
        draw_icon(Icon::close, cross.middle(), is_hovered ? colour::text : colour::faint);
        if (is_hovered) {
            tip(fmt::format("{} = {}", watch.expression, watch.value));
        }
        if (is_hovered && ImGui::IsItemClicked() && cross.contains(ImGui::GetMousePos())) {
            bench_.shell.later([this, index] {
                watches_.erase(watches_.begin() + static_cast<std::ptrdiff_t>(index));
                remember();
            });
        }
    }

    std::vector<Watch> watches_;
    std::string typed_;
    Freshness freshness_;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> watches_pane(Bench& bench) {
    return std::make_unique<WatchesPane>(bench);
}

}  // namespace sprocket::desktop
