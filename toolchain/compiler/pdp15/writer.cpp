#include "toolchain/compiler/pdp15/writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"

namespace sprocket::compiler::pdp15 {
namespace {

std::string octal(std::int64_t number) {
    return fmt::format("{:o}", number);
}

std::string string_operand(std::string_view text) {
    std::string result = "\"";
    for (const char character : text) {
        const bool is_plain = character >= ' ' && character <= '~' && character != '"' && character != '\\';
        result += is_plain ? std::string(1, character)
                           : fmt::format("\\x{:02X}", static_cast<std::uint8_t>(character));
    }
    return result + '"';
}

/// The values of a datum's words, by their offsets. Zeros are left out.
std::map<std::int64_t, Value> words_in(const Symbol& datum) {
    std::map<std::int64_t, Value> words;
    for (const auto& [offset, tree] : datum.initial) {
        if (tree->scalar.bits > word_bits) {
            words[offset].number = words_of(*tree)[0];
            words[offset + 1].number = words_of(*tree)[1];
        } else {
            words[offset] = {tree->symbol, tree->symbol != nullptr ? tree->number : tree->number & word_mask};
        }
    }
    return words;
}

bool holds_text(const Symbol& datum) {
    return datum.type->is(Shape::Kind::array) && datum.type->target->name == "char" &&
           std::ranges::all_of(datum.initial,
                               [](const auto& each) { return each.second->scalar == word_scalar; });
}

}  // namespace

// Names

Writer::Writer(const Job& job, std::span<const Routine> routines, std::span<const Symbol* const> data)
    : job_(job) {
    for (const AssemblyFile& file : job.linker.assembly()) {
        if (file.is_used) {
            labels_taken_.insert(file.defined.begin(), file.defined.end());
        }
    }
    for (const Symbol* symbol : job.linker.symbols()) {
        if (job.linker.named_by_assembly().contains(symbol)) {
            give_label(*symbol, '_' + symbol->name);
        }
    }
    for (const Routine& routine : routines) {
        give_label(*routine.symbol, '_' + routine.symbol->name);
    }
    for (const Routine& routine : routines) {
        for (const auto* variables : {&routine.cells, &routine.outside}) {
            for (const Symbol* variable : *variables) {
                give_label(*variable, labels_[routine.symbol] + '.' +
                                          (variable->name.empty() ? "hidden" : variable->name));
            }
        }
    }
    for (std::size_t count = 0; const Symbol* datum : data) {
        give_label(*datum, datum->name.empty() ? fmt::format("c.{}", ++count) : '_' + datum->name);
    }
}

void Writer::give_label(const Symbol& symbol, const std::string& wanted) {
    std::string& label = labels_[&symbol];
    for (int number = 1; label.empty(); ++number) {
        const std::string candidate = number == 1 ? wanted : fmt::format("{}@{}", wanted, number);
        label = labels_taken_.insert(upper_case(candidate)).second ? candidate : "";
    }
}

std::string Writer::spelling_of(const Value& value) const {
    if (value.symbol == nullptr) {
        return octal(value.number);
    }
    const std::string& label =
        value.symbol->kind == Symbol::Kind::assembly ? value.symbol->name : labels_.at(value.symbol);
    return value.number == 0 ? label : fmt::format("{}{:+o}", label, value.number);
}

// Text

void Writer::write(std::string_view label, std::string_view operation, std::string_view operand) {
    const std::string line = fmt::format("{:<15} {:<7} {}", label, operation, operand);
    text_ += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

void Writer::write_line_of(const Place& place) {
    if (place.file == line_.file && place.line == line_.line) {
        return;
    }
    const std::string file = place.file != line_.file ? ',' + string_operand(job_.path_of(*place.file)) : "";
    constexpr std::size_t most_shown = 100;
    std::string shown(trimmed(place.line_text()).substr(0, most_shown));
    std::ranges::replace_if(
        shown, [](char code) { return code < ' ' || code > '~'; }, ' ');
    write("", ".LINE", fmt::format("{:<7} / {}", fmt::format("{}.{}", place.line + 1, file), shown));
    line_ = place;
}

void Writer::write_assembly(std::span<const Layout::Range> zeros, std::int64_t stack) {
    text_ = "/ Made by sprocket cc.\n\n";
    write("", ".ABSP");
    write("", ".LOC", octal(first_address));
    write("c.stack=" + octal(stack), "");
    for (const AssemblyFile& file : job_.linker.assembly()) {
        if (file.is_used) {
            write("", "INCLUDE", string_operand(job_.path_of(*file.file)));
            write("", ".OCT");
        }
    }
    write("", ".LTORG");
    write("c.zeros", "");
    for (const Layout::Range& range : zeros) {
        write("", "WORD", fmt::format("{:o},{:o}", range.first - range.end, range.first - 1));
    }
    write("", "ZERO", octal(2 * (Layout::most_ranges - std::ssize(zeros)) + 1));
}

/// Each C name is put far off, and apart from the others, so that its literals are all counted.
std::string Writer::assembly_alone() {
    constexpr std::int64_t spacing = 0101;
    write_assembly({}, 0123456);
    for (std::int64_t address = memory_words; const Symbol* symbol : job_.linker.named_by_assembly()) {
        write(fmt::format("{}={:o}", labels_.at(symbol), address += spacing), "");
    }
    return std::exchange(text_, "");
}

std::string Writer::program(const Layout& layout) {
    write_assembly(layout.zeros(), layout.stack());
    for (const Layout::Page& page : layout.pages()) {
        if (page.routines.empty()) {
            continue;
        }
        text_ += '\n';
        write("", ".LOC", octal(page.first));
        for (const Routine* routine : page.routines) {
            write_routine(*routine, layout);
        }
        write("", ".LTORG");
    }
    text_ += '\n';
    for (std::int64_t next = 0; const auto& [address, datum] : layout.data()) {
        if (std::exchange(next, address + datum->type->size) != address) {
            write("", ".LOC", octal(address));
        }
        write_datum(*datum);
    }
    text_ += '\n';
    for (const auto& [address, datum] : layout.data()) {
        write_global(*datum);
    }
    for (const std::string& line : types_.lines()) {
        write("", ".NOTE", string_operand(line));
    }
    write("", ".END", Linker::start_label);
    return std::move(text_);
}

// Code

std::string Writer::operand_of(const Instruction& instruction, const Routine& routine,
                               const Layout& layout) const {
    const auto& [mode, value] = instruction.operand;
    switch (mode) {
        case Operand::Mode::none: return "";
        case Operand::Mode::number: return spelling_of(value);
        case Operand::Mode::literal: return '(' + spelling_of(value) + ')';
        case Operand::Mode::cell:
            return layout.is_in_reach(routine, value) ? spelling_of(value) : "*(" + spelling_of(value) + ')';
        case Operand::Mode::through: return '*' + spelling_of(value);
        case Operand::Mode::indexed: return "*(" + spelling_of(value) + "),X";
        default:
            return fmt::format("{}.{}{}", labels_.at(routine.symbol), value.number,
                               mode == Operand::Mode::table ? ",X" : "");
    }
}

void Writer::write_routine(const Routine& routine, const Layout& layout) {
    text_ += '\n';
    write_line_of(routine.symbol->place);
    for (const Symbol* cell : routine.cells) {
        if (cell == routine.descriptor) {
            write(labels_.at(cell), octal(routine.cell_words()));
        } else {
            write(labels_.at(cell), "ZERO", octal(cell->type->size));
        }
    }
    write(labels_.at(routine.symbol), "0");
    for (const Instruction& instruction : routine.code) {
        const std::string operand = operand_of(instruction, routine, layout);
        if (instruction.is_label()) {
            write(operand, "");
            continue;
        }
        write_line_of(instruction.place);
        const std::size_t star = operand.starts_with('*') ? 1 : 0;
        write("", std::string(instruction.mnemonic) + operand.substr(0, star), operand.substr(star));
    }
    write_variables_of(routine);
}

// Data

void Writer::write_datum(const Symbol& datum) {
    constexpr std::size_t usual_width = 60;
    write_line_of(datum.place);
    std::string label = labels_.at(&datum);
    if (datum.initial.empty()) {
        write(label, ".BLOCK", octal(datum.type->size));
        return;
    }
    const bool is_text = holds_text(datum);
    std::string items;
    const auto end_line = [&] {
        if (!items.empty()) {
            write(std::exchange(label, ""), "WORD", std::exchange(items, "").substr(1));
        }
    };
    const auto add_zeros = [&](std::int64_t count) {
        if (count > 1) {
            end_line();
            write(std::exchange(label, ""), "ZERO", octal(count));
        }
        items += count == 1 ? ",0" : "";
    };
    std::int64_t next = 0;
    for (const auto& [offset, value] : words_in(datum)) {
        add_zeros(offset - std::exchange(next, offset + 1));
        const bool is_legible =
            is_text && value.symbol == nullptr && value.number >= ' ' && value.number <= '~';
        const std::string item =
            is_legible ? string_operand(std::string(1, static_cast<char>(value.number))) : spelling_of(value);
        if (is_legible && items.ends_with('"')) {
            items.replace(items.size() - 1, 1, item.substr(1));
        } else {
            items += ',' + item;
        }
        if (items.size() > usual_width) {
            end_line();
        }
    }
    add_zeros(datum.type->size - next);
    end_line();
}

// For the debugger

void Writer::write_variables_of(const Routine& routine) {
    const std::string& entry = labels_.at(routine.symbol);
    write("", ".NOTE",
          fmt::format(R"("function",{0},{0}+{1:o},{0}+{2:o},"{3}")", entry, 1 + routine.prologue_words,
                      routine.code_words(), routine.symbol->name));
    for (const auto* variables : {&routine.symbol->function->parameters, &routine.symbol->function->locals}) {
        for (const Symbol* variable : *variables) {
            const auto pointer = routine.pointers.find(variable);
            const bool is_on_stack = pointer != routine.pointers.end();
            const auto label = labels_.find(is_on_stack ? pointer->second : variable);
            if (!variable->name.empty() && label != labels_.end()) {
                write("", ".NOTE",
                      fmt::format(R"("local",{},"{} {} {}",{},"{} {}")", entry, variable->place.line + 1,
                                  *variable->last_line + 1, is_on_stack ? "via" : "at", label->second,
                                  types_.number_of(variable->type), variable->name));
            }
        }
    }
}

void Writer::write_global(const Symbol& datum) {
    if (datum.name.empty() || datum.last_line) {
        return;
    }
    const std::string file = datum.kind == Symbol::Kind::internal ? ' ' + datum.place.file->name() : "";
    write(
        "", ".NOTE",
        fmt::format(R"("global",{},{})", labels_.at(&datum),
                    string_operand(fmt::format("{} {}{}", types_.number_of(datum.type), datum.name, file))));
}

}  // namespace sprocket::compiler::pdp15
