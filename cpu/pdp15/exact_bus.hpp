#pragma once

#include "core/step_attempt.hpp"
#include "cpu/pdp15/pdp15.hpp"
#include "cpu/pdp15/timing.hpp"

namespace sprocket::pdp15 {

/// The PDP-15's tracing loop. Memory and devices are touched as a major state begins.
class ExactBus : public StepAttempt {
public:
    using Step = Pdp15::Step;

    static constexpr bool is_plain = false;
    static constexpr bool may_auto_increment = true;
    static constexpr Word skip_on_reader = 0700101;

    ExactBus(Pdp15& cpu, Registers& registers) : StepAttempt(cpu), cpu_(cpu), registers_(registers) {}

    /// Runs the CPU's present step. Gives the step that follows, or nothing if it paused.
    std::optional<Step> run_step();
    [[nodiscard]] bool has_named_a_device() const { return has_named_a_device_; }
    /// By more than a test of its flag.
    [[nodiscard]] bool has_worked_a_device() const { return has_worked_a_device_; }

    // What `Execution` needs.
    [[nodiscard]] static bool is_bank_mode(const ControlRegisters& control) { return control.is_bank_mode; }
    [[nodiscard]] Options options() const { return cpu_.options_; }
    [[nodiscard]] bool has_memory_at(Address address) const {
        return cpu_.core_.is_plain(address) || cpu_.memory_.mapping_at(address) != nullptr;
    }
    static void abandon() {}
    Word read(Phase phase, Address address);
    void write(Phase phase, Address address, Word value);
    Word increment(Phase phase, Address address);
    void spend(Phase phase, Cycle cycles);
    Word switches();
    void begin_iot(Word word);
    IotOutcome device_iot(Word word, Word ac);
    Word requested_levels();
    Word status_word();
    void clear_flags();
    void end_iot(Cycle length) { prolong(length - 1); }

private:
    void take_api_request();
    [[gnu::noinline]] void serve_channel();
    void read_in();
    [[gnu::noinline]] void run_rare_step();

    /// Takes a whole major state at once, if nothing can tell when in it the cell is touched.
    bool passes_state_at(Address address);
    Word load_plainly(Address address);
    void store_plainly(Address address, Word value);

    // These are the rare cases, which are kept out of the common ones' code.
    [[gnu::noinline]] Word read_in_full(Phase phase, Address address);
    [[gnu::noinline]] void write_in_full(Phase phase, Address address, Word value);
    [[gnu::noinline]] Word increment_in_full(Phase phase, Address address);
    [[gnu::noinline]] void spend_in_full(Phase phase, Cycle cycles);
    [[gnu::noinline]] Word load_from_part();
    [[gnu::noinline]] void store_in_part();

    void begin_state(Phase phase, Address address, Word value = 0);
    Word load();
    void store();
    void end_state() { prolong(timing::major_state - 1 + (mapping_ != nullptr ? mapping_->waits : 0)); }

    Pdp15& cpu_;
    Registers& registers_;
    bool has_named_a_device_ = false;
    bool has_worked_a_device_ = false;
};

}  // namespace sprocket::pdp15
