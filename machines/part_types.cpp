#include "machines/part_types.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/names.hpp"
#include "cpu/cp1600/cp1600.hpp"
#include "devices/latch.hpp"
#include "devices/memory.hpp"
#include "devices/serial_port.hpp"
#include "devices/tape_reader.hpp"
#include "devices/teletype.hpp"

namespace sprocket {
namespace {

struct PartType {
    std::string_view name;
    std::unique_ptr<Part> (*make)(Settings&);
};

template <typename Kind>
std::unique_ptr<Part> make(Settings& settings) {
    return std::make_unique<Kind>(settings);
}

/// A CPU's type is also the name of its instruction set.
constexpr std::array part_types{
    PartType{"asr33", make<Teletype>},
    PartType{"cp1600", make<cp1600::Cp1600>},
    PartType{"dynamic-ram", make<DynamicRam>},
    PartType{"latch", make<Latch>},
    PartType{"ram", make<Ram>},
    PartType{"rom", make<Rom>},
    PartType{"serial-port", make<SerialPort>},
    PartType{"tape-reader", make<TapeReader>},
};

}  // namespace

std::unique_ptr<Part> make_part(Settings& settings) {
    const std::string name = settings.text("type");
    const auto* const type = std::ranges::find(part_types, name, &PartType::name);
    if (type == part_types.end()) {
        throw Error("{}: there is no type of part '{}'{}", settings.place_of("type"), name,
                    suggestion(name, part_types, std::mem_fn(&PartType::name)));
    }
    return type->make(settings);
}

}  // namespace sprocket
