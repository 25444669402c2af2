#include "devices/am9511/am9511.hpp"
#include "devices/am9511/fixed_point.hpp"
#include "devices/am9511/status.hpp"
#include "frontends/debugger/real_formats.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

/// An Am9511's command, status and stack. Of several, it turns to the one that the chosen CPU has.
class ApuPane final : public Pane {
public:
    ApuPane(Bench& bench, std::vector<const Am9511*> chips)
        : Pane(bench, "Am9511", {OperatingSlot::none, DebuggingSlot::machine}), chips_(std::move(chips)) {}

    void draw() override {
        const InBox child("apu", room_left(), {px(10), px(8)});
        if (chips_.size() > 1) {
            follow_cpu();
            draw_choice_of_chip();
        }
        const InFont font(gui().fonts.mono);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(4), px(2)});
        draw_command();
        draw_status();
        draw_stack();
        ImGui::PopStyleVar();
    }

private:
    static constexpr unsigned entry_bytes = 4;

    /// One way to read 32 bits of the stack.
    struct Column {
        std::string_view heading;
        std::string_view widest;
        std::string (*text_of)(Word entry);
    };

    static std::string integer_text(Word word, unsigned bits) {
        return std::to_string(am9511::fixed::signed_value(word, bits));
    }

    static std::string bytes_text(Word entry) {
        return fmt::format("{:02X} {:02X} {:02X} {:02X}", entry >> 24, entry >> 16 & 0xFF, entry >> 8 & 0xFF,
                           entry & 0xFF);
    }

    /// Blank for bits that are not in the floating-point format.
    static std::string float_text(Word entry) {
        const double value = debugger::am9511_value(entry);
        return value == 0 && entry != 0 ? "" : fmt::format("{:.7g}", value);
    }

    static std::string double_text(Word entry) { return integer_text(entry, 32); }

    static std::string singles_text(Word entry) {
        return fmt::format("{} {:>6}", integer_text(entry >> 16, 16), integer_text(entry & 0xFFFF, 16));
    }

    static constexpr std::array columns{
        Column{"Bytes", "00 00 00 00", bytes_text}, Column{"Float", "-1.234567e-10", float_text},
        Column{"32 bits", "-2147483648", double_text}, Column{"16 bits", "-32768 -32768", singles_text}};

    static Box next_line(float height = row_height()) {
        ImGui::Dummy({std::min(room_left().width(), px(560)), height});
        return last_item();
    }

    static std::string_view complaint_in(Word status) {
        switch (status & am9511::operand_error_bits) {
            case am9511::negative_operand: return "argument not positive";
            case am9511::zero_divisor: return "division by zero";
            case am9511::operand_too_large: return "argument too large";
            default: return {};
        }
    }

    [[nodiscard]] const Am9511& chip() const { return *chips_[chosen_]; }

    void follow_cpu() {
        if (!renew(cpu_followed_, &bench_.processor().cpu)) {
            return;
        }
        for (const AddressSpace* space : bench_.processor().cpu.spaces()) {
            for (const Mapping& mapping : space->mappings()) {
                if (const auto found = std::ranges::find(chips_, dynamic_cast<const Am9511*>(mapping.target));
                    found != chips_.end()) {
                    chosen_ = found - chips_.begin();
                    return;
                }
            }
        }
    }

    void draw_choice_of_chip() {
        std::vector<std::string> names;
        std::ranges::transform(chips_, std::back_inserter(names), &Part::name);
        choose("Chip: " + names[chosen_], chosen_, names, std::min(room_left().width(), px(160)));
    }

    void draw_command() const {
        const std::string_view name = am9511::command_for(chip().command()).name;
        const std::string command =
            fmt::format("{:02X} {}", chip().command(), name.empty() ? "undefined" : name);
        const Cycle left = chip().clocks_left(bench_.controller.timeline().now());
        const std::string_view complaint = complaint_in(chip().peek(Am9511::control));
        const std::string progress = chip().is_busy() ? fmt::format("{} of {} clocks left", grouped(left),
                                                                    grouped(chip().command_clocks()))
                                                      : std::string(complaint.empty() ? "idle" : complaint);
        Box line = next_line();
        landmark(fmt::format("apu: {}, {}", command, progress));
        tip(chip().is_busy() ? "The command under way. The stack changes when it ends" : "The last command");
        write_in(line.take_left(width_of(command + " ")), command,
                 chip().is_busy() ? colour::bright_amber : colour::dim);
        write_in(line, progress, complaint.empty() ? colour::dim : colour::red, 1);
        Box bar = next_line(px(3));
        fill(bar, colour::control);
        if (chip().is_busy()) {
            const float each = bar.width() / static_cast<float>(chip().command_clocks());
            fill(bar.take_left(times(std::max<Cycle>(chip().command_clocks() - left, 0), each)),
                 colour::amber);
        }
    }

    /// Columns that do not fit go into a second table.
    void draw_stack() const {
        std::span<const Column> rest = columns;
        while (!rest.empty()) {
            std::size_t count = 1;
            while (count < rest.size() && table_width(rest.first(count + 1)) <= room_left().width()) {
                ++count;
            }
            draw_table(rest.first(count));
            rest = rest.subspan(count);
        }
    }

    static float table_width(std::span<const Column> shown) {
        float width = width_of("top");
        for (const Column& column : shown) {
            width += width_of(column.widest) + px(8);
        }
        return width;
    }

    void draw_table(std::span<const Column> shown) const {
        next_line(px(1));
        draw_row("", shown, colour::faint, [](const Column& column) { return std::string(column.heading); });
        for (unsigned depth = 0; depth < am9511::Stack::size; depth += entry_bytes) {
            const Word entry = chip().stack().number(entry_bytes, depth);
            const bool is_top = depth == 0;
            draw_row(is_top ? "top" : "", shown, is_top ? colour::bright_amber : colour::text,
                     [=](const Column& column) { return column.text_of(entry); });
            landmark(fmt::format("apu entry {}: {:08X}", depth / entry_bytes, entry));
            tip(fmt::format("Bytes are popped from the left of the top row.\nThe pointer is at {} of 16",
                            chip().stack().pointer));
        }
    }

    static void draw_row(std::string_view name, std::span<const Column> shown, ImU32 tint,
                         const std::function<std::string(const Column&)>& text_in) {
        Box line = next_line();
        const float gap = px(8) + std::max(line.width() - table_width(shown), 0.0F) / times(shown.size(), 1);
        write_in(line.take_left(width_of("top")), name, colour::dim);
        for (const Column& column : shown) {
            write_in(line.take_left(width_of(column.widest) + std::floor(gap)), text_in(column), tint, 1);
        }
    }

    void draw_status() const {
        const Word status = chip().peek(Am9511::control);
        next_line(px(1));
        draw_flag("BUSY", (status & am9511::busy_bit) != 0, colour::text);
        draw_flag("SIGN", (status & am9511::sign_bit) != 0, colour::text);
        draw_flag("ZERO", (status & am9511::zero_bit) != 0, colour::text);
        draw_flag("CARRY", (status & am9511::carry_bit) != 0, colour::text);
        draw_flag("OVER", (status & am9511::overflow_bit) != 0, colour::red);
        draw_flag("UNDER", (status & am9511::underflow_bit) != 0, colour::red);
        for (const Output* pin : chip().outputs()) {
            draw_flag(pin->name(), pin->level(), colour::amber);
        }
    }

    static void draw_flag(const std::string& name, bool is_set, ImU32 tint) {
        const ImVec2 size{width_of(name) + px(10), row_height() + px(2)};
        if (last_item().right + px(4) + size.x <= room_left().right && last_item().height() >= row_height()) {
            ImGui::SameLine();
        }
        ImGui::Dummy(size);
        landmark(fmt::format("apu flag: {}={}", name, as_bit(is_set)));
        fill(last_item(), is_set ? tint : colour::room);
        write_in(last_item(), name, is_set ? colour::room : colour::dim, 0.5F);
    }

    std::vector<const Am9511*> chips_;
    std::size_t chosen_ = 0;
    const Cpu* cpu_followed_ = nullptr;
};

}  // namespace

std::unique_ptr<Pane> apu_pane(Bench& bench) {
    std::vector<const Am9511*> chips;
    for (const auto& part : bench.controller.machine().system().parts()) {
        if (const auto* const chip = dynamic_cast<const Am9511*>(part.get())) {
            chips.push_back(chip);
        }
    }
    return chips.empty() ? nullptr : std::make_unique<ApuPane>(bench, std::move(chips));
}

}  // namespace sprocket::desktop
