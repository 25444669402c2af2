#pragma once

#include <deque>

#include "core/interrupter.hpp"
#include "library/cpu_types.hpp"
#include "library/host.hpp"

namespace sprocket::library {

/// The other end of a wire to each of a CPU's pins.
class Socket final : public Part, public Interrupter {
public:
    using Listener = std::function<void(Word value, Cycle)>;
    using Supplier = std::function<Word(Cycle)>;

    Socket(Host& host, const CpuType& type, Cpu& cpu);

    [[nodiscard]] std::vector<std::string> input_names() const;
    [[nodiscard]] std::vector<std::string> output_names() const;
    [[nodiscard]] Word value_of(std::string_view pin) const;
    void drive(std::string_view input, Word value);
    void listen(std::string_view output, Listener listener);
    void supply_vectors(Supplier supplier);

    /// Asserts the wait pin, whatever `drive` says, from now until `cycle` begins.
    void hold_until(Cycle cycle);
    void release() { end_hold(host_.now()); }

    std::optional<Word> acknowledge(Time now) override;
    std::optional<Word> supply_operand(Time now) override { return acknowledge(now); }
    void reset(Time now) override { end_hold(now); }
    void serialize(Archive& /*archive*/) override {}  // It has only pins and a timer.

private:
    void hear(std::size_t output, Word value, Time now);
    void end_hold(Time now);

    Host& host_;
    const CpuType& type_;
    const Clock& clock_;
    std::deque<Output> drivers_;
    std::deque<Input> receivers_;
    std::vector<Listener> listeners_;  // One for each receiver.
    Supplier supplier_;
    Output holding_{*this, "holding"};
    Timer hold_end_{*this, "hold_end", [this](Time now) { holding_.drive(false, now); }};
};

}  // namespace sprocket::library
