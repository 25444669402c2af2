#include "frontends/debugger/hindsight.hpp"
#include "frontends/debugger/reports.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/cell_forms.hpp"
#include "frontends/desktop/panes/value_editor.hpp"

namespace sprocket::desktop {
namespace {

class MemoryPane final : public Pane {
public:
    explicit MemoryPane(Bench& bench) : Pane(bench, "Memory", {OperatingSlot::none, DebuggingSlot::tools}) {}

    void draw() override {
        const bool is_summoned = bench_.memory.is_new(summons_heeded_);
        space_index_ =
            is_summoned || space_index_ >= bench_.processor().cpu.spaces().size() ? 0 : space_index_;
        if (is_summoned) {
            go_to(bench_.memory.address);
        }
        Box room = room_left();
        const std::vector<CellForm> forms = forms_for(bench_.processor().set, space().cells().word_bits());
        draw_controls(take_control_line(room), forms);

        const InFont font(gui().fonts.mono);
        const CellForm& form = forms[form_];
        fit_row(room.width(), form);
        rows_.draw("cells", room, {(space().cells().last_address() - origin_) / row_cells_ + 1, row_height()},
                   [&](const Rows::Sight& sight) {
                       top_ = address_of_row(sight.first);
                       recall_writes(top_,
                                     std::min(address_of_row(sight.end) - 1, space().cells().last_address()));
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           draw_row(address_of_row(index), sight.row(index), form, sight.hovered() == index);
                       }
                       draw_menu();
                   });
        editor_.draw();
    }

private:
    /// Writes fade over this many cycles.
    static constexpr Cycle cycles_recalled = 250'000;

    [[nodiscard]] debugger::Space space() const { return {bench_.processor(), space_index_}; }
    [[nodiscard]] Address address_of_row(std::size_t index) const {
        return origin_ + static_cast<Address>(index) * row_cells_;
    }

    /// As a command takes it.
    [[nodiscard]] std::string place_of(Address address) const {
        return (space_index_ > 0 ? space().cells().name() + ':' : "") +
               bench_.processor().set.literal(address);
    }

    void go_to(Address address) { chosen_ = wanted_ = address & space().cells().last_address(); }

    void draw_controls(const Box& line, const std::vector<CellForm>& forms) {
        std::vector<std::string> names;
        std::ranges::transform(forms, std::back_inserter(names), &CellForm::name);
        form_ = form_ < forms.size() ? form_ : 0;
        ImGui::SetCursorScreenPos(line.corner());
        choose("Show cells as", form_, names, px(132));
        ImGui::SameLine();
        draw_choice_of_part();
        ImGui::SameLine();
        if (field("Go to memory", "Go to a symbol or an address", typed_,
                  std::max(line.right - room_left().left, 1.0F), ImGuiInputTextFlags_AutoSelectAll)) {
            bench_.shell.later([this] { go_to(static_cast<Address>(evaluate(bench_, typed_))); });
        }
    }

    /// Each part in each of the CPU's spaces.
    void draw_choice_of_part() {
        const std::vector<AddressSpace*> spaces = bench_.processor().cpu.spaces();
        std::vector<std::string> names;
        std::vector<std::pair<std::size_t, Address>> places;
        std::size_t chosen = SIZE_MAX;
        for (std::size_t index = 0; index < spaces.size(); ++index) {
            for (const Mapping& mapping : spaces[index]->mappings()) {
                chosen = index == space_index_ && spaces[index]->mapping_at(in_view()) == &mapping
                             ? names.size()
                             : chosen;
                const auto* const part = dynamic_cast<const Part*>(mapping.target);
                names.push_back((index > 0 ? spaces[index]->name() + ": " : "") +
                                (part != nullptr ? part->name() : "?"));
                places.emplace_back(index, mapping.first);
            }
        }
        if (choose("Part", chosen, names, px(112))) {
            bench_.shell.later([this, place = places[chosen]] {
                space_index_ = place.first;
                go_to(place.second);
            });
        }
    }

    /// The chosen cell while it is in sight, and else the first.
    [[nodiscard]] Address in_view() const {
        return chosen_ && *chosen_ >= top_ && *chosen_ <= recalled_.second ? *chosen_ : top_;
    }

    /// Numbers of several cells line up on the chosen one.
    void fit_row(float width, const CellForm& form) {
        const float room =
            (width - px(30)) / width_of("0") - times(bench_.processor().digits(0).size() + 2, 1);
        Address items = 32;
        while (items > 1 && times(items, times(form.characters + 1, 1)) > room) {
            items /= 2;
        }
        const Address origin = wanted_ ? *wanted_ % form.cells : chosen_.value_or(0) % form.cells;
        const Address anchor = wanted_.value_or(in_view());
        if (renew(row_cells_, items * form.cells) || origin != origin_ || wanted_) {
            origin_ = origin;
            rows_.reveal((std::max(anchor, origin_) - origin_) / row_cells_);
        }
        wanted_.reset();
    }

    void recall_writes(Address first, Address last) {
        if (renew(recalled_, {first, last})) {
            freshness_.spoil();
        }
        if (freshness_.is_due(bench_.controller)) {
            const debugger::Processor& processor = bench_.processor();
            recalled_at_ = bench_.controller.timeline().now();
            const Time start = processor.time_of(std::max<Cycle>(processor.cpu.cycle() - cycles_recalled, 0));
            bench_.controller.look_back(
                [&] { writes_ = debugger::recall_writes(bench_.debugger(), space(), first, last, start); });
        }
    }

