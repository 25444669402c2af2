#pragma once

#include "frontends/debugger/run.hpp"

// Text that several commands show. None of it ends with a line end.

namespace sprocket::debugger {

/// The source line and the instruction at which the current CPU stands.
[[nodiscard]] std::string place_of(Debugger& debugger);
/// Why the machine stopped, unless it simply arrived.
[[nodiscard]] std::string cause_of(const Stop& stop, Debugger& debugger);
/// "The machine has halted, with PC at ..."
[[nodiscard]] std::string halt_notice(const Machine& machine);
/// The time, and how far it is in the past.
[[nodiscard]] std::string time_of(const Timeline& timeline);

/// A value in the CPU's radix, in decimal, and as whatever else it may be.
[[nodiscard]] std::string all_forms_of(std::int64_t value, const Processor& processor);
/// A term's present value: in all its forms, or as C would have it.
[[nodiscard]] std::string text_of(const Term& term, Processor& processor);
struct LocalValue {
    std::string name;
    /// Or why it cannot be shown.
    std::string text;
};
/// Those in scope in the innermost C function.
[[nodiscard]] std::vector<LocalValue> local_values(Processor& processor);
/// The console's last lines as they would look, each after `margin`.
[[nodiscard]] std::string last_lines_of(const Console& console, std::size_t count, std::string_view margin);

}  // namespace sprocket::debugger
