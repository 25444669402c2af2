#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/am9511/commands.hpp"

namespace sprocket {

/// AMD's arithmetic processor, as its bus and pins see it.
class Am9511 final : public Part, public Addressable {
public:
    /// A write to `control` is a command, and a read gives the status.
    enum Offset : Address { data, control };

    explicit Am9511(Settings& settings);

    /// During a command, as it was at the start.
    [[nodiscard]] const am9511::Stack& stack() const { return stack_; }
    /// The one under way, or else the last.
    [[nodiscard]] std::uint8_t command() const { return command_; }
    [[nodiscard]] bool is_busy() const { return command_ends_ != never; }
    /// The whole length of the command under way, and what is left of it.
    [[nodiscard]] Cycle command_clocks() const { return is_busy() ? effect_.clocks : 0; }
    [[nodiscard]] Cycle clocks_left(Time now) const;

    [[nodiscard]] Address size() const override { return 2; }
    [[nodiscard]] bool may_hold_bus() const override { return true; }
    void select(Address offset, bool is_write, Time now) override;
    [[nodiscard]] const Output* wait_pin() const override { return &pause_; }
    [[nodiscard]] Time select_quickly(Address offset, bool is_write, Time now, Time deadline) override;
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    [[nodiscard]] Time clocks_after(Time time, Cycle count) const;
    [[nodiscard]] Time ready_time(Address offset, bool is_write, Time now) const;
    void catch_up_with_access(Time now);
    void finish_command(Time now);
    void clear_end(Time now);
    void wake(Time now);
    void set_timer();

    Clock clock_;
    Input reset_;
    Input eack_;
    Input svack_;
    Output pause_{*this, "pause"};
    Output end_{*this, "end"};
    Output svreq_{*this, "svreq"};

    am9511::Stack stack_;
    std::uint8_t status_ = 0;
    std::uint8_t command_ = 0;
    /// Of the command under way. It follows from `command_` and `stack_`.
    am9511::Effect effect_;
    Time writable_from_{};

    // One timer serves all three, since each of a machine's timers costs the scheduler something.
    Time command_ends_ = never;
    Time pause_ends_ = never;
    Time end_pulse_ends_ = never;
    Timer timer_{*this, "wake", [this](Time now) { wake(now); }};
};

}  // namespace sprocket
