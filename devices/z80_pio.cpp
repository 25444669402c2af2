#include "devices/z80_pio.hpp"

#include <utility>

namespace sprocket {
namespace {

constexpr Pin::Width pio_port_width{8};
/// A machine file may wire the chip's pins into a ring that never settles.
constexpr unsigned deepest_pio_feedback = 16;

namespace pio_word {
constexpr unsigned kind = 0x0F;
constexpr unsigned mode = 0x0F;
constexpr unsigned interrupt_control = 0x07;
constexpr unsigned interrupt_enable = 0x03;

constexpr unsigned enable = 0x80;
constexpr unsigned needs_all = 0x40;
constexpr unsigned active_high = 0x20;
constexpr unsigned mask_follows = 0x10;
}  // namespace pio_word

}  // namespace

Z80Pio::Port::Port(Z80Pio& chip, const std::string& letter)
    : pins_in(chip, letter + "_in", pio_port_width,
              [this, &chip](Word /*value*/, Time now) { chip.settle(*this, now); }),
      strobe(chip, letter + "stb",
             [this, &chip](bool level, Time now) { chip.strobe_changed(*this, level, now); }),
      pins_out(chip, letter + "_out", pio_port_width),
      ready(chip, letter + "rdy") {}

Word Z80Pio::Port::bit_control_value() const {
    return (pins_in.value() & input_bits) | (output & ~input_bits);
}

bool Z80Pio::Port::matches_now() const {
    const Word watched = ~ignored_bits & 0xFF;
    const Word active = (is_active_high ? bit_control_value() : ~bit_control_value()) & watched;
    return mode == Mode::bit_control && expecting == Expecting::command && active != 0 &&
           (active == watched || !needs_all);
}

Z80Pio::Z80Pio(Settings& /*settings*/)
    : iei_(*this, "iei", [this](bool /*level*/, Time now) { update_chain(now); }),
      reset_(*this, "reset", [this](bool level, Time now) {
          if (level) {
              reset(now);
          }
      }) {}

// The CPU's side

Word Z80Pio::peek(Address offset) const {
    if (offset >= a_control) {
        return 0xFF;  // There is no status, and nothing drives the bus.
    }
    const Port& port = offset == a_data ? a_ : b_;
    switch (port.mode) {
        case Mode::output: return port.output;
        case Mode::bit_control: return port.bit_control_value();
        default: return port.input;
    }
}

Reading Z80Pio::read(Address offset, Time now) {
    const Word value = peek(offset);
    Port& port = port_at(offset);
    const bool takes_input = port.mode == Mode::input || port.mode == Mode::bidirectional;
    if (offset >= a_control || is_held_in_reset_ || !takes_input) {
        return {value, never};
    }
    Output& ready = input_handshake_of(port).ready;
    ready.drive(false, now);  // So that every read makes a rising edge.
    ready.drive(true, now);
    return {value};
}

void Z80Pio::write(Address offset, Word value, Time now) {
    Port& port = port_at(offset);
    const auto byte = static_cast<std::uint8_t>(value);
    if (offset >= a_control) {
        control(port, byte, now);
    } else if (port.mode == Mode::output) {
        port.output = byte;
        port.pins_out.drive_word(byte, now);
        port.ready.drive(true, now);
    } else if (!is_held_in_reset_) {
        port.output = byte;
        settle(port, now);
        if (port.mode == Mode::bidirectional) {
            port.ready.drive(true, now);
        }
    }
}

void Z80Pio::control(Port& port, std::uint8_t word, Time now) {
    is_held_in_reset_ = false;
    switch (std::exchange(port.expecting, Expecting::command)) {
        case Expecting::directions: port.input_bits = word; break;
        case Expecting::mask: port.ignored_bits = word; break;
        case Expecting::command: command(port, word, now); break;
    }
    settle(port, now);
}

void Z80Pio::command(Port& port, std::uint8_t word, Time now) {
    const unsigned kind = word & pio_word::kind;
    if (word % 2 == 0) {
        port.vector = word;
    } else if (kind == pio_word::mode) {
        select_mode(port, static_cast<Mode>(word >> 6), now);
    } else if (kind == pio_word::interrupt_control || kind == pio_word::interrupt_enable) {
        port.interrupts_enabled = (word & pio_word::enable) != 0;
    }
    if (kind == pio_word::interrupt_control) {
        port.needs_all = (word & pio_word::needs_all) != 0;
        port.is_active_high = (word & pio_word::active_high) != 0;
        if ((word & pio_word::mask_follows) != 0) {
            port.expecting = Expecting::mask;
            port.is_pending = false;
        }
    }
}

void Z80Pio::select_mode(Port& port, Mode mode, Time now) {
    if (mode == Mode::bidirectional && &port == &b_) {
        return;
    }
    const bool lends_handshake = &port == &b_ && a_.mode == Mode::bidirectional;
    const bool was_bidirectional = std::exchange(port.mode, mode) == Mode::bidirectional;
    port.expecting = mode == Mode::bit_control ? Expecting::directions : Expecting::command;
    if (!lends_handshake) {
        port.ready.drive(false, now);
    }
    if (was_bidirectional || mode == Mode::bidirectional) {
        b_.ready.drive(false, now);
    }
}

// The device's side

void Z80Pio::strobe_changed(Port& port, bool is_asserted, Time now) {
    Port& served = a_.mode == Mode::bidirectional ? a_ : port;
    if (is_held_in_reset_ || served.mode == Mode::bit_control) {
        return;
    }
    if (!is_asserted) {
        port.is_pending = true;
        port.ready.drive(false, now);
    }
    settle(served, now);
}

void Z80Pio::settle(Port& port, Time now) {
    if (nesting_ == deepest_pio_feedback) {
        return;
    }
    ++nesting_;
    const bool takes_input = port.mode == Mode::input || port.mode == Mode::bidirectional;
    if (takes_input && input_handshake_of(port).strobe.level()) {
        port.input = static_cast<std::uint8_t>(port.pins_in.value());
    }
    const bool drives_all =
        port.mode == Mode::output || (port.mode == Mode::bidirectional && port.strobe.level());
    const Word driven = port.mode == Mode::bit_control ? ~port.input_bits : 0;
    port.pins_out.drive_word(drives_all ? port.output : port.output & driven, now);
    const bool matched_before = std::exchange(port.matched, port.matches_now());
    port.is_pending = port.is_pending || (port.matched && !matched_before);
    --nesting_;
    update_chain(now);
}

// Interrupts

/// Port A comes before port B, and a port in service holds off itself and all below.
Z80Pio::Port* Z80Pio::requester() {
    if (!has_priority() || a_.is_in_service) {
        return nullptr;
    }
    if (a_.requests()) {
        return &a_;
    }
    return b_.requests() && !b_.is_in_service ? &b_ : nullptr;
}

void Z80Pio::update_chain(Time now) {
    if (nesting_ < deepest_pio_feedback) {
        ++nesting_;
        int_.drive(requester() != nullptr, now);
        ieo_.drive(has_priority() && !is_in_service() && !a_.requests() && !b_.requests(), now);
        --nesting_;
    }
}

std::optional<Word> Z80Pio::acknowledge(Time now) {
    Port* const port = requester();
    if (port == nullptr) {
        return std::nullopt;
    }
    port->is_pending = false;
    port->is_in_service = true;
    update_chain(now);
    return port->vector;
}

/// While RETI is fetched, chips that only request let IEO rise. So IEI is low only below one in service.
bool Z80Pio::has_service_above() const {
    const Z80Pio* chip = this;
    for (unsigned links = 0; links < deepest_pio_feedback && !chip->has_priority(); ++links) {
        chip = dynamic_cast<const Z80Pio*>(&chip->iei_.sources().front().output->owner());
        if (chip == nullptr || chip->is_in_service()) {
            return true;
        }
    }
    return false;
}

bool Z80Pio::end_service(Time now) {
    if (!is_in_service() || has_service_above()) {
        return false;
    }
    (a_.is_in_service ? a_ : b_).is_in_service = false;
    update_chain(now);
    return true;
}

std::vector<Word> Z80Pio::vectors_in_service() const {
    std::vector<Word> vectors;
    for (const Port* port : {&a_, &b_}) {
        if (port->is_in_service) {
            vectors.push_back(port->vector);
        }
    }
    return vectors;
}

/// The vectors are kept.
void Z80Pio::reset(Time now) {
    is_held_in_reset_ = true;
    for (Port* port : {&a_, &b_}) {
        port->mode = Mode::input;
        port->expecting = Expecting::command;
        port->output = 0;
        port->ignored_bits = 0xFF;
        port->interrupts_enabled = port->is_pending = port->is_in_service = false;
        port->ready.drive(false, now);
        settle(*port, now);
    }
}

void Z80Pio::Port::serialize(Archive archive) {
    archive.field("mode", mode, Mode::bit_control);
    archive.field("expecting", expecting, Expecting::mask);
    archive.field("output", output);
    archive.field("input", input);
    archive.field("vector", vector);
    archive.field("input_bits", input_bits);
    archive.field("ignored_bits", ignored_bits);
    archive.field("needs_all", needs_all);
    archive.field("active_high", is_active_high);
    archive.field("matched", matched);
    archive.field("interrupts_enabled", interrupts_enabled);
    archive.field("pending", is_pending);
    archive.field("in_service", is_in_service);
}

void Z80Pio::serialize(Archive& archive) {
    a_.serialize(archive.group("a"));
    b_.serialize(archive.group("b"));
    archive.field("held_in_reset", is_held_in_reset_);
}

}  // namespace sprocket
