#include "cpu/instruction_set.hpp"

#include <algorithm>
#include <functional>

#include "core/error.hpp"
#include "core/names.hpp"
#include "cpu/cp1600/instruction_table.hpp"

namespace sprocket {

std::span<const InstructionSet> instruction_sets() {
    static const std::array sets{
        cp1600::instruction_table(),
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
    constexpr std::int64_t beyond_any_field = std::int64_t{1} << 40;
    std::int64_t field = std::clamp(value, -beyond_any_field, beyond_any_field) - bias;
    if (origin != Origin::absolute) {
        field = origin == Origin::forward ? field - here : here - field;
    }
    if (field < least || field > most) {
        return std::nullopt;
    }
    return static_cast<Word>(field);
}

std::int64_t Operand::value_of(Word field, Address here) const {
    const std::int64_t number = field;
    if (origin == Origin::absolute) {
        return number + bias;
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

}  // namespace sprocket
