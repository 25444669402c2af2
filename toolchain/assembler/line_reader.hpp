#pragma once

#include <map>
#include <optional>

#include "toolchain/assembler/tokens.hpp"

namespace sprocket::assembler {

/// Consecutive lines of one file: all of it, or the body of a macro or a repeat.
struct Block {
    const SourceFile* file = nullptr;
    std::size_t first = 0;
    std::size_t end = 0;
};

struct Macro {
    Block body;
    std::vector<std::string> parameters;
};

/// Gives the lines to assemble, going into includes, macros and repeats, with arguments put in place.
class LineReader {
public:
    explicit LineReader(Notation notation) : notation_(notation) {}

    /// Each of these is read before the rest of what is being read. `origin` is the statement that asks.
    void include(const SourceFile& file, const Place& origin);
    void expand(const Macro& macro, const Token& name, Cursor arguments);
    void repeat(Block body, std::size_t count, const Place& origin);

    /// Nothing when all has been read.
    std::optional<std::vector<Token>> next_line();
    /// Passes over the lines up to the `closer` that matches `opener`, which was just read, and gives them.
    Block take_block(const Token& opener, std::string_view closer);
    /// Passes over the rest of the present file.
    void end_file();
    /// Counts work against the limit on tokens.
    void spend(std::size_t tokens, const Place& place);

    /// Differs for every file, expansion and turn of a repeat.
    [[nodiscard]] std::size_t block_serial() const { return frames_.empty() ? 0 : frames_.back().serial; }
    [[nodiscard]] bool is_reading(std::size_t serial) const;
    /// The calls of the macros being expanded, the innermost first.
    [[nodiscard]] std::vector<Place> macro_calls() const;

private:
    struct Frame {
        enum class Kind { file, macro, repeat };

        Kind kind;
        Block block;
        Place origin;
        std::size_t turns_left = 1;
        std::size_t expansion = 0;
        std::map<std::string, std::vector<Token>> arguments{};
        std::size_t next = 0;
        std::size_t serial = 0;
        /// In MACRO-15, semicolons divide a line into statements.
        std::vector<Token> line{};
        std::size_t next_token = 0;
    };

    void push(Frame frame);
    [[nodiscard]] std::vector<Token> substituted(const Frame& frame, std::vector<Token> tokens);

    Notation notation_;
    std::vector<Frame> frames_;
    std::size_t serials_used_ = 0;
    std::size_t expansions_ = 0;
    std::size_t tokens_read_ = 0;
};

}  // namespace sprocket::assembler
