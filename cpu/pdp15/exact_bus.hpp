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
        return cpu_.memory_.mapping_at(address) != nullptr;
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
    void serve_channel();
    void read_in();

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
