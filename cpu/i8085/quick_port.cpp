#include "cpu/i8085/quick_port.hpp"

namespace sprocket::i8085 {
namespace {

bool drives_only_wait(const Output& pin, const Pins& pins) {
    const auto is_straight = [&](const Input::Source& source) {
        return source.output == &pin && !source.inverted;
    };
    return pin.wires().empty() ||
           (pin.wires().size() == 1 && std::ranges::any_of(pins.wait.sources(), is_straight));
}

/// Whether being selected can stop the CPU through any pin but `wait_pin`.
bool has_other_hold(const Output& wait_pin, const Pins& pins) {
    const auto is_other_pin = [&](const Input::Source& source) {
        return source.output != &wait_pin && &source.output->owner() == &wait_pin.owner();
    };
    return std::ranges::any_of(std::array{&pins.wait, &pins.hold, &pins.reset}, [&](const Input* input) {
        return std::ranges::any_of(input->sources(), is_other_pin);
    });
}

QuickPort::Kind kind_of(const Mapping& mapping, const Pins& pins) {
    if (mapping.waits != 0) {
        return QuickPort::Kind::slow;
    }
    if (!mapping.target->may_hold_bus()) {
        return QuickPort::Kind::prompt;
    }
    const Output* const pin = mapping.target->wait_pin();
    const bool is_quick =
        pin != nullptr && !mapping.shared && drives_only_wait(*pin, pins) && !has_other_hold(*pin, pins);
    return is_quick ? QuickPort::Kind::waiting : QuickPort::Kind::slow;
}

}  // namespace

QuickPorts quick_ports_of(const AddressSpace& io, const Pins& pins) {
    QuickPorts ports{};
    for (const Mapping& mapping : io.mappings()) {
        const QuickPort::Kind kind = kind_of(mapping, pins);
        const bool loses_ties = kind == QuickPort::Kind::waiting &&
                                mapping.target->wait_pin()->owner().rank() > pins.wait.owner().rank();
        for (Address port = mapping.first; port <= mapping.last; ++port) {
            const Address offset = mapping.offset_of(port);
            const auto is_shared = [&](bool is_write) {
                return mapping.shared && !mapping.target->is_private_at(offset, is_write);
            };
            ports[port] = {mapping.target, offset, kind, {is_shared(false), is_shared(true)}, loses_ties};
        }
    }
    return ports;
}

}  // namespace sprocket::i8085
