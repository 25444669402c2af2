#pragma once

#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// A line of source, remembered so that it can be found again when its file has been edited.
class Bookmark {
public:
    explicit Bookmark(const Statement& statement);

    /// The line with the same text, or else the one with the same number. Empty if the file has gone.
    [[nodiscard]] std::vector<Address> addresses_in(const ProgramMap& map, const Program& program) const;

private:
    std::string file_;
    std::size_t line_;
    std::string text_;
    /// How many lines before it have the same text.
    std::ptrdiff_t twins_before_;
};

}  // namespace sprocket::debugger
