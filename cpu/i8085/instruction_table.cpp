#include "cpu/i8085/instruction_table.hpp"

#include "cpu/i8085/flow.hpp"

namespace sprocket::i8085 {
namespace {

using Forms = std::vector<Form>;
using Style = Operand::Style;

struct Row {
    const char* mnemonic;
    Word opcode;
};
using Rows = std::initializer_list<Row>;

Operand real_register(unsigned bit) {
    return {.slices = {{0, bit, 3}},
            .names = {{"A", 7}, {"B", 0}, {"C", 1}, {"D", 2}, {"E", 3}, {"H", 4}, {"L", 5}}};
}

Operand register_or_memory(unsigned bit) {
    Operand operand = real_register(bit);
    operand.names.push_back({"M", 6});
    return operand;
}

Operand register_pair(std::string_view fourth) {
    return {.slices = {{0, 4, 2}}, .names = {{"B", 0}, {"D", 1}, {"H", 2}, {fourth, 3}}};
}

/// Intel's range, which admits NOT 80H.
Operand byte_value() {
    return {.slices = {{1, 0, 8}}, .least = -0x100, .most = 0xFF};
}

Operand word_value() {
    return {.slices = {{1, 0, 8}, {2, 0, 8, 8}}, .style = Style::address, .least = -0x1'0000, .most = 0xFFFF};
}

/// Adds instructions of `length` bytes with one operand.
void add_each(Forms& forms, const Operand& operand, std::size_t length, Rows rows) {
    for (const auto& [mnemonic, opcode] : rows) {
        forms.push_back({mnemonic, "{}", {opcode}, {operand}});
        forms.back().words.resize(length);
    }
}

void add_without_operands(Forms& forms) {
    const Rows rows{{"NOP", 0x00},  {"RLC", 0x07},  {"RRC", 0x0F},  {"RAL", 0x17},  {"RAR", 0x1F},
                    {"RIM", 0x20},  {"DAA", 0x27},  {"CMA", 0x2F},  {"SIM", 0x30},  {"STC", 0x37},
                    {"CMC", 0x3F},  {"HLT", 0x76},  {"RET", 0xC9},  {"XTHL", 0xE3}, {"PCHL", 0xE9},
                    {"XCHG", 0xEB}, {"DI", 0xF3},   {"SPHL", 0xF9}, {"EI", 0xFB},   {"DSUB", 0x08},
                    {"ARHL", 0x10}, {"RDEL", 0x18}, {"RSTV", 0xCB}, {"SHLX", 0xD9}, {"LHLX", 0xED}};
    for (const auto& [mnemonic, opcode] : rows) {
        forms.push_back({mnemonic, "", {opcode}});
    }
}

void add_transfers(Forms& forms) {
    // MOV M,M would be HLT.
    forms.push_back({"MOV", "{},{}", {0x40}, {real_register(3), register_or_memory(0)}});
    forms.push_back({"MOV", "M,{}", {0x70}, {real_register(0)}});
    forms.push_back({"MVI", "{},{}", {0x06, 0}, {register_or_memory(3), byte_value()}});
    forms.push_back({"LXI", "{},{}", {0x01, 0, 0}, {register_pair("SP"), word_value()}});
    add_each(forms, {.slices = {{0, 4, 1}}, .names = {{"B", 0}, {"D", 1}}}, 1,
             {{"STAX", 0x02}, {"LDAX", 0x0A}});
    add_each(forms, word_value(), 3, {{"SHLD", 0x22}, {"LHLD", 0x2A}, {"STA", 0x32}, {"LDA", 0x3A}});
    add_each(forms, register_pair("PSW"), 1, {{"POP", 0xC1}, {"PUSH", 0xC5}});
    add_each(forms, {.slices = {{1, 0, 8}}, .most = 0xFF}, 2,
             {{"OUT", 0xD3}, {"IN", 0xDB}, {"LDHI", 0x28}, {"LDSI", 0x38}});
}

void add_arithmetic(Forms& forms) {
    constexpr std::array with_register{"ADD", "ADC", "SUB", "SBB", "ANA", "XRA", "ORA", "CMP"};
    constexpr std::array with_value{"ADI", "ACI", "SUI", "SBI", "ANI", "XRI", "ORI", "CPI"};
    for (Word row = 0; row < with_register.size(); ++row) {
        add_each(forms, register_or_memory(0), 1, {{with_register[row], 0x80 | row << 3}});
        add_each(forms, byte_value(), 2, {{with_value[row], 0xC6 | row << 3}});
    }
    add_each(forms, register_or_memory(3), 1, {{"INR", 0x04}, {"DCR", 0x05}});
    add_each(forms, register_pair("SP"), 1, {{"INX", 0x03}, {"DAD", 0x09}, {"DCX", 0x0B}});
}

void add_jumps(Forms& forms) {
    constexpr std::array conditions{"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
    for (Word row = 0; row < conditions.size(); ++row) {
        const std::string condition = conditions[row];
        forms.push_back({'R' + condition, "", {0xC0 | row << 3}});
        forms.push_back({'J' + condition, "{}", {0xC2 | row << 3, 0, 0}, {word_value()}});
        forms.push_back({'C' + condition, "{}", {0xC4 | row << 3, 0, 0}, {word_value()}});
    }
    add_each(forms, word_value(), 3, {{"JMP", 0xC3}, {"CALL", 0xCD}, {"JNK", 0xDD}, {"JK", 0xFD}});
    // The K flag has also been called X5 and UI.
    add_each(forms, word_value(), 3, {{"JNX5", 0xDD}, {"JX5", 0xFD}, {"JNUI", 0xDD}, {"JUI", 0xFD}});
    add_each(forms, {.slices = {{0, 3, 3}}, .style = Style::count, .most = 7}, 1, {{"RST", 0xC7}});
}

}  // namespace

InstructionSet instruction_table() {
    Forms forms;
    add_without_operands(forms);
    add_transfers(forms);
    add_arithmetic(forms);
    add_jumps(forms);
    return {.name = "i8085",
            .word_bits = 8,
            .address_bits = 16,
            .radix = 16,
            .notation = Notation::intel,
            .forms = std::move(forms),
            .flow_of = flow_of};
}

}  // namespace sprocket::i8085
