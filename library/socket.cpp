#include "library/socket.hpp"

#include "core/names.hpp"
#include "library/refusal.hpp"

namespace sprocket::library {
namespace {

std::vector<std::string> names_of(const auto& pins) {
    std::vector<std::string> names;
    names.reserve(pins.size());
    for (const Pin& pin : pins) {
        names.push_back(pin.name());
    }
    return names;
}

auto find_pin(auto& pins, std::string_view name) {
    return std::ranges::find_if(pins, [name](const Pin& pin) {
        return std::ranges::equal(pin.name(), name,
                                  [](char one, char other) { return upper_case(one) == upper_case(other); });
    });
}

}  // namespace

Socket::Socket(Host& host, const CpuType& type, Cpu& cpu) : host_(host), type_(type), clock_(cpu.clock()) {
    for (Input* input : cpu.inputs()) {
        if (std::ranges::count(type.hidden_pins, input->name()) == 0) {
            drivers_.emplace_back(*this, input->name(), Pin::Width{input->bits()}).connect(*input);
        }
        if (input->name() == type.wait_pin) {
            holding_.connect(*input);
        }
    }
    for (Output* output : cpu.outputs()) {
        Input& receiver = receivers_.emplace_back(
            *this, output->name(), Pin::Width{output->bits()},
            [this, index = receivers_.size()](Word value, Time now) { hear(index, value, now); });
        receiver.set_heeded(false);
        output->connect(receiver);
    }
    listeners_.resize(receivers_.size());
}

std::vector<std::string> Socket::input_names() const {
    return names_of(drivers_);
}

std::vector<std::string> Socket::output_names() const {
    return names_of(receivers_);
}

Word Socket::value_of(std::string_view pin) const {
    if (const auto driver = find_pin(drivers_, pin); driver != drivers_.end()) {
        return driver->value();
    }
    if (const auto receiver = find_pin(receivers_, pin); receiver != receivers_.end()) {
        return receiver->value();
    }
    std::vector<std::string> known = input_names();
    std::ranges::copy(output_names(), std::back_inserter(known));
    refuse("the {} has no pin '{}'{}", type_.name, pin, suggestion(pin, known));
}

void Socket::drive(std::string_view input, Word value) {
    const auto driver = find_pin(drivers_, input);
    if (driver == drivers_.end()) {
        refuse("the {} has no input '{}'{}", type_.name, input, suggestion(input, input_names()));
    }
    if (value > low_bits(driver->bits())) {
        refuse("{:#x} does not fit the {}-bit pin '{}'", value, driver->bits(), driver->name());
    }
    driver->drive_word(value, host_.now());
}

void Socket::listen(std::string_view output, Listener listener) {
    const auto receiver = find_pin(receivers_, output);
    if (receiver == receivers_.end()) {
        refuse("the {} has no output '{}'{}", type_.name, output, suggestion(output, output_names()));
    }
    receiver->set_heeded(listener != nullptr);
    listeners_[receiver - receivers_.begin()] = std::move(listener);
}

void Socket::hear(std::size_t output, Word value, Time now) {
    if (const Listener& listener = listeners_[output]) {
        host_.call(now, [&](Cycle cycle) {
            host_.pause();  // The CP1600's pulses are ended by a timer.
            listener(value, cycle);
        });
    }
}

void Socket::supply_vectors(Supplier supplier) {
    if (!type_.asks_for_vectors) {
        refuse("the {} asks no device for a vector", type_.name);
    }
    supplier_ = std::move(supplier);
}

std::optional<Word> Socket::acknowledge(Time now) {
    std::optional<Word> answer;
    if (supplier_) {
        host_.call(now, [&](Cycle cycle) { answer = supplier_(cycle); });
    }
    return answer;
}

void Socket::hold_until(Cycle cycle) {
    holding_.drive(true, host_.now());
    hold_end_.set(clock_.time_of(cycle));
}

void Socket::end_hold(Time now) {
    holding_.drive(false, now);
    hold_end_.cancel();
}

}  // namespace sprocket::library
