#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "core/names.hpp"
#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

/// A word of the model language, as the manual spells it.
template <typename Meaning>
struct Spelling {
    std::string_view word;
    Meaning meaning;
};

/// What starts a line that is no equation.
enum class Keyword { method, step, until, print, plot, range, mantissa, rounding, precision };

inline constexpr auto keyword_spellings = std::to_array<Spelling<Keyword>>({
    {"method", Keyword::method},
    {"step", Keyword::step},
    {"until", Keyword::until},
    {"print", Keyword::print},
    {"plot", Keyword::plot},
    {"range", Keyword::range},
    {"mantissa", Keyword::mantissa},
    {"rounding", Keyword::rounding},
    {"precision", Keyword::precision},
});

inline constexpr auto method_spellings = std::to_array<Spelling<Method>>({
    {"euler", Method::euler},
    {"ab2", Method::ab2},
    {"p1", Method::p1},
    {"p2", Method::p2},
    {"p3", Method::p3},
    {"p4", Method::p4},
});

inline constexpr auto operator_spellings = std::to_array<Spelling<Block>>({
    {"+", Block::add},
    {"-", Block::subtract},
    {"*", Block::multiply},
    {"/", Block::divide},
    {"^", Block::power},
});

inline constexpr auto function_spellings = std::to_array<Spelling<Block>>({
    {"SQRT", Block::sqrt},
    {"SIN", Block::sin},
    {"COS", Block::cos},
    {"TAN", Block::tan},
    {"ASIN", Block::asin},
    {"ACOS", Block::acos},
    {"ATAN", Block::atan},
    {"LOG", Block::log},
    {"LN", Block::ln},
    {"EXP", Block::exp},
});

/// Whatever the case of their letters.
[[nodiscard]] constexpr bool is_same_word(std::string_view one, std::string_view other) {
    return std::ranges::equal(one, other,
                              [](char left, char right) { return upper_case(left) == upper_case(right); });
}

template <typename Meaning, std::size_t Size>
[[nodiscard]] std::optional<Meaning> meaning_of(std::string_view word,
                                                const std::array<Spelling<Meaning>, Size>& spellings) {
    const auto found = std::ranges::find_if(
        spellings, [&](const auto& spelling) { return is_same_word(spelling.word, word); });
    return found == spellings.end() ? std::nullopt : std::optional(found->meaning);
}

/// Empty if it has none.
template <typename Meaning, std::size_t Size>
[[nodiscard]] std::string_view word_for(Meaning meaning,
                                        const std::array<Spelling<Meaning>, Size>& spellings) {
    const auto found = std::ranges::find(spellings, meaning, &Spelling<Meaning>::meaning);
    return found == spellings.end() ? std::string_view{} : found->word;
}

/// The end of a message about a word that is none of `spellings`.
template <typename Meaning, std::size_t Size>
[[nodiscard]] std::string suggestion_among(std::string_view typed,
                                           const std::array<Spelling<Meaning>, Size>& spellings) {
    return suggestion(typed, spellings, [](const auto& spelling) { return spelling.word; });
}

[[nodiscard]] inline bool has_two_operands(Block block) {
    return !word_for(block, operator_spellings).empty();
}

}  // namespace sprocket::preps
