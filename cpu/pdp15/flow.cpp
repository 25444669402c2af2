#include "cpu/pdp15/flow.hpp"

#include "cpu/pdp15/eae.hpp"

namespace sprocket::pdp15 {
namespace {

Flow flow_within(Address field_mask, Word word, Address address) {
    using Kind = Flow::Kind;
    constexpr Address monitor_entry = 021;
    const Address named = (address & ~field_mask) | (word & field_mask);
    const bool is_indirect = (word & indirect_bit) != 0;
    const bool is_indexed = (word & index_bit & ~field_mask) != 0;
    const Flow may_skip{Kind::branch, 1, address + 2};
    switch (opcode_of(word)) {
        case Opcode::cal: return is_indirect ? Flow{Kind::computed_jump} : Flow{Kind::call, 1, monitor_entry};
        case Opcode::jms:
            return is_indirect || is_indexed ? Flow{Kind::computed_jump} : Flow{Kind::call, 1, named + 1};
        case Opcode::jmp:
            if (is_indexed || (is_indirect && is_auto_increment(word & field_mask))) {
                return {Kind::computed_jump};
            }
            return is_indirect ? Flow{.kind = Kind::leave, .link_cell = named} : Flow{Kind::jump, 1, named};
        case Opcode::xct:
        case Opcode::isz:
        case Opcode::sad: return may_skip;
        case Opcode::eae: return {.length = eae_has_operand(word) ? 2U : 1U};
        case Opcode::iot: {
            const bool is_test = is_indirect ? (word & 017000) == 05000 : (word & 1) != 0;
            return is_test ? may_skip : Flow{};
        }
        case Opcode::operate: return !is_indirect && (word & 01700) != 0 ? may_skip : Flow{};
        default: return {};
    }
}

}  // namespace

Flow flow_in_page_mode(const InstructionWords& words, Address address, bool /*after_prefix*/) {
    return flow_within(page_mask, words[0], address);
}

Flow flow_in_bank_mode(const InstructionWords& words, Address address, bool /*after_prefix*/) {
    return flow_within(bank_mask, words[0], address);
}

}  // namespace sprocket::pdp15
