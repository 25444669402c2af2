#include "machines/boot.hpp"

#include "core/error.hpp"
#include "devices/media/gimini_tape.hpp"
#include "devices/media/image_file.hpp"

namespace sprocket {
namespace {

std::optional<std::string> fault_in_gimini_tape(const Machine& machine, const File& tape) {
    if (const Format format = detect_format(tape); format != Format::gimini_tape) {
        throw Error(
            "{}: not an object tape for the GIMINI's loader, but {}: none of its {} frames starts a record{}",
            tape.name, name_of(format), tape.bytes.size(),
            format == Format::intel_hex || format == Format::word_list ? "; use --load for it" : "");
    }
    try {
        machine.check_fits(read_gimini_tape(tape, 1).front(), tape.name);
        return std::nullopt;
    } catch (const Error& error) {
        return error.what();
    }
}

}  // namespace

std::optional<std::string> fault_in_boot_tape(const Machine& machine, const File& tape) {
    static_cast<void>(machine.reader());
    static_cast<void>(tape_frames(tape));
    return machine.boot_procedure().takes_gimini_tapes ? fault_in_gimini_tape(machine, tape) : std::nullopt;
}

void begin_boot(Machine& machine, Typist& typist, const File& tape) {
    const BootProcedure& procedure = machine.boot_procedure();
    machine.reader().mount(tape_frames(tape));
    if (!procedure.keys.text.empty()) {
        typist.type(procedure.keys.text, procedure.keys.place);
    }
}

}  // namespace sprocket
