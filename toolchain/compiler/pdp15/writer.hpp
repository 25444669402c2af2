#pragma once

#include "toolchain/compiler/pdp15/layout.hpp"
#include "toolchain/compiler/type_notes.hpp"

namespace sprocket::compiler::pdp15 {

/// Spells a program in MACRO-15, with its lines and variables for the debugger.
class Writer {
public:
    Writer(const Job& job, std::span<const Routine> routines, std::span<const Symbol* const> data);

    /// The assembly files with no C, to learn how much of the first page they take.
    [[nodiscard]] std::string assembly_alone();
    [[nodiscard]] std::string program(const Layout& layout);

private:
    /// Labels are the same in any case, so a second like name gets a number.
    void give_label(const Symbol& symbol, const std::string& wanted);
    [[nodiscard]] std::string spelling_of(const Value& value) const;
    [[nodiscard]] std::string operand_of(const Instruction& instruction, const Routine& routine,
                                         const Layout& layout) const;

    void write(std::string_view label, std::string_view operation, std::string_view operand = "");
    void write_line_of(const Place& place);
    void write_assembly(std::span<const Layout::Range> zeros, std::int64_t stack);
    void write_routine(const Routine& routine, const Layout& layout);
    void write_datum(const Symbol& datum);
    void write_variables_of(const Routine& routine);
    void write_global(const Symbol& datum);

    const Job& job_;
    std::map<const Symbol*, std::string> labels_;
    std::set<std::string> labels_taken_;
    TypeNotes types_{"dec"};
    std::string text_;
    Place line_;
};

}  // namespace sprocket::compiler::pdp15
