#include "devices/cmos_ram.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

class CmosPane final : public Pane {
public:
    CmosPane(Bench& bench, CmosRam& cmos)
        : Pane(bench, "CMOS", {OperatingSlot::side, DebuggingSlot::machine}), cmos_(cmos) {}

    void draw() override {
        const InBox child("cmos", room_left(), {px(10), px(8)});
        for (std::size_t block = 0; block < CmosRam::block_count; ++block) {
            draw_block(block);
        }
        ImGui::Spacing();
        const CmosRam::Contents& contents = cmos_.contents();
        if (press({"Restore built-in contents", Icon::none,
                   "Put back what both blocks held when they were new",
                   contents.cells != contents.built_in})) {
            bench_.shell.later([this] { ask_to_restore(); });
        }
        const std::filesystem::path& file = bench_.controller.battery().path();
        paragraph(file.empty() ? "The contents last until the machine is closed."
                               : "The battery keeps the contents in " + file.string(),
                  colour::dim);
    }

private:
    void draw_block(std::size_t block) {
        const char letter = block == 0 ? 'A' : 'B';
        const CmosRam::Contents& contents = cmos_.contents();
        ImGui::PushID(static_cast<int>(block));
        label(fmt::format("Block {}", letter));
        ImGui::SameLine(px(74));
        label(range_of(block), colour::dim);
        if (contents.is_program_in(block)) {
            const bool is_as_built = contents.is_as_built(block);
            const std::string_view text = is_as_built ? "built-in program" : "changed program";
            ImGui::SameLine(0, px(14));
            label(text, is_as_built ? colour::dim : colour::amber);
            landmark(fmt::format("block {}: {}", letter, text));
        }
        draw_switch(block, &CmosRam::Switches::write_disable, fmt::format("Write disable {}", letter),
                    "The block acts as a ROM");
        ImGui::SameLine(0, px(18));
        draw_switch(block, &CmosRam::Switches::access_disable, fmt::format("Access disable {}", letter),
                    "The block reads as FF and takes no writes");
        ImGui::PopID();
    }

    void draw_switch(std::size_t block, bool CmosRam::Switches::*which, const std::string& name,
                     const std::string& hint) {
        bool is_on = cmos_.switches(block).*which;
        if (ImGui::Checkbox(name.c_str(), &is_on)) {
            bench_.shell.later([=, this] {
                bench_.controller.disturb(
                    [&cmos = cmos_, block, which, is_on](Installation& /*installation*/) {
                        CmosRam::Switches switches = cmos.switches(block);
                        std::invoke(which, switches) = is_on;
                        cmos.set_switches(block, switches);
                    });
            });
        }
        landmark("switch: " + name);
        tip(hint);
    }

    /// Where the first CPU that has the board finds the block.
    [[nodiscard]] std::string range_of(std::size_t block) const {
        for (Cpu* cpu : bench_.controller.machine().system().cpus()) {
            for (const Mapping& mapping : cpu->spaces().front()->mappings()) {
                const std::size_t first = mapping.first + block * CmosRam::block_size;
                if (mapping.target == &cmos_ && first <= mapping.last) {
                    return fmt::format("{:04X}-{:04X}", first,
                                       std::min<std::size_t>(first + CmosRam::block_size - 1, mapping.last));
                }
            }
        }
        return "not in memory";
    }

    void ask_to_restore() {
        const auto restore = [this] {
            bench_.controller.disturb(
                [&cmos = cmos_](Installation& /*installation*/) { cmos.restore_built_in(); });
            bench_.shell.notices().tell("The built-in contents are back. Reset starts the program afresh.");
        };
        bench_.shell.show(
            question("Restore the built-in contents?",
                     "All that has been written to either block is lost, whatever the switches say.",
                     {{"Restore", restore}, {"Cancel"}}));
    }

    CmosRam& cmos_;
};

}  // namespace

std::unique_ptr<Pane> cmos_pane(Bench& bench, Part& part) {
    auto* const cmos = dynamic_cast<CmosRam*>(&part);
    return cmos != nullptr ? std::make_unique<CmosPane>(bench, *cmos) : nullptr;
}

}  // namespace sprocket::desktop
