#pragma once

#include <optional>

#include "core/address_space.hpp"
#include "core/interrupter.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/preps/cycle_log.hpp"

namespace sprocket::preps {

class Bus;

/// A slave's communication logic: its output latches, task comparator, operand RAM and holding register.
class SlaveBoard final : public Part, public Addressable, public Interrupter {
public:
    /// Offsets 0 to 3 read the holding register, and write the word that `post` will latch.
    enum Port : Address {
        /// Reads the task on the bus, and loads the holding register.
        take = 4,
        /// Writes a task to the comparator, and fills the latches.
        post = 4,
        /// Reads 1 while the latches are empty.
        latch_status = 5,
        /// A write lets go of S1.
        release = 5,
    };
    /// What the DMA bus shows of a slot.
    enum Status : Word {
        present_bit = 0x01,
        halted_bit = 0x02,
        waiting_bit = 0x04,
        called_bit = 0x08,
        taking_bit = 0x10,
        full_bit = 0x20,
    };

    explicit SlaveBoard(Settings& settings);

    [[nodiscard]] Address size() const override { return 8; }
    [[nodiscard]] bool is_private_at(Address offset, bool /*is_write*/) const override {
        return offset < take;
    }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;
    std::optional<Word> acknowledge(Time now) override;

    void power_on() override;
    void reset(Time now) override;
    void serialize(Archive& archive) override;

    // The backplane's side.
    void plug_into(Bus& bus, unsigned index);
    [[nodiscard]] Word status() const;
    [[nodiscard]] bool is_taking() const { return s1_.level(); }
    [[nodiscard]] bool is_called() const { return call_.level(); }
    [[nodiscard]] bool offers(unsigned task) const { return comparator_ == task && !empty_.level(); }
    [[nodiscard]] Word latches() const { return latches_; }
    void see_result(unsigned task, Time now);
    void empty_latches(Time now) { empty_.drive(true, now); }
    /// Interrupts the CPU with this RST instruction.
    void call(unsigned restart, Time now);
    void write_by_dma(Address address, std::uint8_t byte, Time now);

private:
    static constexpr std::size_t operand_ram_size = 1024;

    void log(CycleLog::Event event, unsigned task, Time now);

    std::string place_;
    Bus* bus_ = nullptr;
    unsigned index_ = 0;
    AddressSpace* memory_ = nullptr;

    Input slot_{*this, "slot"};
    Input waiting_;
    Input halted_{*this, "halted"};
    Output s1_{*this, "s1"};
    Output empty_{*this, "empty", true};
    Output call_{*this, "call"};

    Word staged_ = 0;
    Word latches_ = 0;
    Word holding_ = 0;
    unsigned comparator_ = 0;
    unsigned restart_ = 0;
    /// Eight cells to a byte. The task lines address the first 64.
    Bytes operand_ram_ = Bytes(operand_ram_size / 8);
    // These two only tell the log what a wait was for.
    unsigned last_taken_ = 0;
    bool has_found_latches_full_ = false;
};

}  // namespace sprocket::preps
