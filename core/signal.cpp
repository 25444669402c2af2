#include "core/signal.hpp"

#include "core/part.hpp"

namespace sprocket {

Input::Input(Part& owner, std::string name, Width width, Listener on_change)
    : Pin(owner, std::move(name), width), on_change_(std::move(on_change)) {
    owner.inputs_.push_back(this);
}

void Input::set_heeded(bool is_heeded) {
    if (is_heeded != is_heeded_) {
        is_heeded_ = is_heeded;
        for (const Source& source : sources_) {
            source.output->heeding_wires_ += is_heeded ? 1 : -1;
        }
    }
}

Word Input::driven_value() const {
    Word value = 0;
    for (const auto& [output, from, to, inverted] : sources_) {
        if (const Word lines = inverted ? ~output->value() : output->value(); lines != 0) {
            value |= (lines >> from.first & low_bits(from.count)) << to;
        }
    }
    return value;
}

Output::Output(Part& owner, std::string name, bool level) : Output(owner, std::move(name), Width{}) {
    value_ = as_bit(level);
}

Output::Output(Part& owner, std::string name, Width width) : Pin(owner, std::move(name), width) {
    owner.outputs_.push_back(this);
}

void Output::connect(Lines from, Input& input, unsigned to, bool inverted) {
    input.sources_.push_back({this, from, to, inverted});
    input.is_straight_ = input.sources_.size() == 1 && from.count == bits() && to == 0 && !inverted;
    input.value_ = input.driven_value();
    wires_.push_back({&input});
    heeding_wires_ += input.is_heeded_ ? 1 : 0;
}

void Output::change(Word value, Time now) {
    value_ = value;
    if (tap_) [[unlikely]] {
        tap_(value, now);
    }
    for (const auto& [input] : wires_) {
        const Word driven = input->is_straight_ ? value_ : input->driven_value();
        if (driven == input->value_) {
            continue;
        }
        input->value_ = driven;
        if (input->tap_) [[unlikely]] {
            input->tap_(driven, now);
        }
        if (input->on_change_) {
            input->on_change_(driven, now);
        }
    }
}

void Output::restore(Word value) {
    value_ = value;
    for (const auto& [input] : wires_) {
        input->value_ = input->driven_value();
    }
}

}  // namespace sprocket
