#include "frontends/desktop/panes/pane.hpp"
#include "cpu/pdp15/pdp15.hpp"
#include "cpu/pdp15/timing.hpp"

namespace sprocket::desktop {
namespace {

using pdp15::Lamps;

/// The PDP-15's console, in its blues. The layout is Sprocket's own.
class PanelPane final : public Pane {
public:
    PanelPane(Bench& bench, pdp15::Pdp15& cpu)
        : Pane(bench, "Panel", {OperatingSlot::side, DebuggingSlot::machine, 14}), cpu_(cpu) {}

    void draw() override {
        look();
        const InBox child("panel", room_left());
        const bool is_wide = room_left().width() >= px(640);
        const float registers_height = std::clamp(room_left().height() - px(8), px(168), px(230));
        Box room = Box::at(room_left().corner(),
                           {room_left().width(), registers_height + (is_wide ? px(8) : px(190))});
        const ImVec2 end = room.far_corner();
        room = room.inset(px(8), px(4));
        draw_controls(is_wide ? room.take_right(px(232)) : room.take_bottom(px(176)));
        room.take_right(is_wide ? px(8) : 0);
        room.bottom = room.top + registers_height;
        draw_registers(room);
        ImGui::SetCursorScreenPos({room.left, end.y - 1});
        ImGui::Dummy({0, 0});
    }

private:
    static constexpr ImU32 glass = colour::rgb(0x0C1218);
    static constexpr std::array<ImU32, 2> blues{colour::rgb(0x3F7FB8), colour::rgb(0x9CC4E4)};

    /// A filament takes a few frames to follow.
    void look() {
        constexpr float kept = 0.6F;
        const bool is_moving = !bench_.controller.is_paused() && bench_.controller.speed() > 1e-3;
        const Lamps before = std::exchange(lamps_, cpu_.lamps(is_moving));
        for (const auto row : Lamps::rows) {
            for (std::size_t bit = 0; is_moving && !cpu_.is_halted() && bit < pdp15::word_bits; ++bit) {
                (lamps_.*row)[bit] += kept * ((before.*row)[bit] - (lamps_.*row)[bit]);
            }
        }
    }

    static void draw_lamp(ImVec2 middle, float diameter, float duty) {
        const auto light = static_cast<ImU32>(255 * std::sqrt(std::clamp(duty, 0.0F, 1.0F)));
        draw_disc(middle, diameter, colour::rgb(0x2A3038));
        draw_disc(middle, diameter * 1.6F, colour::faded(colour::amber, light / 6));
        draw_disc(middle, diameter, colour::faded(colour::rgb(0xFFDC9A), light));
    }

    /// The place of a bit in a row, in groups of three.
    static Box cell_of(const Box& row, unsigned bit) {
        const float pitch = row.width() / (pdp15::word_bits + 2.0F);
        const float right = row.right - times(bit, pitch) - times(bit / 3, 0.4F * pitch);
        return {std::floor(right - pitch), row.top, std::floor(right), row.bottom};
    }

    void draw_registers(Box room) {
        constexpr int lamp_rows = 5;
        const float height = std::floor(room.height() / (lamp_rows + 2.5F));
        Box names = room.take_left(px(66));
        fill({room.left, room.top, room.right, room.top + lamp_rows * height}, glass);
        room = room.inset(px(4), 0);
        for (const auto& [name, row, bits] :
             {std::tuple{"Address", &lamps_.pc, pdp15::address_bits},
              std::tuple{"Memory", &lamps_.memory_buffer, pdp15::word_bits},
              std::tuple{"AC", &lamps_.ac, pdp15::word_bits}, std::tuple{"MQ", &lamps_.mq, pdp15::word_bits},
              std::tuple{"XR", &lamps_.xr, pdp15::word_bits}}) {
            write_in(names.take_top(height), name, colour::dim);
            const Box line = room.take_top(height);
            Word lit = 0;
            for (unsigned bit = 0; bit < bits; ++bit) {
                const Box cell = cell_of(line, bit);
                draw_lamp(cell.middle(), std::min(std::floor(cell.width() * 0.6F), px(13)), (*row)[bit]);
                lit |= as_bit((*row)[bit] > 0.5F) << bit;
            }
            landmark(fmt::format("lamps: {} {:06o}", name, lit), line);
        }
        const float switch_height = std::floor(1.25F * height);
        write_in(names.take_top(switch_height), "Address", colour::text);
        draw_switches(room.take_top(switch_height), FrontPanel::address_switches, pdp15::address_bits);
        write_in(names.take_top(switch_height), "Data", colour::text);
        draw_switches(room.take_top(switch_height), FrontPanel::data_switches, pdp15::word_bits);
    }

