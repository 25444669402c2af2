#pragma once

#include <functional>
#include <optional>

#include "toolchain/assembler/line_reader.hpp"

namespace sprocket::assembler {

/// The IFs that are open. Each must close in the file, macro or repeat that opened it.
class Conditionals {
public:
    /// Only called where its answer matters.
    using Test = std::function<bool()>;

    explicit Conditionals(const LineReader& reader) : reader_(reader) {}

    [[nodiscard]] bool is_assembling() const { return open_.empty() || open_.back().assembling; }

    void begin(const Token& directive, const Test& test);
    /// ELSEIF, or with no test, ELSE.
    void alternative(const Token& directive, const Test& test = {});
    void end(const Token& directive);

    /// Closes an IF whose block has been left, and gives its place.
    std::optional<Place> take_unclosed();
    /// Closes those whose blocks END has just left, and those of the present file.
    void close_for_end_of_file();

private:
    struct Open {
        Place place;
        std::size_t block;
        bool assembling = false;
        bool settled = false;  // No later branch will be taken.
        bool had_else = false;
    };

    Open& innermost(const Token& directive);
    void try_branch(const Test& test);

    const LineReader& reader_;
    std::vector<Open> open_;
};

}  // namespace sprocket::assembler
