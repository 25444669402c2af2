#pragma once

#include <array>

#include "toolchain/compiler/back_end.hpp"

/// The PDP-15 has no stack and one accumulator, so a function's variables are fixed cells before its link
/// word, in its own page. All else is reached through literals. docs/c.md gives the calling rules.
namespace sprocket::compiler::pdp15 {

inline constexpr unsigned word_bits = 18;
inline constexpr std::int64_t word_mask = 0777777;
inline constexpr std::int64_t page_words = 010000;
inline constexpr std::int64_t memory_words = 0100000;
/// Below this are the interrupt and channel cells.
inline constexpr std::int64_t first_address = 0100;
inline constexpr Scalar word_scalar{word_bits};

/// A number, or an address and an offset from it.
struct Value {
    const Symbol* symbol = nullptr;
    std::int64_t number = 0;

    auto operator<=>(const Value&) const = default;
};

struct Operand {
    enum class Mode {
        none,
        /// In the instruction itself.
        number,
        /// A word that holds the value.
        literal,
        /// The word at the value, directly or else through a literal.
        cell,
        /// The word that a cell of this page points to.
        through,
        /// The word at the value plus XR.
        indexed,
        label,
        /// The label plus XR.
        table,
    };

    Mode mode = Mode::none;
    Value value{};

    bool operator==(const Operand&) const = default;
};

struct Instruction {
    /// With no mnemonic, a `label` operand is defined here, and a `number` is a word of data.
    std::string_view mnemonic;
    Operand operand{};
    Place place{};
    /// It serves only to fill this temporary.
    const Symbol* fills = nullptr;

    [[nodiscard]] bool is_label() const { return mnemonic.empty() && operand.mode == Operand::Mode::label; }
};

/// A function as it will lie in memory: `cells`, its link word, and `code`.
struct Routine {
    const Symbol* symbol = nullptr;
    std::vector<const Symbol*> cells{};
    std::vector<Instruction> code{};
    /// The first of `cells`, if the function can recur. It counts the rest, with the link word.
    const Symbol* descriptor = nullptr;
    /// For each variable that is on the stack, the cell that points to it.
    std::map<const Symbol*, const Symbol*> pointers{};
    /// Variables that are too big for its page.
    std::vector<const Symbol*> outside{};
    /// The words of code before its first line.
    std::int64_t prologue_words = 0;

    [[nodiscard]] std::int64_t cell_words() const;
    [[nodiscard]] std::int64_t code_words() const;
};

/// A constant long or float, as it is stored.
[[nodiscard]] std::array<std::int64_t, 2> words_of(const Node& constant);

}  // namespace sprocket::compiler::pdp15
