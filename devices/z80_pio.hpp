#pragma once

#include <array>

#include "core/address_space.hpp"
#include "core/interrupter.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// Zilog's parallel input and output controller: two ports, each with a handshake and a vectored interrupt.
class Z80Pio final : public Part, public Addressable, public Interrupter {
public:
    enum Offset : Address { a_data, b_data, a_control, b_control };

    explicit Z80Pio(Settings& settings);

    [[nodiscard]] Address size() const override { return 4; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    std::optional<Word> acknowledge(Time now) override;
    bool end_service(Time now) override;
    [[nodiscard]] std::vector<Word> vectors_in_service() const override;

    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    enum class Mode : std::uint8_t { output, input, bidirectional, bit_control };
    enum class Expecting : std::uint8_t { command, directions, mask };

    struct Port {
        Port(Z80Pio& chip, const std::string& letter);

        [[nodiscard]] bool requests() const { return is_pending && interrupts_enabled; }
        [[nodiscard]] Word bit_control_value() const;
        [[nodiscard]] bool matches_now() const;
        void serialize(Archive archive);

        Input pins_in;
        Input strobe;
        Output pins_out;
        Output ready;

        Mode mode = Mode::input;
        Expecting expecting = Expecting::command;
        std::uint8_t output = 0;
        std::uint8_t input = 0;
        std::uint8_t vector = 0;
        std::uint8_t input_bits = 0;
        std::uint8_t ignored_bits = 0xFF;
        bool needs_all = false;
        bool is_active_high = false;
        bool matched = false;
        bool interrupts_enabled = false;
        bool is_pending = false;
        bool is_in_service = false;
    };

    [[nodiscard]] Port& port_at(Address offset) { return offset % 2 == 0 ? a_ : b_; }
    /// Whose strobe and ready lines serve input to `port`: in mode 2, port A borrows port B's.
    [[nodiscard]] Port& input_handshake_of(Port& port) {
        return port.mode == Mode::bidirectional ? b_ : port;
    }
    [[nodiscard]] bool has_priority() const { return iei_.level() || !iei_.is_wired(); }
    [[nodiscard]] bool is_in_service() const { return a_.is_in_service || b_.is_in_service; }
    [[nodiscard]] bool has_service_above() const;
    [[nodiscard]] Port* requester();

    void control(Port& port, std::uint8_t word, Time now);
    void command(Port& port, std::uint8_t word, Time now);
    void select_mode(Port& port, Mode mode, Time now);
    void strobe_changed(Port& port, bool is_asserted, Time now);
    /// Brings the port's pins, input register and match up to date.
    void settle(Port& port, Time now);
    void update_chain(Time now);

    Port a_{*this, "a"};
    Port b_{*this, "b"};
    Input iei_;
    /// The chip has no such pin: it stands for a gate that makes an M1 without RD or IORQ.
    Input reset_;
    Output int_{*this, "int"};
    Output ieo_{*this, "ieo", true};
    bool is_held_in_reset_ = true;
    unsigned nesting_ = 0;
};

}  // namespace sprocket
