#include "machines/console_watch.hpp"

#include <algorithm>
#include <utility>

namespace sprocket {
namespace {

constexpr Cycle longest_polling_loop = 128;
constexpr Word longest_idle_loop = 16;  // In words of program.

const KeyboardPort* port_of(const Console* console) {
    if (const auto* part = dynamic_cast<const Part*>(console)) {
        for (const Output* output : part->outputs()) {
            for (const Output::Wire& wire : output->wires()) {
                if (const auto* port = dynamic_cast<const KeyboardPort*>(&wire.input->owner())) {
                    return port;
                }
            }
        }
    }
    return nullptr;
}

const Cpu* cpu_of(const System& system, const KeyboardPort* port) {
    const auto* target = dynamic_cast<const Addressable*>(port);
    for (Cpu* cpu : system.cpus()) {
        for (const AddressSpace* space : cpu->spaces()) {
            if (std::ranges::find(space->mappings(), target, &Mapping::target) != space->mappings().end()) {
                return cpu;
            }
        }
    }
    return nullptr;
}

}  // namespace

ConsoleWatch::ConsoleWatch(Machine& machine)
    : system_(machine.system()),
      console_(machine.console()),
      port_(port_of(console_)),
      cpu_(cpu_of(system_, port_)) {}

bool ConsoleWatch::has_room() const {
    return is_connected() && console_->can_take_key() && !port_->holds_unread_key();
}

void ConsoleWatch::look() {
    const bool listening = has_room() && (polls_tightly() || idles_until_interrupt());
    looks_listening_ = listening ? std::min(looks_listening_ + 1, looks_before_key) : 0;
    looks_quiet_ = listening && !system_.is_transferring() ? std::min(looks_quiet_ + 1, looks_before_end) : 0;
}

bool ConsoleWatch::polls_tightly() const {
    return port_->polls().longest_gap(system_.now()) <= cpu_->clock().time_of(longest_polling_loop);
}

bool ConsoleWatch::idles_until_interrupt() {
    if (!port_->interrupts_on_key() || !cpu_->accepts_interrupts()) {
        return false;
    }
    const std::vector<Register> before = std::exchange(last_registers_, cpu_->registers());
    return std::ranges::equal(before, last_registers_, [](const Register& then, const Register& now) {
        const Word distance = std::max(then.value, now.value) - std::min(then.value, now.value);
        return distance <= (now.name == "PC" ? longest_idle_loop : 0);
    });
}

}  // namespace sprocket
