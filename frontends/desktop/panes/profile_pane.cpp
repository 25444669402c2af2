#include <array>

#include "frontends/debugger/profile_run.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

using Routine = debugger::Profile::Routine;

class ProfilePane final : public Pane {
public:
    explicit ProfilePane(Bench& bench)
        : Pane(bench, "Profile", {OperatingSlot::none, DebuggingSlot::tools}) {}

    void draw() override {
        Box room = room_left();
        draw_controls(take_control_line(room));
        if (!result_ || result_->routines.empty()) {
            explain(result_ ? "The CPU was halted all that time."
                            : "“Measure” replays what has just happened, and shows the cycles that each "
                              "routine took.",
                    room);
            return;
        }
        Box heading = room.take_top(row_height() + px(4));
        heading.right -= ImGui::GetStyle().ScrollbarSize;
        for (const Column& column : columns) {
            draw_heading(column, heading.take_right(px(column.width)));
        }
        write_in(heading.inset(px(8), 0), "Routine", colour::dim);
        const InFont font(gui().fonts.mono);
        rows_.draw("routines", room, {result_->routines.size(), row_height() + px(2)},
                   [this](const Rows::Sight& sight) {
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           draw_routine(result_->routines[index], sight.row(index), sight.hovered() == index);
                       }
                   });
    }

private:
    struct Column {
        const char* title;
        std::int64_t Routine::*count;
        float width;
        bool is_share;
    };
    /// From the right.
    static constexpr std::array columns{Column{"Calls", &Routine::calls, 84, false},
                                        Column{"With its calls", &Routine::inclusive, 150, true},
                                        Column{"Own cycles", &Routine::own, 150, true}};

    void draw_controls(const Box& line) {
        using namespace std::chrono_literals;
        static const std::array<std::string, 5> names{"The last 10 ms", "The last second", "The last 10 s",
                                                      "The last minute", "Since the boot"};
        constexpr std::array<Time, 5> spans{10ms, 1s, 10s, 60s, never};
        ImGui::SetCursorScreenPos(line.corner());
        choose("Span of the profile", span_, names, px(140));
        ImGui::SameLine();
        if (press({.text = "Measure",
                   .is_enabled = bench_.controller.activity() != control::Controller::Activity::searching,
                   .look = Button::Look::prime})) {
            bench_.shell.later([this, span = spans[span_]] { measure(span); });
        }
        if (result_) {
            write_in({last_item().right + px(10), line.top, line.right, line.bottom},
                     fmt::format("{} cycles, from {:.2f} s to {:.2f} s", grouped(result_->busy_cycles),
                                 Seconds(result_->start).count(), Seconds(result_->end).count()),
                     colour::dim);
        }
    }

    void measure(Time span) {
        const debugger::Timeline& timeline = bench_.controller.timeline();
        const Time start = std::max(span == never ? bench_.debugger().profile_start() : timeline.now() - span,
                                    timeline.earliest());
        if (start >= timeline.now()) {
            throw Error("There is nothing to measure yet. Let the machine run, and then ask again.");
        }
        const auto receive = [this](debugger::ProfileRun::Result result) {
            result_ = std::move(result);
            sort_by(order_);
        };
        bench_.controller.search([&] {
            return std::make_unique<debugger::ProfileRun>(bench_.debugger(), start,
                                                          debugger::ProfileRun::Options{.receive = receive});
        });
    }

    void sort_by(std::int64_t Routine::*count) {
        order_ = count;
        std::ranges::stable_sort(result_->routines, std::ranges::greater{}, count);
    }

    void draw_heading(const Column& column, const Box& box) {
        ImGui::SetCursorScreenPos(box.corner());
        if (ImGui::InvisibleButton(column.title, box.size())) {
            sort_by(column.count);
        }
        write_in(box.inset(px(8), 0), column.title, column.count == order_ ? colour::amber : colour::dim, 1);
        tip("Sort by this");
    }

    void draw_routine(const Routine& routine, Box row, bool is_hovered) {
        fill(row, is_hovered ? colour::control : 0);
        landmark("routine: " + routine.name, row);
        for (const Column& column : columns) {
            const Box cell = row.take_right(px(column.width)).inset(px(4), px(1));
            const std::int64_t count = routine.*column.count;
            const float share = times(count, 1) / times(result_->busy_cycles, 1);
            fill(Box(cell).take_right(cell.width() * share),
                 column.is_share ? colour::faded(colour::amber, 0x48) : 0);
            write_in(
                cell.inset(px(4), 0),
                column.is_share ? fmt::format("{} {:5.1f}%", grouped(count), 100 * share) : grouped(count),
                colour::text, 1);
        }
        write_in(row.inset(px(8), 0), routine.name, colour::text);
        const std::optional<std::int64_t> address = routine.body
                                                        ? std::optional<std::int64_t>(*routine.body)
                                                        : bench_.processor().map.value_of(routine.name);
        if (is_hovered && address && ImGui::IsItemClicked()) {
            bench_.show_code(static_cast<Address>(*address));
        }
    }

    std::size_t span_ = 1;
    std::optional<debugger::ProfileRun::Result> result_;
    std::int64_t Routine::*order_ = &Routine::own;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> profile_pane(Bench& bench) {
    return std::make_unique<ProfilePane>(bench);
}

}  // namespace sprocket::desktop
