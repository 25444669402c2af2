#pragma once

#include "frontends/debugger/expression.hpp"

namespace sprocket::debugger {

struct SourceLine {
    const SourceFile* file;
    std::size_t line;
};

/// Reads FILE:LINE, if that comes next. A name with blanks stands in double quotes.
[[nodiscard]] std::optional<SourceLine> read_source_line(Scanner& scanner, const Processor& processor);

/// Reads an address in `space`, or FILE:LINE, for which it gives each copy of the line's first instruction.
/// A C function stands for its body.
[[nodiscard]] std::vector<Address> read_code_addresses(Scanner& scanner, const Scope& scope,
                                                       const Space& space);

/// The address, with any name, file and line.
[[nodiscard]] std::string describe_code(const Processor& processor, Address address);

/// Reads the name of a part.
[[nodiscard]] Part& read_part(Scanner& scanner, const System& system);
/// Reads to the end of the line. A negative value is taken in two's complement.
[[nodiscard]] Word read_word_of(unsigned bits, Scanner& scanner, const Scope& scope);

}  // namespace sprocket::debugger
