#include "core/system.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/sharing.hpp"

namespace sprocket {

Part& System::add(std::string name, std::unique_ptr<Part> part) {
    part->name_ = std::move(name);
    part->rank_ = static_cast<int>(parts_.size());
    part->scheduler_ = &scheduler_;
    scheduler_.add(*part);
    return *parts_.emplace_back(std::move(part));
}

void System::power_on() {
    const std::vector<const Cpu*> sole_users = mark_what_is_shared(*this);
    for (const auto& part : parts_) {
        if (const Cpu* const cpu = sole_users[part->rank()]) {
            scheduler_.entrust_timers(*part, *cpu);
        }
    }
    for (const auto& part : parts_) {
        part->power_on();
    }
}

Part* System::find(std::string_view name) const {
    const auto found = std::ranges::find(parts_, name, &Part::name);
    return found != parts_.end() ? found->get() : nullptr;
}

void System::reset() {
    for (const auto& part : parts_) {
        part->reset(now());
    }
}

std::optional<Conclusion> System::conclusion() const {
    for (const auto& part : parts_) {
        if (std::optional<Conclusion> found = part->conclusion()) {
            return found;
        }
    }
    return std::nullopt;
}

bool System::is_halted() const {
    const auto has_stopped = [](const Cpu* cpu) { return cpu->is_halted() || cpu->may_wake(); };
    const auto may_act = [](const auto& part) {
        return part->may_interrupt_unprompted() || std::ranges::any_of(part->timers(), &Timer::is_set);
    };
    return conclusion() ||
           (std::ranges::all_of(cpus(), has_stopped) &&
            (std::ranges::none_of(cpus(), &Cpu::may_wake) || std::ranges::none_of(parts_, may_act)));
}

bool System::is_transferring() const {
    return std::ranges::any_of(parts_, &Part::is_transferring);
}

State System::save() {
    State state;
    serialize(Archive::saving(state));
    return state;
}

void System::restore(const State& state) {
    const State before = save();
    try {
        serialize(Archive::loading(state));
    } catch (const Error&) {
        serialize(Archive::loading(before));
        throw;
    }
}

void System::serialize(Archive archive) {
    scheduler_.serialize(archive);
    for (const auto& part : parts_) {
        Archive fields = archive.group(part->name());
        part->serialize(fields);
        Archive pins = fields.group("pin");
        for (Output* output : part->outputs()) {
            Word value = output->value();
            pins.field(output->name(), value, low_bits(output->bits()));
            output->restore(value);
        }
        Archive timers = fields.group("timer");
        for (Timer* timer : part->timers()) {
            Time due = timer->due();
            timers.field(timer->name(), due);
            if (archive.is_loading() && due < now()) {
                timers.refuse(timer->name());
            }
            timer->set(due);
        }
    }
}

}  // namespace sprocket