    void draw_row(Address first, Box row, const CellForm& form, bool is_hovered) {
        const AddressSpace& cells = space().cells();
        const std::string address = bench_.processor().set.digits(first, cells.address_bits());
        row.left += px(8);
        write_in(row.take_left(width_of(address + ' ')), address, colour::dim);
        for (Address at = first; at < first + row_cells_ && at + form.cells - 1 <= cells.last_address();
             at += form.cells) {
            const Box box = row.take_left(times(form.characters + 1, width_of("0")));
            draw_item(at, box, form, is_hovered && box.contains(ImGui::GetMousePos()));
        }
        const std::optional<std::string> name =
            space_index_ == 0 ? bench_.processor().name_of(first) : std::nullopt;
        if (name && row.width() > px(60)) {
            write_in(row.inset(px(8), 0), *name, colour::faint);
        }
    }

    void draw_item(Address address, const Box& box, const CellForm& form, bool is_hovered) {
        const AddressSpace& cells = space().cells();
        const std::vector<Word> words = words_at(address, form);
        const bool answers = cells.mapping_at(address) != nullptr;
        const auto write = writes_.lower_bound(address);
        const debugger::PastWrite* const recent =
            write != writes_.end() && write->first < address + form.cells ? &write->second : nullptr;
        fill(box, is_hovered || address == chosen_ ? colour::hovered : 0);
        if (address == chosen_) {
            landmark("cell: " + bench_.processor().digits(address), box);
        }
        if (recent != nullptr) {
            const Cycle age = recent->processor->cpu.clock().first_cycle_from(recalled_at_ - recent->time);
            const double faded =
                std::log(static_cast<double>(age) + 1) / std::log(static_cast<double>(cycles_recalled) + 100);
            fill(box.inset(px(1), px(1)),
                 colour::faded(colour::amber, static_cast<ImU32>(0xA8 - 0x80 * faded)));
            landmark("written: " + bench_.processor().digits(address), box);
        }
        const bool is_blank = std::ranges::count(words, Word{0}) == std::ssize(words) && recent == nullptr;
        write_in(box.inset(std::floor(width_of("0") / 2), 0), answers ? form.text_of(words) : "-",
                 is_blank ? colour::faint : colour::text, 1);
        if (is_hovered && answers) {
            heed_pointer(address, recent);
        }
    }

    void heed_pointer(Address address, const debugger::PastWrite* recent) {
        const debugger::Processor& processor = bench_.processor();
        const Word value = space().cells().peek(address);
        std::string text = fmt::format("{}\n{}", space().describe(address), all_forms_of(value, processor));
        if (recent != nullptr) {
            text += fmt::format("\nWritten {} ago by {}, over {}", duration_text(recalled_at_ - recent->time),
                                recent->processor->describe(recent->pc),
                                processor.set.digits(recent->old_value, space().cells().word_bits()));
        }
        tip(text + "\nDouble-click to change it");
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
            chosen_ = address;
        }
        if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            edit(address);
        } else if (ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
            ImGui::OpenPopup("cell menu");
        }
    }

    [[nodiscard]] std::vector<Word> words_at(Address address, const CellForm& form) const {
        std::vector<Word> words(form.cells);
        std::ranges::generate(
            words, [&] { return space().cells().peek(address++ & space().cells().last_address()); });
        return words;
    }

    void edit(Address address) {
        const CellForm form = forms_for(bench_.processor().set, space().cells().word_bits())[form_];
        const auto store = [=, this](const std::string& typed) {
            Address next = address;
            for (const std::string& value : form.expressions_for(typed)) {
                bench_.controller.obey(fmt::format("set [{}]={}", place_of(next++), value));
            }
        };
        editor_.open(fmt::format("{}: {}", space().describe(address), form.name), store,
                     form.text_of(words_at(address, form)));
    }

    void draw_menu() {
        const InFont font(gui().fonts.plain);
        if (!chosen_ || !ImGui::BeginPopup("cell menu")) {
            return;
        }
        const std::string place = place_of(*chosen_);
        if (menu_item("Change…")) {
            edit(*chosen_);
        }
        if (menu_item("Break at a write")) {
            bench_.obey("watch w " + place);
        }
        if (menu_item("Break at a read")) {
            bench_.obey("watch r " + place);
        }
        if (menu_item("Run backward to its last write")) {
            bench_.shell.later(
                [this, address = *chosen_] { bench_.controller.run_back_to_write(space(), address); });
        }
        if (menu_item("Show as code", {}, false, space_index_ == 0)) {
            bench_.show_code(*chosen_);
        }
        ImGui::EndPopup();
    }

    std::size_t space_index_ = 0;
    std::size_t form_ = 0;
    std::string typed_;
    std::optional<Address> wanted_;
    std::optional<Address> chosen_;
    int summons_heeded_ = 0;

    /// The first row's address, and the length of each.
    Address origin_ = 0;
    Address row_cells_ = 1;
    Address top_ = 0;
    Rows rows_;
    ValueEditor editor_{bench_};

    Freshness freshness_;
    std::pair<Address, Address> recalled_;
    Time recalled_at_{};
    std::map<Address, debugger::PastWrite> writes_;
};

}  // namespace

std::unique_ptr<Pane> memory_pane(Bench& bench) {
    return std::make_unique<MemoryPane>(bench);
}

}  // namespace sprocket::desktop
