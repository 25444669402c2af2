#include "core/signal.hpp"

#include "core/part.hpp"

namespace sprocket {

Input::Input(Part& owner, std::string name, Listener on_change)
    : Pin(owner, std::move(name)), on_change_(std::move(on_change)) {
    owner.inputs_.push_back(this);
}

Output::Output(Part& owner, std::string name, bool level) : Pin(owner, std::move(name)) {
    asserting_ = level ? 1 : 0;
    owner.outputs_.push_back(this);
}

void Output::connect(Input& input, bool inverted) {
    wires_.push_back({&input, inverted});
    input.wired_ = true;
    input.asserting_ += level() != inverted ? 1 : 0;
}

void Output::drive(bool level, Time now) {
    if (level == this->level()) {
        return;
    }
    asserting_ = level ? 1 : 0;
    if (tap_) {
        tap_(level, now);
    }
    for (const auto& [input, inverted] : wires_) {
        const bool before = input->level();
        input->asserting_ += level != inverted ? 1 : -1;
        if (input->level() == before) {
            continue;
        }
        if (input->tap_) {
            input->tap_(!before, now);
        }
        if (input->on_change_) {
            input->on_change_(!before, now);
        }
    }
}

void Output::restore(bool level) {
    if (level == this->level()) {
        return;
    }
    asserting_ = level ? 1 : 0;
    for (const auto& [input, inverted] : wires_) {
        input->asserting_ += level != inverted ? 1 : -1;
    }
}

}  // namespace sprocket
