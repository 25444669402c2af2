#include <fmt/format.h>

#include "core/error.hpp"
#include "devices/media/text.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/catalogue.hpp"
#include "machines/machine.hpp"

namespace sprocket::cli {

void list_machines(const std::optional<std::string>& name) {
    if (name) {
        fmt::print("{}", decode_text(built_in_machine(*name)));
        return;
    }
    for (const std::string& machine : built_in_machine_names()) {
        fmt::print("{:<20} {}\n", machine, Machine(MachineFile::open(machine)).description());
    }
}

void list_examples(const std::optional<std::string>& name, bool its_tape) {
    if (!name) {
        for (const Example& example : built_in_examples()) {
            fmt::print("{:<17} {:<36} {}\n", example.name, fmt::to_string(fmt::join(example.machines, ",")),
                       example.about);
        }
        return;
    }
    const Example& example = built_in_example(*name);
    if (!its_tape) {
        fmt::print("{}", decode_text(example.keys));
    } else if (example.tape) {
        fmt::print("{}", decode_text(*example.tape));
    } else {
        throw Error("the example '{}' has no tape", example.name);
    }
}

}  // namespace sprocket::cli
