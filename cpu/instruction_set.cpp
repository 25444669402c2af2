#include "cpu/instruction_set.hpp"

#include <algorithm>
#include <functional>

#include "core/error.hpp"
#include "core/names.hpp"
#include "cpu/cp1600/instruction_table.hpp"
#include "cpu/i8085/instruction_table.hpp"
#include "cpu/pdp15/instruction_table.hpp"
#include "cpu/z80/instruction_table.hpp"

namespace sprocket {

std::span<const InstructionSet> instruction_sets() {
    static const std::array sets{
        cp1600::instruction_table(),
        i8085::instruction_table(),
        pdp15::instruction_table(),
        z80::instruction_table(),
    };
    return sets;
}

const InstructionSet& instruction_set(std::string_view cpu) {
    for (const InstructionSet& set : instruction_sets()) {
        if (upper_case(set.name) == upper_case(cpu)) {
            return set;
        }
    }
    throw Error("there is no CPU '{}'{}", cpu,
                suggestion(cpu, instruction_sets(), std::mem_fn(&InstructionSet::name)));
}

std::optional<Word> Operand::field_for(std::int64_t value, Address here) const {
    if (!choices.empty()) {
        const auto found = std::ranges::find(choices, value);
        return found != choices.end() ? std::optional(static_cast<Word>(found - choices.begin()))
                                      : std::nullopt;
    }
    constexpr std::int64_t beyond_any_field = std::int64_t{1} << 40;
    std::int64_t field = std::clamp(value, -beyond_any_field, beyond_any_field) - bias;
    if (origin == Origin::page) {
        field -= here & ~most;
    } else if (origin != Origin::absolute) {
        field = origin == Origin::forward ? field - here : here - field;
    }
    if (field < least || field > most) {
        return std::nullopt;
    }
    return static_cast<Word>(field);
}

std::int64_t Operand::value_of(Word field, Address here) const {
    if (!choices.empty()) {
        return choices[field];
    }
    const std::int64_t number = field > most ? field + 2 * least : field;
    if (origin == Origin::absolute) {
        return number + bias;
    }
    if (origin == Origin::page) {
        return (here & ~most) + number;
    }
    return here + bias + (origin == Origin::forward ? number : -number);
}

void Operand::insert(Word field, InstructionWords& words) const {
    for (const Slice& slice : slices) {
        words[slice.word] |= (field >> slice.from & low_bits(slice.bits)) << slice.to;
    }
}

Word Operand::extract(const InstructionWords& words) const {
    Word field = 0;
    for (const Slice& slice : slices) {
        field |= (words[slice.word] >> slice.to & low_bits(slice.bits)) << slice.from;
    }
    return field;
}

std::string InstructionSet::digits(std::uint64_t value, unsigned bits) const {
    return radix == 8 ? fmt::format("{:0{}o}", value, (bits + 2) / 3)
                      : fmt::format("{:0{}X}", value, (bits + 3) / 4);
}

std::string InstructionSet::literal(std::int64_t value) const {
    if (value > -8 && value < 8) {
        return fmt::format("{}", value);
    }
    return radix == 8 ? fmt::format("{:#o}", value) : fmt::format("{:#x}", value);
}

std::string InstructionSet::spelling(std::int64_t value, unsigned bits) const {
    if (notation == Notation::plain) {
        return literal(value);
    }
    if (notation == Notation::dec) {
        return fmt::format("{:o}", value);
    }
    if (value > -10 && value < 10 && bits <= 8) {
        return std::to_string(value);
    }
    const auto pattern = static_cast<std::uint64_t>(value);
    const std::string text = digits(value < 0 ? 0 - pattern : pattern, std::max(bits, 8U));
    return fmt::format("{}{}{}H", value < 0 ? "-" : "", text.front() > '9' ? "0" : "", text);
}

}  // namespace sprocket
