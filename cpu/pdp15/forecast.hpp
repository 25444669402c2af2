#pragma once

#include "cpu/pdp15/pdp15.hpp"
#include "cpu/pdp15/timing.hpp"

namespace sprocket::pdp15 {

/// Runs the program ahead on a copy of the registers, with the devices standing still and its stores kept to
/// itself. It goes no further than an interrupt, a halt, or an IOT that does more than test a flag.
class Forecast {
public:
    /// A forecast that is to stand for the real run must meet no breakpoint or watchpoint.
    enum class Bars { heeded, ignored };
    struct Loop {
        /// Cycles until it is certainly in the loop, and for each turn.
        Cycle lead;
        Cycle turn;
        bool can_be_interrupted;
    };

    static constexpr bool is_plain = false;
    static constexpr bool may_auto_increment = true;
    static constexpr unsigned longest_search = 512;
    static constexpr Cycle longest_polling_loop = 48 * timing::major_state;

    Forecast(const Pdp15& cpu, Bars bars)
        : cpu_(cpu), heeds_bars_(bars == Bars::heeded), registers_(cpu.registers_) {}

    /// A loop after each turn of which all registers and all memory are the same.
    std::optional<Loop> find_loop(unsigned most_instructions = longest_search);
    /// One that it is already in, with a turn of at most `cycles`.
    std::optional<Loop> find_loop_within(Cycle cycles);
    /// A short one that differs only in counters that it never looks at, as an idle loop may.
    std::optional<Loop> find_counting_loop();
    /// Goes once more round the loop that has just been found.
    Turn record_turn(const Loop& loop);
    bool polls_tightly(const Addressable& port);
    Lamps lamps(int most_instructions);

    // What `Execution` needs.
    [[nodiscard]] static bool is_bank_mode(const ControlRegisters& control) { return control.is_bank_mode; }
    [[nodiscard]] Options options() const { return cpu_.options_; }
    [[nodiscard]] bool has_memory_at(Address address) const { return address < cpu_.core_.size(); }
    [[nodiscard]] bool abandoned() const { return abandoned_; }
    void abandon() { abandoned_ = true; }
    Word read(Phase phase, Address address);
    void write(Phase phase, Address address, Word value);
    Word increment(Phase phase, Address address);
    void spend(Phase phase, Cycle cycles) {
        elapsed_ += cycles;
        if (lamps_ != nullptr) [[unlikely]] {
            light_lamps(phase, cycles);
        }
    }
    [[nodiscard]] Word switches() const { return cpu_.data_switches_; }
    void begin_iot(Word /*word*/) { iot_start_ = elapsed_; }
    IotOutcome device_iot(Word word, Word ac);
    [[nodiscard]] Word requested_levels() const { return cpu_.requests().levels; }
    Word status_word();
    void clear_flags() { abandon(); }
    void end_iot(Cycle length) { spend(Phase::io, length); }

private:
    using Stores = std::vector<std::pair<Address, Word>>;

    /// False if it can go no further.
    bool step();
    void light_lamps(Phase phase, Cycle cycles);
    bool reach(Phase phase, Address address);
    void note_touch(Address address);
    [[nodiscard]] Word cell(Address address) const;
    void set_cell(Address address, Word value);
    [[nodiscard]] bool has_same_memory_as(const Stores& earlier) const;
    void record_cells(const std::vector<Word>& stored_values);

    const Pdp15& cpu_;
    bool heeds_bars_;
    Registers registers_;
    /// In the order in which the cells were first written.
    Stores stores_;
    /// Has the bit for each address in `stores_`, and for others with the same last digits.
    std::bitset<256> may_be_stored_;
    std::size_t most_stores_ = 24;
    Cycle elapsed_ = 0;
    bool abandoned_ = false;

    bool freezes_counters_ = false;
    std::vector<Address> counters_;
    const Addressable* awaited_ = nullptr;
    int polls_ = 0;
    Cycle last_poll_ = 0;
    Turn* turn_ = nullptr;
    /// By a turn that is being recorded.
    std::vector<Address> touched_;
    std::optional<Cycle> iot_start_;
    Lamps* lamps_ = nullptr;
    Word memory_buffer_ = 0;
};

}  // namespace sprocket::pdp15
