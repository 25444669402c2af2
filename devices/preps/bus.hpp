#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/preps/cycle_log.hpp"

namespace sprocket::preps {

class Converter;
class SlaveBoard;

/// The PREPS backplane, with its system bus and its DMA bus, as the interface computer sees it. A wire from
/// `slots` plugs a board in, and slaves take their slots in the order of those wires. The other outputs show
/// the system bus to a probe.
class Bus final : public Part, public Addressable {
public:
    /// Offsets 0 to 3 read the data lines.
    enum Port : Address {
        /// Writes a task. The slave that has its result drives the bus.
        grant = 4,
        bus_status = 5,
        /// A write ends the transfer, and empties the sender's latches.
        acknowledge = 5,
        /// Writes the number of the RST that every slave is to do, or 0 to end the cycle signal.
        call = 6,
        dma_slot = 8,
        slot_status = 8,
        dma_address_low = 9,
        dma_address_high = 10,
        dma_data = 11,
    };
    enum Status : Word { s2_bit = 0x80, s1_bit = 0x40, calling_bit = 0x20 };

    explicit Bus(Settings& settings) : place_(settings.place_of("")) {}

    [[nodiscard]] Address size() const override { return 16; }
    Reading read(Address offset, Time /*now*/) override { return {peek(offset)}; }
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    void power_on() override;
    void reset(Time now) override;
    void serialize(Archive& archive) override;

    [[nodiscard]] std::size_t slave_count() const { return slaves_.size(); }
    [[nodiscard]] const CycleLog& log() const { return log_; }

    // The boards' side.
    [[nodiscard]] CycleLog& log() { return log_; }
    [[nodiscard]] unsigned task() const { return task_.value(); }
    [[nodiscard]] Word data() const { return data_.value(); }
    void update_s1(Time now);

private:
    void grant_to(unsigned task, Time now);
    void end_transfer(Time now);
    void call_slaves(unsigned restart, Time now);
    void write_by_dma(std::uint8_t byte, Time now);
    [[nodiscard]] SlaveBoard* selected_slave() const;

    std::string place_;
    std::vector<SlaveBoard*> slaves_;
    std::vector<Converter*> converters_;

    Output slots_{*this, "slots"};
    Output task_{*this, "task", Pin::Width{6}};
    Output data_{*this, "data", Pin::Width{32}};
    Output s1_{*this, "s1"};
    Output s2_{*this, "s2"};
    Output cycle_{*this, "cycle"};

    unsigned sender_ = 0;
    unsigned dma_slot_ = 0;
    std::uint16_t dma_address_ = 0;
    CycleLog log_;
};

}  // namespace sprocket::preps
