#include "core/cpu.hpp"

#include "core/error.hpp"
#include "core/names.hpp"

namespace sprocket {

Word Cpu::register_named(std::string_view name) const {
    return registers()[register_index(name)].value;
}

void Cpu::set_register_named(std::string_view name, Word value) {
    set_register(register_index(name), value);
}

std::size_t Cpu::register_index(std::string_view name) const {
    const std::vector<Register> all = registers();
    const auto found = std::ranges::find(all, upper_case(name), &Register::name);
    if (found == all.end()) {
        throw Error("{} has no register '{}'{}", this->name(), name,
                    suggestion(name, all, std::mem_fn(&Register::name)));
    }
    return static_cast<std::size_t>(found - all.begin());
}

}  // namespace sprocket
