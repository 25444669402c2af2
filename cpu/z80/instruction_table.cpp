#include "cpu/z80/instruction_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cpu/z80/flow.hpp"

namespace sprocket::z80 {
namespace {

using Forms = std::vector<Form>;
using Names = std::vector<Operand::Name>;
using Style = Operand::Style;

constexpr Word cb = 0xCB;
constexpr Word dd = 0xDD;
constexpr Word ed = 0xED;
constexpr Word fd = 0xFD;

struct Row {
    const char* mnemonic;
    Word bits;
    const char* syntax = "";
};
using Rows = std::initializer_list<Row>;

/// HL, or the index register that a prefix puts in its place.
struct Pointer {
    std::string_view name;
    std::string_view high;
    std::string_view low;
    Word prefix = 0;
};
constexpr Pointer hl{"HL", "H", "L"};
constexpr Pointer ix{"IX", "IXH", "IXL", dd};
constexpr Pointer iy{"IY", "IYH", "IYL", fd};

// Operands. `word` counts bytes from the start of the instruction.

Operand byte_register(unsigned word, unsigned bit, const Pointer& pointer = hl) {
    return {.slices = {{word, bit, 3}},
            .names = {{"A", 7}, {"B", 0}, {"C", 1}, {"D", 2}, {"E", 3}, {pointer.high, 4}, {pointer.low, 5}}};
}

Operand register_pair(unsigned word, const Pointer& pointer = hl, std::string_view fourth = "SP") {
    return {.slices = {{word, 4, 2}}, .names = {{"BC", 0}, {"DE", 1}, {pointer.name, 2}, {fourth, 3}}};
}

/// JR has room for only the first four.
Operand condition(unsigned bits = 3) {
    Names names{{"NZ", 0}, {"Z", 1}, {"NC", 2}, {"C", 3}, {"PO", 4}, {"PE", 5}, {"P", 6}, {"M", 7}};
    names.resize(std::size_t{1} << bits);
    return {.slices = {{0, 3, bits}}, .names = std::move(names), .style = Style::condition};
}

Operand byte_value(unsigned word) {
    return {.slices = {{word, 0, 8}}, .least = -0x80, .most = 0xFF};
}

Operand port_number() {
    return {.slices = {{1, 0, 8}}, .most = 0xFF};
}

Operand word_value(unsigned word, Style style = Style::address) {
    return {.slices = {{word, 0, 8}, {word + 1, 0, 8, 8}}, .style = style, .least = -0x8000, .most = 0xFFFF};
}

Operand displacement() {
    return {.slices = {{2, 0, 8}}, .style = Style::displacement, .least = -0x80, .most = 0x7F};
}

/// It is not wrapped to 16 bits, so that each has one encoding.
Operand near_target() {
    return {.slices = {{1, 0, 8}},
            .style = Style::address,
            .least = -0x80,
            .most = 0x7F,
            .origin = Operand::Origin::forward,
            .bias = 2};
}

Operand bit_number(unsigned word) {
    return {.slices = {{word, 3, 3}}, .style = Style::count, .most = 7};
}

/// The same form one byte further on, behind `prefix`.
Form behind(Word prefix, Form form) {
    form.words.insert(form.words.begin(), prefix);
    for (Operand& operand : form.operands) {
        for (Operand::Slice& slice : operand.slices) {
            ++slice.word;
        }
        operand.bias += operand.origin == Operand::Origin::forward ? 1 : 0;
    }
    return form;
}

Form duplicate(Form form) {
    form.is_duplicate = true;
    return form;
}

/// Adds the instructions that name HL, H, L or (HL), in terms of one pointer.
class PointerForms {
public:
    PointerForms(Forms& forms, const Pointer& pointer) : forms_(forms), pointer_(pointer) {}

    void add_all() {
        add_byte_loads();
        add_arithmetic();
        add_pair_operations();
        add_shifts_and_bits();
    }

private:
    [[nodiscard]] bool is_indexed() const { return pointer_.prefix != 0; }

    [[nodiscard]] Operand own_register(unsigned bit) const { return byte_register(0, bit, pointer_); }