    void draw_switches(const Box& row, std::string_view name, unsigned bits) {
        const Word value = cpu_.register_named(name);
        for (unsigned bit = 0; bit < bits; ++bit) {
            Box cell = cell_of(row, bit).inset(px(1), px(3));
            const unsigned number = pdp15::word_bits - 1 - bit;
            ImGui::SetCursorScreenPos(cell.corner());
            if (ImGui::InvisibleButton(fmt::format("{}{}", name, number).c_str(),
                                       {std::max(cell.width(), 1.0F), cell.height()})) {
                change([&cpu = cpu_, name, bit](Installation& /*installation*/) {
                    cpu.set_register_named(name, cpu.register_named(name) ^ 1U << bit);
                });
            }
            landmark(fmt::format("switch: {} {}", name, number));
            tip(fmt::format("Switch {}. Together they say {:06o}; up is 1", number, value));
            const bool is_up = (value >> bit & 1) != 0;
            fill(cell, glass);
            const float half = std::floor(cell.height() / 2);
            fill(is_up ? cell.take_top(half) : cell.take_bottom(half),
                 is_up ? colour::text : blues[bit / 3 % 2]);
        }
    }

    void draw_controls(Box room) {
        const auto draw_named = [&](std::initializer_list<std::pair<const char*, float>> named) {
            Box line = room.take_top(px(32));
            fill(line, glass);
            const float width = line.width() / times(named.size(), 1);
            for (const auto& [name, duty] : named) {
                Box cell = line.take_left(width);
                draw_lamp(cell.take_top(px(16)).middle() + ImVec2{0, px(1)}, px(9), duty);
                write_in(cell.take_top(px(14)), name, colour::dim, 0.5F);
            }
        };
        const auto phase = [this](pdp15::Phase which) {
            return lamps_.phases[static_cast<std::size_t>(which)];
        };
        const Lamps::Row& status = lamps_.status;
        draw_named({{"Run", status[Lamps::run]},
                    {"Link", status[Lamps::link]},
                    {"PI", status[Lamps::interrupts_on]},
                    {"API", status[Lamps::api_on]},
                    {"Bank", status[Lamps::bank_mode]},
                    {"User", status[Lamps::user_mode]}});
        draw_named({{"Fetch", phase(pdp15::Phase::fetch)},
                    {"Defer", phase(pdp15::Phase::defer)},
                    {"Inc", phase(pdp15::Phase::increment)},
                    {"Exec", phase(pdp15::Phase::execute)},
                    {"EAE", phase(pdp15::Phase::eae)},
                    {"I/O", phase(pdp15::Phase::io)}});
        room.take_top(px(6));
        draw_keys(room);
    }

    void draw_keys(Box room) {
        struct Key {
            const char* text;
            std::string_view name;
            const char* hint;
        };
        static constexpr std::array keys{
            Key{"Read in", FrontPanel::read_in_key,
                "Load the tape in the reader, from the address switches up"},
            Key{"Start", "start", "Run from the address switches"},
            Key{"Continue", "continue", "Run on from where it stopped"},
            Key{"Stop", "stop", "Stop after this instruction"},
            Key{"Examine", "examine", "Show the word at the address switches"},
            Key{"Next##examine", "examine-next", "Show the word after that"},
            Key{"Deposit", "deposit", "Store the data switches at the address switches"},
            Key{"Next##deposit", "deposit-next", "Store them in the word after that"}};
        const float gap = px(4);
        for (const std::span row :
             {std::span(keys).first(2), std::span(keys).subspan(2, 2), std::span(keys).subspan(4)}) {
            const Box line = room.take_top(ImGui::GetFrameHeight() + gap);
            const float half = std::floor((line.width() + gap) / 2);
            for (float left = line.left; const Key& key : row) {
                const bool is_next = key.name.ends_with("next");
                const float width = row.size() == 2 ? half : std::floor(half * (is_next ? 0.41F : 0.59F));
                ImGui::SetCursorScreenPos({std::exchange(left, left + width), line.top});
                if (press({key.text, Icon::none, key.hint, cpu_.is_halted() != (key.name == "stop"),
                           Button::Look::usual, width - gap})) {
                    change([&cpu = cpu_, name = key.name](Installation& installation) {
                        cpu.press(name, installation.now());
                    });
                }
                landmark(fmt::format("panel key: {}", key.name));
            }
        }
    }

    void change(debugger::Timeline::Change deed) {
        bench_.shell.later([this, deed = std::move(deed)] { bench_.controller.disturb(deed); });
    }

    pdp15::Pdp15& cpu_;
    Lamps lamps_;
};

}  // namespace

std::unique_ptr<Pane> panel_pane(Bench& bench, Part& part) {
    auto* const cpu = dynamic_cast<pdp15::Pdp15*>(&part);
    return cpu != nullptr ? std::make_unique<PanelPane>(bench, *cpu) : nullptr;
}

}  // namespace sprocket::desktop
