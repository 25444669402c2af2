#include "frontends/desktop/panes/cell_forms.hpp"

#include <algorithm>
#include <limits>

#include "core/error.hpp"
#include "core/names.hpp"
#include "frontends/debugger/real_formats.hpp"

namespace sprocket::desktop {
namespace {

/// What is not a number in `radix` is left as an expression.
auto reading_in(int radix) {
    return [=](const std::string& typed) {
        const std::string_view text = trimmed(typed);
        const bool is_negative = text.starts_with('-');
        const std::optional<std::int64_t> number = parse_digits(text.substr(is_negative ? 1 : 0), radix);
        return std::vector{number ? fmt::format("{}{}.", is_negative ? "-" : "", *number) : typed};
    };
}

CellForm decimal_form(unsigned bits) {
    const auto as_signed = [=](Word word) {
        return std::to_string(std::int64_t{word} - (std::int64_t{word >> (bits - 1)} << bits));
    };
    return {"Decimal", 1, as_signed(Word{1} << (bits - 1)).size(),
            [=](auto cells) { return as_signed(cells[0]); }, reading_in(10)};
}

/// The first character is in the low byte, as the assembler packs them.
CellForm text_form(unsigned bits) {
    const unsigned count = std::max(bits / 8, 1U);
    const auto text_of = [=](std::span<const Word> cells) {
        std::string text;
        for (unsigned index = 0; index < count; ++index) {
            const auto code = static_cast<char>(cells[0] >> 8 * index & 0x7F);
            text += code >= ' ' && code <= '~' ? std::string{code} : "·";
        }
        return text;
    };
    const auto expressions_for = [=](const std::string& typed) {
        if (typed.size() > count ||
            std::ranges::any_of(typed, [](char code) { return code < ' ' || code > '~'; })) {
            throw Error("'{}': a cell holds at most {} characters of ASCII", typed, count);
        }
        Word word = 0;
        for (std::size_t index = 0; index < typed.size(); ++index) {
            word |= static_cast<Word>(typed[index]) << 8 * index;
        }
        return std::vector{fmt::format("{}.", word)};
    };
    return {"Text", 1, count, text_of, expressions_for};
}

CellForm real_form(const debugger::RealFormat& format) {
    const auto expressions_for = [&format](const std::string& typed) {
        constexpr double most = std::numeric_limits<double>::max();
        const std::optional<double> value = parse_real(trimmed(typed), -most, most);
        if (!value) {
            throw Error("'{}' is not a number such as 2.5 or -1e-3", typed);
        }
        std::vector<std::string> expressions;
        std::ranges::transform(format.cells_of(*value), std::back_inserter(expressions),
                               [](Word word) { return fmt::format("{}.", word); });
        return expressions;
    };
    return {std::string(format.name), format.cells, 13,
            [&format](auto cells) { return fmt::format("{:.7g}", format.value_of(cells)); }, expressions_for};
}

}  // namespace

std::vector<CellForm> forms_for(const InstructionSet& set, unsigned word_bits) {
    const unsigned hex_digits = (word_bits + 3) / 4;
    std::vector<CellForm> forms{
        {"Hexadecimal", 1, hex_digits,
         [=](auto cells) { return fmt::format("{:0{}X}", cells[0], hex_digits); }, reading_in(16)},
        decimal_form(word_bits),
        text_form(word_bits)};
    if (set.radix == 8) {
        forms.insert(
            forms.begin(),
            {"Octal", 1, set.digits(0, word_bits).size(),
             [&set, word_bits](auto cells) { return set.digits(cells[0], word_bits); }, reading_in(8)});
    }
    for (const debugger::RealFormat& format : debugger::real_formats()) {
        if (format.word_bits == word_bits) {
            forms.push_back(real_form(format));
        }
    }
    return forms;
}

}  // namespace sprocket::desktop
