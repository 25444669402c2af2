#pragma once

#include "tests/support/byte_bench.hpp"

namespace sprocket::test {

inline assembler::Program assemble_for_z80(std::string_view source) {
    return assemble_for("z80", source);
}

class Z80Bench : public ByteBench {
public:
    /// `prepare` may add parts and wires.
    explicit Z80Bench(std::string_view source, const std::function<void(Z80Bench&)>& prepare = {})
        : ByteBench("z80", {"int", "nmi", "wait", "busrq", "reset"}, source) {
        if (prepare) {
            prepare(*this);
        } else {
            interrupter.never_asserted.connect(input_named(cpu, "int"));
        }
        system.power_on();
    }
};

}  // namespace sprocket::test
