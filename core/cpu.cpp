#include "core/cpu.hpp"

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/scheduler.hpp"

namespace sprocket {

Word Cpu::register_named(std::string_view name) const {
    return registers()[register_index(name)].value;
}

void Cpu::set_register_named(std::string_view name, Word value) {
    set_register(register_index(name), value);
}

std::optional<std::size_t> Cpu::find_register(std::string_view name) const {
    const std::vector<Register> all = registers();
    const std::string wanted = upper_case(name);
    for (std::size_t index = 0; index < all.size() && !wanted.empty(); ++index) {
        if (all[index].name == wanted || all[index].other_name == wanted) {
            return index;
        }
    }
    return std::nullopt;
}

std::size_t Cpu::register_index(std::string_view name) const {
    const std::optional<std::size_t> index = find_register(name);
    if (!index) {
        throw Error("{} has no register '{}'{}", this->name(), name,
                    suggestion(name, registers(), std::mem_fn(&Register::name)));
    }
    return *index;
}

Cycle Cpu::wake(Time now) {
    next_contact_ = 0;
    return lane_ != nullptr ? lane_->scheduler.wake(*lane_, now) : cycle_;
}

void Cpu::set_traps(Traps traps) {
    for (const Address address : traps_.addresses) {
        mark_trap(address, false);
    }
    traps_ = std::move(traps);
    for (const Address address : traps_.addresses) {
        mark_trap(address, true);
    }
}

}  // namespace sprocket
