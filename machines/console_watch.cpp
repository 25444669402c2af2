#include "machines/console_watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace sprocket {
namespace {

constexpr Word longest_idle_loop = 16;  // In words of program.

const KeyboardPort* port_of(const Console* console) {
    if (const auto* scanned = dynamic_cast<const KeyboardPort*>(console)) {
        return scanned;
    }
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

const Cpu* cpu_of(const System& system, const Addressable* target) {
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

ConsoleWatch::ConsoleWatch(const System& system, const Console* console)
    : system_(system),
      console_(console),
      port_(port_of(console_)),
      registers_(dynamic_cast<const Addressable*>(port_)),
      cpu_(cpu_of(system_, registers_)),
      last_registers_(cpu_ != nullptr ? cpu_->registers().size() : 0) {}

bool ConsoleWatch::has_room() const {
    return is_connected() && console_->can_take_key() && !port_->holds_unread_key();
}

void ConsoleWatch::look() {
    const bool listening = has_room() && !port_->is_line_in_use() && wants_key();
    looks_listening_ = listening ? std::min(looks_listening_ + 1, looks_before_key) : 0;
    looks_quiet_ = listening && !system_.is_transferring() ? std::min(looks_quiet_ + 1, looks_before_end) : 0;
}

bool ConsoleWatch::wants_key() {
    const std::optional<bool> known = cpu_->only_awaits(*registers_);
    return known ? *known : polls_tightly() || idles_until_interrupt();
}

bool ConsoleWatch::polls_tightly() const {
    return port_->is_polled_tightly(system_.now(), cpu_->clock());
}

bool ConsoleWatch::idles_until_interrupt() {
    if (!port_->interrupts_on_key() || !cpu_->accepts_interrupts()) {
        return false;
    }
    bool is_still = true;
    auto last = last_registers_.begin();
    for (const Register& now : cpu_->registers()) {
        const Word then = std::exchange(*last++, now.value);
        const Word distance = std::max(then, now.value) - std::min(then, now.value);
        is_still = is_still && (now.role != Register::Role::main ||
                                distance <= (now.name == "PC" ? longest_idle_loop : 0));
    }
    return is_still;
}

void ConsoleWatch::serialize(Archive& archive) {
    archive.field("looks_listening", looks_listening_, looks_before_key);
    archive.field("looks_quiet", looks_quiet_, looks_before_end);
    for (std::size_t index = 0; index < last_registers_.size(); ++index) {
        archive.field(fmt::format("last_register{}", index), last_registers_[index]);
    }
}

}  // namespace sprocket
