#pragma once

#include <functional>

#include "core/system.hpp"
#include "frontends/debugger/processor.hpp"
#include "frontends/debugger/scanner.hpp"

namespace sprocket::debugger {

/// What an expression is worked out on.
struct Subject {
    Processor& processor;
    /// For a watchpoint's condition.
    const Access* access = nullptr;
};

/// Throws for a division by zero and the like. It changes nothing.
using Expression = std::function<std::int64_t(const Subject&)>;

/// Where names are looked up.
struct Scope {
    /// A condition is worked out later, in mid-run, when other parts may stand at other instants. So it can
    /// name only its own CPU.
    enum class Use { at_once, break_condition, watch_condition };

    System& system;
    Processors& processors;
    Processor& processor;
    Use use = Use::at_once;
};

/// Reads as much as makes an expression.
[[nodiscard]] Expression read_expression(Scanner& scanner, const Scope& scope);
[[nodiscard]] std::int64_t read_value(Scanner& scanner, const Scope& scope);
/// The registers, cells and fields that a valid expression reads, as they are written in it.
[[nodiscard]] std::vector<std::string_view> terms_of(std::string_view expression, const Scope& scope);

struct Space {
    Processor& processor;
    /// Among the CPU's spaces.
    std::size_t index = 0;

    [[nodiscard]] AddressSpace& cells() const { return *processor.cpu.spaces()[index]; }
    /// With a prefix for any space but the first, and a name in the first.
    [[nodiscard]] std::string describe(Address address) const;
};

/// Reads "CPU:", "SPACE:" or "CPU.SPACE:". Without one, it gives the memory of the scope's CPU.
[[nodiscard]] Space read_space(Scanner& scanner, const Scope& scope);
/// An expression with the names of the space's CPU, whose value lies in the space.
[[nodiscard]] Address read_address(Scanner& scanner, const Scope& scope, const Space& space);

}  // namespace sprocket::debugger