    /// `form` is written for HL and with no prefix.
    void add(Form form) {
        if (const std::size_t at = form.syntax.find(hl.name); at != std::string::npos) {
            form.syntax.replace(at, hl.name.size(), pointer_.name);
        }
        forms_.push_back(is_indexed() ? behind(pointer_.prefix, std::move(form)) : std::move(form));
    }

    /// Adds a form with the operand (HL). The displacement of (IX+d) is always the third byte.
    void add_memory(Form form) {
        if (is_indexed()) {
            const std::size_t at = form.syntax.find("(HL)");
            const bool comes_first = form.syntax.find("{}") > at;
            form.syntax.replace(at, 4, fmt::format("({}{{}})", pointer_.name));
            form = behind(pointer_.prefix, std::move(form));
            form.words.insert(form.words.begin() + 2, 0);
            for (Operand& operand : form.operands) {
                operand.slices.front().word += operand.slices.front().word == 2 ? 1 : 0;
            }
            form.operands.insert(form.operands.begin() + (comes_first ? 0 : 1), displacement());
        }
        forms_.push_back(std::move(form));
    }

    /// Behind a prefix, keeps only the `own` registers of operand `field`: for the rest it would do nothing.
    void add_for_own(Form form, std::size_t field, std::initializer_list<std::string_view> own) {
        if (is_indexed()) {
            std::erase_if(form.operands[field].names, [own](const Operand::Name& name) {
                return std::ranges::find(own, name.text) == own.end();
            });
        }
        add(std::move(form));
    }

    void add_for_halves(Form form, std::size_t field = 0) {
        add_for_own(std::move(form), field, {pointer_.high, pointer_.low});
    }

    void add_byte_loads() {
        const Form between_registers{"LD", "{},{}", {0x40}, {own_register(3), own_register(0)}};
        add_for_halves(between_registers);
        if (is_indexed()) {
            add_for_halves(between_registers, 1);
        }
        add_for_halves({"LD", "{},{}", {0x06, 0}, {own_register(3), byte_value(1)}});
        // Beside (IX+d), H and L are themselves.
        add_memory({"LD", "{},(HL)", {0x46}, {byte_register(0, 3)}});
        add_memory({"LD", "(HL),{}", {0x70}, {byte_register(0, 0)}});
        add_memory({"LD", "(HL),{}", {0x36, 0}, {byte_value(1)}});
    }

    void add_accumulator_operation(const char* mnemonic, Word bits, const std::string& destination) {
        add_for_halves({mnemonic, destination + "{}", {bits}, {own_register(0)}});
        add_memory({mnemonic, destination + "(HL)", {bits | 0x06}});
        if (!is_indexed()) {
            add({mnemonic, destination + "{}", {bits | 0x46, 0}, {byte_value(1)}});
        }
    }

    /// Zilog names A only where the mnemonic also has a 16-bit form. Either way is read.
    void add_arithmetic() {
        for (const auto& [mnemonic, bits, usual] : Rows{{"ADD", 0x80, "A,"},
                                                        {"ADC", 0x88, "A,"},
                                                        {"SUB", 0x90},
                                                        {"SBC", 0x98, "A,"},
                                                        {"AND", 0xA0},
                                                        {"XOR", 0xA8},
                                                        {"OR", 0xB0},
                                                        {"CP", 0xB8}}) {
            add_accumulator_operation(mnemonic, bits, usual);
            add_accumulator_operation(mnemonic, bits, std::string_view(usual).empty() ? "A," : "");
        }
        for (const Row& row : Rows{{"INC", 0x04}, {"DEC", 0x05}}) {
            add_for_halves({row.mnemonic, "{}", {row.bits}, {own_register(3)}});
            add_memory({row.mnemonic, "(HL)", {row.bits | 0x30}});
        }
    }

