#include "machines/installation.hpp"

#include <algorithm>

namespace sprocket {

Installation::Installation(MachineFile file, const std::optional<File>& rom)
    : machine_(std::move(file), rom) {
    typists_.emplace_back(machine_, machine_.console());
    for (const auto& part : system().parts()) {
        if (auto* console = dynamic_cast<Console*>(part.get());
            console != nullptr && console != machine_.console()) {
            typists_.emplace_back(machine_, console);
        }
    }
}

Typist* Installation::typist_at(const Part& part) {
    const auto* console = dynamic_cast<const Console*>(&part);
    const auto found = std::ranges::find(typists_, console, &Typist::console);
    return console != nullptr ? &*found : nullptr;
}

void Installation::advance(Time end) {
    const Time next_look = now() - now() % PollMeter::period + PollMeter::period;
    system().run_until(std::min(next_look, end));
    if (now() == next_look) {
        std::ranges::for_each(typists_, &Typist::look);
    }
}

void Installation::look_afresh() {
    std::ranges::for_each(typists_, &Typist::look_afresh);
}

bool Installation::is_halted() const {
    return machine_.system().is_halted() && !machine_.system().is_transferring();
}

bool Installation::is_idle() const {
    return typists_.front().is_idle() && std::ranges::none_of(typists_, &Typist::has_keys);
}

void Installation::serialize(const Archive& archive) {
    system().serialize(archive);
    for (Typist& typist : typists_) {
        if (const auto* part = dynamic_cast<const Part*>(typist.console())) {
            typist.serialize(archive.group("@typist").group(part->name()));
        }
    }
}

}  // namespace sprocket
