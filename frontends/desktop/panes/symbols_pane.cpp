#include "core/names.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

class SymbolsPane final : public Pane {
public:
    explicit SymbolsPane(Bench& bench)
        : Pane(bench, "Symbols", {OperatingSlot::none, DebuggingSlot::lists}) {}

    void draw() override {
        Box room = room_left();
        const Box line = take_control_line(room);
        ImGui::SetCursorScreenPos(line.corner());
        const bool is_entered =
            field("Search symbols", "Search", search_, line.width(), ImGuiInputTextFlags_AutoSelectAll);
        keep_up();
        if (found_.empty()) {
            explain(search_.empty() ? "No program with symbols has been loaded."
                                    : "No symbol has that in its name.",
                    room);
            return;
        }
        if (is_entered) {
            show(found_.front());
        }
        const InFont font(gui().fonts.mono);
        rows_.draw("symbols", room, {found_.size(), row_height() + px(2)}, [this](const Rows::Sight& sight) {
            for (std::size_t index = sight.first; index < sight.end; ++index) {
                draw_symbol(found_[index], sight.row(index), sight.hovered() == index);
            }
        });
    }

private:
    /// Names that start with the search come first.
    void keep_up() {
        const debugger::ProgramMap& map = bench_.processor().map;
        const std::string wanted = upper_case(trimmed(search_));
        if (!renew(searched_, {&map, map.edition(), wanted})) {
            return;
        }
        std::map<std::pair<bool, std::string>, debugger::Symbol> matches;
        for (const debugger::Program& program : map.programs()) {
            for (const auto& [key, symbol] : program.symbols) {
                if (const std::size_t at = key.find(wanted); at != std::string::npos) {
                    matches.try_emplace({at > 0, key}, symbol);
                }
            }
        }
        found_.clear();
        for (const auto& [order, symbol] : matches) {
            found_.push_back(symbol);
        }
        rows_.reveal(0);
    }

    [[nodiscard]] bool is_code(const debugger::Symbol& symbol) const {
        const debugger::ProgramMap& map = bench_.processor().map;
        const auto address = static_cast<Address>(symbol.value);
        const debugger::Statement* const statement = map.statement_at(address);
        const std::optional<debugger::Symbol> label = map.label_before(address);
        return statement != nullptr && statement->is_code && label && label->value == 0;
    }

    void show(const debugger::Symbol& symbol) {
        const Address address = static_cast<Address>(symbol.value) & bench_.processor().memory.last_address();
        if (is_code(symbol)) {
            bench_.show_code(address);
        } else {
            bench_.show_memory(address);
        }
    }

    void draw_symbol(const debugger::Symbol& symbol, Box row, bool is_hovered) {
        fill(row, is_hovered ? colour::control : 0);
        landmark("symbol: " + symbol.name, row);
        row = row.inset(px(8), 0);
        const std::string value = symbol.value >= 0
                                      ? bench_.processor().digits(static_cast<Address>(symbol.value))
                                      : bench_.processor().set.literal(symbol.value);
        write_in(row.take_right(width_of(value + ' ')), value, colour::dim, 1);
        write_in(row, symbol.name, is_code(symbol) ? colour::amber : colour::text);
        if (is_hovered && ImGui::IsItemClicked()) {
            show(symbol);
        }
    }

    std::string search_;
    std::tuple<const debugger::ProgramMap*, int, std::string> searched_;
    std::vector<debugger::Symbol> found_;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> symbols_pane(Bench& bench) {
    return std::make_unique<SymbolsPane>(bench);
}

}  // namespace sprocket::desktop
