#pragma once

#include "tests/support/byte_bench.hpp"

namespace sprocket::test {

class I8085Bench : public ByteBench {
public:
    /// `prepare` may add parts and wires.
    explicit I8085Bench(std::string_view source, const std::function<void(I8085Bench&)>& prepare = {})
        : ByteBench("i8085", {"trap", "rst75", "rst65", "rst55", "intr", "sid", "wait", "hold", "reset"},
                    source) {
        interrupter.never_asserted.connect(input_named(cpu, "intr"));
        if (prepare) {
            prepare(*this);
        }
        system.power_on();
    }
};

}  // namespace sprocket::test
