#include "frontends/debugger/code_listing.hpp"

#include <fmt/core.h>

namespace sprocket::debugger {
namespace {

Address words_per_line(const Processor& processor) {
    std::size_t longest = 1;
    for (const Form& form : processor.set.forms) {
        longest = std::max(longest, form.words.size());
    }
    return static_cast<Address>(longest);
}

CodeLine code_line_at(const Processor& processor, Address address, bool after_prefix) {
    const Statement* const statement = processor.map.statement_at(address);
    CodeLine line;
    line.address = address;
    line.is_data = statement != nullptr && !statement->is_code && address != processor.pc();
    line.instruction = line.is_data
                           ? Disassembly{"(data)", std::min(statement->address + statement->length - address,
                                                            words_per_line(processor))}
                           : processor.instruction_at(address, after_prefix);
    const InstructionWords words = processor.words_at(address);
    for (const Word word : std::span(words).first(line.instruction.length)) {
        line.words += processor.set.digits(word, processor.set.word_bits) + ' ';
    }
    line.words = fmt::format("{:<{}}", line.words,
                             words_per_line(processor) * (line.words.size() / line.instruction.length));
    if (const std::optional<Symbol> label = processor.map.label_before(address); label && label->value == 0) {
        line.label = label->name;
    }
    line.statement = statement != nullptr && statement->starts_line ? statement : nullptr;
    return line;
}

}  // namespace

std::vector<CodeLine> list_code(const Processor& processor, Address first, std::size_t count) {
    std::vector<CodeLine> lines;
    bool after_prefix = processor.follows_prefix(first);
    for (Address address = first; lines.size() < count && address <= processor.memory.last_address();) {
        lines.push_back(code_line_at(processor, address, after_prefix));
        after_prefix = lines.back().instruction.is_prefix;
        address += lines.back().instruction.length;
    }
    return lines;
}

Address line_before(const Processor& processor, Address address) {
    if (address == 0) {
        return 0;
    }
    if (const Statement* statement = processor.map.statement_at(address - 1)) {
        const Address into = address - 1 - statement->address;
        return statement->address + (statement->is_code ? 0 : into - into % words_per_line(processor));
    }
    // Disassembly falls into step within a few instructions, so the longest run that ends here is likely
    // right.
    constexpr Address run_up = 24;
    for (Address start = address - std::min(address, run_up); start < address; ++start) {
        for (const CodeLine& line : list_code(processor, start, address - start)) {
            if (line.address + line.instruction.length == address) {
                return line.address;
            }
        }
    }
    return address - 1;
}

}  // namespace sprocket::debugger
