// z80ex-peer FILE runs a raw program at 1000h on libz80ex, with 64K of RAM and no devices, until it halts. It
// prints HL and DE, so that scripts/bench can see that both emulators did the same work.

#include <z80ex/z80ex.h>

#include <array>
#include <cstdio>

namespace {

constexpr Z80EX_WORD origin = 0x1000;
using Memory = std::array<Z80EX_BYTE, 0x10000>;

Z80EX_BYTE read_memory(Z80EX_CONTEXT* /*cpu*/, Z80EX_WORD address, int /*is_fetch*/, void* memory) {
    return (*static_cast<const Memory*>(memory))[address];
}

void write_memory(Z80EX_CONTEXT* /*cpu*/, Z80EX_WORD address, Z80EX_BYTE value, void* memory) {
    (*static_cast<Memory*>(memory))[address] = value;
}

bool load(const char* path, Memory& memory) {
    std::FILE* const file = std::fopen(path, "rb");
    if (file == nullptr) {
        return false;
    }
    const std::size_t size = std::fread(&memory[origin], 1, memory.size() - origin, file);
    return std::fclose(file) == 0 && size > 0;
}

}  // namespace

int main(int count, char** arguments) {
    Memory memory{};
    if (count != 2 || !load(arguments[1], memory)) {
        std::puts("z80ex-peer needs the name of a raw program that it can read");
        return 2;
    }
    Z80EX_CONTEXT* const cpu = z80ex_create(read_memory, &memory, write_memory, &memory, nullptr, nullptr,
                                            nullptr, nullptr, nullptr, nullptr);
    z80ex_set_reg(cpu, regPC, origin);
    // A halted Z80 runs on harmlessly, so the test can be rare enough to cost nothing.
    constexpr int steps_between_tests = 1000;
    while (z80ex_doing_halt(cpu) == 0) {
        for (int step = 0; step < steps_between_tests; ++step) {
            z80ex_step(cpu);
        }
    }
    std::printf("%04X %04X\n", z80ex_get_reg(cpu, regHL), z80ex_get_reg(cpu, regDE));
    z80ex_destroy(cpu);
}
