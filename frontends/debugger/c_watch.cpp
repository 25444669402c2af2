#include "frontends/debugger/c_watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace sprocket::debugger {

std::string CWatch::Event::text(const Processor& processor) const {
    const std::string value = text_of_scalar(cells, *part.type, processor);
    return is_write ? fmt::format("writes {} to {}, which held {}", value, part.name,
                                  text_of_scalar(old_cells, *part.type, processor))
                    : fmt::format("reads {} from {}", value, part.name);
}

CWatch::CWatch(CObject object, const ProgramMap& map) : object_(std::move(object)) {
    std::ranges::transform(map.programs(), std::back_inserter(symbols_), &Program::c);
}

const CType* CWatch::value_type() const {
    const CType* type = object_.type;
    while (type->kind == CType::Kind::array) {
        type = type->target;
    }
    return type->is_scalar() ? type : nullptr;
}

std::optional<CWatch::Event> CWatch::note(const Access& access, Address cell, const Processor& processor) {
    Event event{object_.part_at(cell), access.is_write};
    const CObject& part = event.part;
    if (access.is_write) {
        overwritten_[cell] = access.old_value;
    }
    if (!part.type->is_scalar() || cell != part.address + part.type->cells - 1) {
        return std::nullopt;
    }
    event.cells = cells_at(part.address, part.type->cells, processor);
    event.old_cells = event.cells;
    for (const auto& [address, old] : std::exchange(overwritten_, {})) {
        if (access.is_write && part.contains(address)) {
            event.old_cells[address - part.address] = old;
        }
    }
    return event;
}

}  // namespace sprocket::debugger
