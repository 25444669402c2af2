#pragma once

#include <deque>

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// One register whose bits drive the outputs q0, q1 and so on. It reads back what was written.
class Latch final : public Part, public Addressable {
public:
    explicit Latch(Settings& settings);

    [[nodiscard]] Address size() const override { return 1; }
    Reading read(Address offset, Time /*now*/) override { return {peek(offset), never}; }
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;
    void reset(Time now) override { write(0, 0, now); }
    void serialize(Archive& /*archive*/) override {}  // The pins are all of its state.

private:
    std::deque<Output> bits_;
};

}  // namespace sprocket
