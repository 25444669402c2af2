#include "frontends/debugger/code_listing.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/code_view.hpp"

namespace sprocket::desktop {
namespace {

/// Every CPU at the same instant. The other panes show the one that is chosen here.
class CpusPane final : public Pane {
public:
    explicit CpusPane(Bench& bench) : Pane(bench, "CPUs", {OperatingSlot::none, DebuggingSlot::lists}) {}

    void draw() override {
        const InBox child("cpus", room_left());
        const InFont font(gui().fonts.mono);
        const debugger::Processors& processors = bench_.debugger().processors();
        const bool is_list = processors.size() > most_cards;
        const float least_height =
            is_list ? row_height() : times(1 + register_rows + 1, row_height()) + px(8);
        const float height = std::clamp(std::floor(room_left().height() / times(processors.size(), 1)),
                                        least_height, is_list ? row_height() + px(8) : FLT_MAX);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
        for (const debugger::Processor& processor : processors) {
            if (ImGui::InvisibleButton(processor.cpu.name().c_str(),
                                       {std::max(room_left().width(), 1.0F), height})) {
                bench_.obey("cpu " + processor.cpu.name());
            }
            if (ImGui::IsItemVisible()) {
                (is_list ? draw_line : draw_card)(processor, &processor == &bench_.processor());
            }
        }
        ImGui::PopStyleVar();
    }

private:
    /// More CPUs get a line each.
    static constexpr std::size_t most_cards = 3;
    static constexpr int register_rows = 3;

    /// Marks the last item as a CPU's, and gives the room within it.
    static Box draw_edges(const debugger::Processor& processor, bool is_chosen) {
        Box card = last_item();
        landmark(fmt::format("cpu: {}{} at {}", processor.cpu.name(), is_chosen ? " chosen" : "",
                             processor.describe(processor.pc())));
        fill(card.take_bottom(px(1)), colour::room);
        const ImU32 edge = ImGui::IsItemHovered() ? colour::faint : 0;
        fill(card.take_left(px(3)), is_chosen ? colour::amber : edge);
        return card.inset(px(6), 0);
    }

    static void draw_line(const debugger::Processor& processor, bool is_chosen) {
        Box line = draw_edges(processor, is_chosen);
        const std::string digits = processor.digits(processor.pc());
        write_in(line.take_left(width_of("interface ")), processor.cpu.name(),
                 is_chosen ? colour::bright_amber : colour::text);
        write_in(line.take_left(width_of(digits + " ")), digits, colour::dim);
        const bool is_halted = processor.cpu.is_halted();
        write_in(line, is_halted ? "halted" : processor.name_of(processor.pc()).value_or(""),
                 is_halted ? colour::red : colour::blue);
    }

    static void draw_card(const debugger::Processor& processor, bool is_chosen) {
        Box card = draw_edges(processor, is_chosen).inset(0, px(3));
        Box heading = card.take_top(row_height());
        std::string name = processor.cpu.name();
        name += name == processor.set.name ? "  " : fmt::format(" ({})  ", processor.set.name);
        write_in(heading.take_left(width_of(name)), name, is_chosen ? colour::bright_amber : colour::text);
        const bool is_halted = processor.cpu.is_halted();
        write_in(heading, is_halted ? "halted" : processor.name_of(processor.pc()).value_or(""),
                 is_halted ? colour::red : colour::dim, 1);
        draw_registers(processor, card.take_bottom(times(register_rows, row_height())));
        draw_code(processor, card);
    }

    static void draw_code(const debugger::Processor& processor, Box room) {
        const auto rows = static_cast<std::size_t>(std::max(room.height() / row_height(), 1.0F));
        for (const debugger::CodeLine& line : list_code(processor, processor.pc(), rows)) {
            Box row = room.take_top(row_height());
            const std::string digits = processor.digits(line.address);
            fill(row.inset(-px(3), 0),
                 line.address == processor.pc() ? colour::faded(colour::amber, 0x28) : 0);
            write_in(row.take_left(width_of(digits + " ")), digits, colour::dim);
            write_source(row, ' ' + line.instruction.text);
        }
    }

    /// As many as fit.
    static void draw_registers(const debugger::Processor& processor, Box room) {
        Box row = room.take_top(row_height());
        for (const Register& each : processor.listed_registers()) {
            if (each.name == "PC" || each.role != Register::Role::main) {
                continue;
            }
            const std::string name = fmt::format("{}=", each.name);
            const std::string digits = processor.set.digits(each.value, each.bits);
            if (width_of(name + digits) > row.width()) {
                if (room.height() < 1) {
                    return;
                }
                row = room.take_top(row_height());
            }
            write_in(row.take_left(width_of(name)), name, colour::faint);
            write_in(row.take_left(width_of(digits + " ")), digits, colour::text);
        }
    }
};

}  // namespace

std::unique_ptr<Pane> cpus_pane(Bench& bench) {
    return bench.debugger().processors().size() > 1 ? std::make_unique<CpusPane>(bench) : nullptr;
}

}  // namespace sprocket::desktop