    void add_pair_operations() {
        const Operand pair = register_pair(0, pointer_);
        const Operand stacked_pair = register_pair(0, pointer_, "AF");
        for (const Form& form :
             {Form{"LD", "{},{}", {0x01, 0, 0}, {pair, word_value(1, Style::number)}},
              Form{"INC", "{}", {0x03}, {pair}}, Form{"DEC", "{}", {0x0B}, {pair}},
              Form{"POP", "{}", {0xC1}, {stacked_pair}}, Form{"PUSH", "{}", {0xC5}, {stacked_pair}}}) {
            add_for_own(form, 0, {pointer_.name});
        }
        add({"ADD", "HL,{}", {0x09}, {pair}});
        add({"LD", "({}),HL", {0x22, 0, 0}, {word_value(1)}});
        add({"LD", "HL,({})", {0x2A, 0, 0}, {word_value(1)}});
        add({"LD", "SP,HL", {0xF9}});
        add({"EX", "(SP),HL", {0xE3}});
        add({"JP", "(HL)", {0xE9}});
    }

    /// Behind DD CB, an opcode for a register works on (IX+d) and copies the result to that register.
    void add_shifts_and_bits() {
        for (const auto& [mnemonic, bits, first] : Rows{{"RLC", 0x00},
                                                        {"RRC", 0x08},
                                                        {"RL", 0x10},
                                                        {"RR", 0x18},
                                                        {"SLA", 0x20},
                                                        {"SRA", 0x28},
                                                        {"SLL", 0x30},
                                                        {"SLI", 0x30},
                                                        {"SL1", 0x30},
                                                        {"SRL", 0x38},
                                                        {"BIT", 0x40, "{},"},
                                                        {"RES", 0x80, "{},"},
                                                        {"SET", 0xC0, "{},"}}) {
            const std::string lead = first;
            std::vector<Operand> operands(lead.empty() ? 0 : 1, bit_number(1));
            add_memory({mnemonic, lead + "(HL)", {cb, bits | 0x06}, operands});
            if (is_indexed() && std::string_view(mnemonic) == "BIT") {
                forms_.back().ignored[3] = 0x07;  // There is no result to copy.
                continue;
            }
            operands.push_back(byte_register(1, 0));
            if (is_indexed()) {
                add_memory({mnemonic, lead + "(HL),{}", {cb, bits}, operands});
            } else {
                add({mnemonic, lead + "{}", {cb, bits}, operands});
            }
        }
    }

