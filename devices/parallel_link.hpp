#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// The GIMINI's end of Haining's link: buffers, and a latch for the operation. It holds no data itself; that
/// is in the PIO at the other end, whose strobes are this CPU's own read and write pulses.
class ParallelLink final : public Part, public Addressable {
public:
    enum Offset : Address { data, operation };

    explicit ParallelLink(Settings& settings);

    [[nodiscard]] Address size() const override { return 2; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override { return offset == data ? data_in_.value() : 0; }

    [[nodiscard]] bool is_transferring() const override { return strobe_end_.is_set(); }
    void serialize(Archive& /*archive*/) override {}  // The pins are all of its state.

private:
    void start_strobe(Output& strobe, Time now);
    void end_strobes(Time now);

    Time strobe_length_;
    Input data_in_{*this, "data_in", Pin::Width{8}};
    Output data_out_{*this, "data_out", Pin::Width{8}};
    Output operation_{*this, "operation", Pin::Width{8}};
    /// The thesis's names: Z80 to CP1600, and the reverse.
    Output ztc_{*this, "ztc"};
    Output ctz_{*this, "ctz"};
    Timer strobe_end_{*this, "strobe_end", [this](Time now) { end_strobes(now); }};
};

}  // namespace sprocket
