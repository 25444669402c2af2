#include "cpu/cp1600/instruction_table.hpp"

#include "cpu/cp1600/flow.hpp"

namespace sprocket::cp1600 {
namespace {

using Slices = std::vector<Operand::Slice>;
using Context = Form::Context;

// The tags of the GIMINI's object tapes.
constexpr std::uint8_t relocate_word = 1;
constexpr std::uint8_t relocate_jump = 2;
constexpr std::uint8_t relocate_byte_pair = 3;

constexpr Word above_decle = 0xFC00;
constexpr Word above_byte = 0xFF00;

struct Opcode {
    const char* mnemonic;
    Word bits;
};
using Opcodes = std::initializer_list<Opcode>;

/// Registers `first` to `last`; the field holds the number less `offset`.
Operand registers(Slices slices, int first = 0, int last = 7, int offset = 0) {
    static constexpr std::array<Operand::Name, 10> all{{{"R0", 0},
                                                        {"R1", 1},
                                                        {"R2", 2},
                                                        {"R3", 3},
                                                        {"R4", 4},
                                                        {"R5", 5},
                                                        {"R6", 6},
                                                        {"R7", 7},
                                                        {"SP", 6},
                                                        {"PC", 7}}};
    Operand operand{.slices = std::move(slices)};
    for (const Operand::Name& name : all) {
        if (name.value >= first && name.value <= last) {
            operand.names.push_back({name.text, name.value - offset});
        }
    }
    return operand;
}

Operand low_register() {
    return registers({{0, 0, 3}});
}

Operand middle_register(int first = 0) {
    return registers({{0, 3, 3}}, first);
}

Operand shift_register() {
    return registers({{0, 0, 2}}, 0, 3);
}

/// 1 or 2, held as 0 or 1.
Operand one_or_two(unsigned bit) {
    return {.slices = {{0, bit, 1}}, .style = Operand::Style::count, .most = 1, .bias = 1};
}

Operand number(Slices slices = {{1, 0, 16}}, std::uint8_t relocation = relocate_word) {
    return {.slices = std::move(slices), .least = -0x8000, .most = 0xFFFF, .relocation = relocation};
}

Operand address(Slices slices = {{1, 0, 16}}, std::uint8_t relocation = relocate_word) {
    return {.slices = std::move(slices),
            .style = Operand::Style::address,
            .most = 0xFFFF,
            .relocation = relocation};
}

void add_control(std::vector<Form>& forms) {
    forms.push_back({"SDBD", "", {0x001}, {}, {}, Context::is_prefix});
    for (const auto& [mnemonic, bits] : Opcodes{{"HLT", 0x000},
                                                {"EIS", 0x002},
                                                {"DIS", 0x003},
                                                {"TCI", 0x005},
                                                {"CLRC", 0x006},
                                                {"SETC", 0x007}}) {
        forms.push_back({mnemonic, "", {bits}});
    }
    for (const auto& [mnemonic, bits] : Opcodes{{"NOP", 0x034}, {"SIN", 0x036}}) {
        forms.push_back({mnemonic, "", {bits}});
        forms.push_back({mnemonic, "{}", {bits}, {one_or_two(0)}});
    }
    const Operand target = address({{1, 2, 6, 10}, {2, 0, 10}}, relocate_jump);
    const InstructionWords ignored{0, above_decle, above_decle};
    for (const auto& [mnemonic, bits] : Opcodes{{"J", 0x300}, {"JE", 0x301}, {"JD", 0x302}}) {
        forms.push_back({mnemonic, "{}", {0x004, bits, 0}, {target}, ignored});
    }
    for (const auto& [mnemonic, bits] : Opcodes{{"JSR", 0}, {"JSRE", 1}, {"JSRD", 2}}) {
        forms.push_back(
            {mnemonic, "{},{}", {0x004, bits, 0}, {registers({{1, 8, 2}}, 4, 6, 4), target}, ignored});
    }
}

void add_register_operations(std::vector<Form>& forms) {
    for (const auto& [mnemonic, bits] : Opcodes{{"INCR", 0x008},
                                                {"DECR", 0x010},
                                                {"COMR", 0x018},
                                                {"NEGR", 0x020},
                                                {"ADCR", 0x028},
                                                {"RSWD", 0x038}}) {
        forms.push_back({mnemonic, "{}", {bits}, {low_register()}});
    }
    forms.push_back({"GSWD", "{}", {0x030}, {shift_register()}});
    for (const auto& [mnemonic, bits] : Opcodes{{"SWAP", 0x040},
                                                {"SLL", 0x048},
                                                {"RLC", 0x050},
                                                {"SLLC", 0x058},
                                                {"SLR", 0x060},
                                                {"SAR", 0x068},
                                                {"RRC", 0x070},
                                                {"SARC", 0x078}}) {
        forms.push_back({mnemonic, "{}", {bits}, {shift_register()}});
        forms.push_back({mnemonic, "{},{}", {bits}, {shift_register(), one_or_two(2)}});
    }
    const Operand both_registers = registers({{0, 0, 3}, {0, 3, 3}});
    forms.push_back({"TSTR", "{}", {0x080}, {both_registers}});
    forms.push_back({"JR", "{}", {0x087}, {middle_register()}});
    forms.push_back({"CLRR", "{}", {0x1C0}, {both_registers}});
    for (const auto& [mnemonic, bits] : Opcodes{{"MOVR", 0x080},
                                                {"ADDR", 0x0C0},
                                                {"SUBR", 0x100},
                                                {"CMPR", 0x140},
                                                {"ANDR", 0x180},
                                                {"XORR", 0x1C0}}) {
        forms.push_back({mnemonic, "{},{}", {bits}, {middle_register(), low_register()}});
    }
}

/// A target is not wrapped to 16 bits, so that each has one encoding.
void add_branches(std::vector<Form>& forms) {
    constexpr Word backward_bit = 0x020;
    const auto target = [](Operand::Origin origin, std::int64_t bias) {
        return Operand{.slices = {{1, 0, 16}},
                       .style = Operand::Style::address,
                       .most = 0xFFFF,
                       .origin = origin,
                       .bias = bias};
    };
    const Operand ahead = target(Operand::Origin::forward, 2);
    const Operand behind = target(Operand::Origin::backward, 1);
    forms.push_back({"NOPP", "", {0x208, 0}});
    for (const auto& [mnemonic, bits] :
         Opcodes{{"B", 0x200},    {"BC", 0x201},   {"BOV", 0x202},  {"BPL", 0x203},  {"BZE", 0x204},
                 {"BLT", 0x205},  {"BLE", 0x206},  {"BUSC", 0x207}, {"NOPP", 0x208}, {"BNC", 0x209},
                 {"BNOV", 0x20A}, {"BMI", 0x20B},  {"BNZE", 0x20C}, {"BGE", 0x20D},  {"BGT", 0x20E},
                 {"BESC", 0x20F}, {"BLGE", 0x201}, {"BEQ", 0x204},  {"BLLT", 0x209}, {"BNEQ", 0x20C}}) {
        forms.push_back({mnemonic, "{}", {bits, 0}, {ahead}});
        forms.push_back({mnemonic, "{}", {bits | backward_bit, 0}, {behind}});
    }
    const Operand condition{.slices = {{0, 0, 4}}, .style = Operand::Style::count, .most = 15};
    forms.push_back({"BEXT", "{},{}", {0x210, 0}, {ahead, condition}});
    forms.push_back({"BEXT", "{},{}", {0x210 | backward_bit, 0}, {behind, condition}});
}

void add_memory_operations(std::vector<Form>& forms) {
    constexpr Word immediate_mode = 0x038;
    forms.push_back({"PSHR", "{}", {0x270}, {low_register()}});
    forms.push_back({"PULR", "{}", {0x2B0}, {low_register()}});
    forms.push_back({"MVO", "{},{}", {0x240, 0}, {low_register(), address()}});
    forms.push_back({"MVOI", "{},{}", {0x240 | immediate_mode, 0}, {low_register(), number()}});
    forms.push_back({"MVO@", "{},{}", {0x240}, {low_register(), middle_register(1)}});
    const Operand byte_pair = number({{1, 0, 8}, {2, 0, 8, 8}}, relocate_byte_pair);
    for (const auto& [stem, bits] : Opcodes{{"MVI", 0x280},
                                            {"ADD", 0x2C0},
                                            {"SUB", 0x300},
                                            {"CMP", 0x340},
                                            {"AND", 0x380},
                                            {"XOR", 0x3C0}}) {
        const std::string mnemonic = stem;
        forms.push_back({mnemonic, "{},{}", {bits, 0}, {address(), low_register()}});
        forms.push_back({mnemonic + "I",
                         "{},{}",
                         {bits | immediate_mode, 0},
                         {number(), low_register()},
                         {},
                         Context::without_prefix});
        forms.push_back({mnemonic + "I",
                         "{},{}",
                         {bits | immediate_mode, 0, 0},
                         {byte_pair, low_register()},
                         {0, above_byte, above_byte},
                         Context::after_prefix});
        forms.push_back({mnemonic + "@", "{},{}", {bits}, {middle_register(1), low_register()}});
    }
}

}  // namespace

InstructionSet instruction_table() {
    std::vector<Form> forms;
    add_control(forms);
    add_register_operations(forms);
    add_branches(forms);
    add_memory_operations(forms);
    for (Form& form : forms) {
        form.ignored[0] = above_decle;
    }
    return {.name = "cp1600",
            .word_bits = 16,
            .address_bits = 16,
            .radix = 8,
            .word_relocation = relocate_word,
            .byte_pair_relocation = relocate_byte_pair,
            .forms = std::move(forms),
            .flow_of = flow_of};
}

}  // namespace sprocket::cp1600