    Forms& forms_;
    const Pointer& pointer_;
};

void add_unprefixed(Forms& forms) {
    for (const auto& [mnemonic, bits, syntax] :
         Rows{{"NOP", 0x00},         {"RLCA", 0x07},         {"RRCA", 0x0F},         {"RLA", 0x17},
              {"RRA", 0x1F},         {"DAA", 0x27},          {"CPL", 0x2F},          {"SCF", 0x37},
              {"CCF", 0x3F},         {"HALT", 0x76},         {"EXX", 0xD9},          {"DI", 0xF3},
              {"EI", 0xFB},          {"EX", 0x08, "AF,AF'"}, {"EX", 0x08, "AF,AF"},  {"EX", 0xEB, "DE,HL"},
              {"EX", 0xEB, "HL,DE"}, {"LD", 0x02, "(BC),A"}, {"LD", 0x0A, "A,(BC)"}, {"LD", 0x12, "(DE),A"},
              {"LD", 0x1A, "A,(DE)"}}) {
        forms.push_back({mnemonic, syntax, {bits}});
    }
    forms.push_back({"LD", "({}),A", {0x32, 0, 0}, {word_value(1)}});
    forms.push_back({"LD", "A,({})", {0x3A, 0, 0}, {word_value(1)}});
    forms.push_back({"OUT", "({}),A", {0xD3, 0}, {port_number()}});
    forms.push_back({"IN", "A,({})", {0xDB, 0}, {port_number()}});
}

void add_jumps(Forms& forms) {
    forms.push_back({"DJNZ", "{}", {0x10, 0}, {near_target()}});
    forms.push_back({"JR", "{},{}", {0x20, 0}, {condition(2), near_target()}});
    forms.push_back({"JR", "{}", {0x18, 0}, {near_target()}});
    forms.push_back({"JP", "{},{}", {0xC2, 0, 0}, {condition(), word_value(1)}});
    forms.push_back({"JP", "{}", {0xC3, 0, 0}, {word_value(1)}});
    forms.push_back({"CALL", "{},{}", {0xC4, 0, 0}, {condition(), word_value(1)}});
    forms.push_back({"CALL", "{}", {0xCD, 0, 0}, {word_value(1)}});
    forms.push_back({"RET", "{}", {0xC0}, {condition()}});
    forms.push_back({"RET", "", {0xC9}});
    const Operand restart{.slices = {{0, 3, 3}}, .choices = {0x00, 0x08, 0x10, 0x18, 0x20, 0x28, 0x30, 0x38}};
    forms.push_back({"RST", "{}", {0xC7}, {restart}});
}

void add_behind_ed(Forms& forms) {
    for (const auto& [mnemonic, bits, syntax] :
         Rows{{"RETI", 0x4D},      {"RRD", 0x67},       {"RLD", 0x6F},       {"LDI", 0xA0},
              {"CPI", 0xA1},       {"INI", 0xA2},       {"OUTI", 0xA3},      {"LDD", 0xA8},
              {"CPD", 0xA9},       {"IND", 0xAA},       {"OUTD", 0xAB},      {"LDIR", 0xB0},
              {"CPIR", 0xB1},      {"INIR", 0xB2},      {"OTIR", 0xB3},      {"LDDR", 0xB8},
              {"CPDR", 0xB9},      {"INDR", 0xBA},      {"OTDR", 0xBB},      {"LD", 0x47, "I,A"},
              {"LD", 0x4F, "R,A"}, {"LD", 0x57, "A,I"}, {"LD", 0x5F, "A,R"}, {"IN", 0x70, "F,(C)"},
              {"IN", 0x70, "(C)"}}) {
        forms.push_back({mnemonic, syntax, {ed, bits}});
    }
    forms.push_back({"NEG", "", {ed, 0x44}, {}, {0, 0x38}});
    forms.push_back({"RETN", "", {ed, 0x45}, {}, {0, 0x38}});
    const Operand mode{.slices = {{1, 3, 2}}, .style = Style::count, .choices = {0, 0, 1, 2}};
    forms.push_back({"IM", "{}", {ed, 0x46}, {mode}, {0, 0x20}});
    forms.push_back({"IN", "{},(C)", {ed, 0x40}, {byte_register(1, 3)}});
    forms.push_back({"OUT", "(C),{}", {ed, 0x41}, {byte_register(1, 3)}});
    forms.push_back({"OUT", "(C),{}", {ed, 0x71}, {{.slices = {}, .style = Style::count, .choices = {0}}}});
    forms.push_back({"SBC", "HL,{}", {ed, 0x42}, {register_pair(1)}});
    forms.push_back({"ADC", "HL,{}", {ed, 0x4A}, {register_pair(1)}});
    forms.push_back(duplicate({"LD", "({}),HL", {ed, 0x63, 0, 0}, {word_value(2)}}));
    forms.push_back(duplicate({"LD", "HL,({})", {ed, 0x6B, 0, 0}, {word_value(2)}}));
    forms.push_back({"LD", "({}),{}", {ed, 0x43, 0, 0}, {word_value(2), register_pair(1)}});
    forms.push_back({"LD", "{},({})", {ed, 0x4B, 0, 0}, {register_pair(1), word_value(2)}});
    forms.push_back(duplicate({"NOP", "", {ed, 0}, {}, {0, 0xFF}}));
}

/// DD or FD before an opcode that has no use for it, or before another prefix.
void add_ignored_prefixes(Forms& forms, const Forms& unprefixed) {
    for (const Form& plain : unprefixed) {
        forms.push_back(duplicate(behind(dd, plain)));
        forms.back().ignored[0] = dd ^ fd;
    }
    forms.push_back(duplicate({"ignored prefix", "", {dd}, {}, {dd ^ fd}}));
}

}  // namespace

InstructionSet instruction_table() {
    Forms forms;
    add_unprefixed(forms);
    add_jumps(forms);
    PointerForms(forms, hl).add_all();
    const Forms unprefixed = forms;
    add_behind_ed(forms);
    PointerForms(forms, ix).add_all();
    PointerForms(forms, iy).add_all();
    add_ignored_prefixes(forms, unprefixed);
    return {.name = "z80",
            .word_bits = 8,
            .address_bits = 16,
            .radix = 16,
            .notation = Notation::zilog,
            .other_registers = {"I", "R", "AF'"},
            .forms = std::move(forms),
            .flow_of = flow_of};
}

}  // namespace sprocket::z80
