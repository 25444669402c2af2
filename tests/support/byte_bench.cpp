#include "tests/support/byte_bench.hpp"

#include "devices/memory.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::test {

assembler::Program assemble_for(std::string_view cpu, std::string_view source) {
    return assembler::assemble(instruction_set(cpu), std::array{text_file(source, "test.asm")},
                               {.library = built_in_source});
}

std::optional<Word> ListedInterrupter::supply_operand(Time /*now*/) {
    if (bytes.empty()) {
        return std::nullopt;
    }
    const Word byte = bytes.front();
    bytes.pop_front();
    return byte;
}

ByteBench::ByteBench(const std::string& type, const std::vector<std::string>& inputs, std::string_view source)
    : CpuBench(Settings().with("type", type).with("clock", "2 MHz"), inputs),
      interrupter(system.make<ListedInterrupter>("interrupter")) {
    Settings defaults;
    memory().map(0, 0x7FFF, system.make<Ram>("ram", defaults));
    memory().map(0x8000, 0x80FF, system.make<Ram>("slow", defaults), slow_waits);
    memory().map(0x9000, 0x9000, port);
    io().map(0x10, 0x10, port);
    for (const auto& [address, byte] : assemble_for(type, source).image.words) {
        memory().deposit(address, byte);
    }
    set({{"SP", stack}, {"AF", 0}});
}

Cycle ByteBench::step() {
    const Cycle start = cpu.cycle();
    do {
        run_to(cpu.cycle() + 1);
    } while (cpu.progress().first_cycle != cpu.cycle());
    return cpu.cycle() - start;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the bench.
void ByteBench::set(const std::map<std::string, Word>& registers) {
    for (const auto& [name, value] : registers) {
        cpu.set_register_named(name, value);
    }
}

Word ByteBench::top_of_stack() const {
    return memory().peek((*this)["SP"]) | memory().peek((*this)["SP"] + 1) << 8;
}

}  // namespace sprocket::test
