#pragma once

#include <deque>
#include <optional>

#include "frontends/debugger/program.hpp"

namespace sprocket::debugger {

/// The symbols and source of all the programs that one CPU has been given. Where they clash, the newest wins.
class ProgramMap {
public:
    void add(Program program);
    /// The newest first.
    [[nodiscard]] const std::deque<Program>& programs() const { return programs_; }

    /// Changes whenever a program is added, which may remove others.
    [[nodiscard]] int edition() const { return edition_; }

    /// In any case.
    [[nodiscard]] std::optional<std::int64_t> value_of(std::string_view name) const;
    [[nodiscard]] std::vector<std::string> names() const;

    [[nodiscard]] const Statement* statement_at(Address address) const;
    /// False for any cell within a program, reserved ones too, at which none of its instructions starts.
    [[nodiscard]] bool may_be_instruction(Address address) const;
    /// The first address from `address` on that the line table does not call data.
    [[nodiscard]] Address past_data(Address address) const;
    /// The label at or before `address`, and the distance from it.
    [[nodiscard]] std::optional<Symbol> label_before(Address address) const;
    /// The same, without any local part.
    [[nodiscard]] std::optional<std::string> plain_label_before(Address address) const;
    /// That, or in C the function's name.
    [[nodiscard]] std::optional<std::string> routine_at(Address address) const;
    /// The one constant that stands for `address`, if there is just one.
    [[nodiscard]] std::optional<std::string> constant_for(Address address) const;

    [[nodiscard]] bool has_c() const;
    /// Null outside C.
    [[nodiscard]] const CFunction* function_at(Address address) const;

    /// Takes the end of a path. Throws if that is no file, or could be two.
    [[nodiscard]] const SourceFile& find_file(std::string_view name) const;
    /// The first instruction of `line`, or of the next line that has any: each time that it was assembled,
    /// and in each place where a compiler put some of it.
    [[nodiscard]] std::vector<Address> addresses_of(const SourceFile& file, std::size_t line) const;

private:
    std::deque<Program> programs_;
    int edition_ = 0;
};

}  // namespace sprocket::debugger
