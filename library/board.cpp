#include "library/board.hpp"

#include <fmt/format.h>

#include <set>

#include "core/error.hpp"
#include "devices/media/state_file.hpp"
#include "devices/memory.hpp"
#include "library/refusal.hpp"

namespace sprocket::library {
namespace {

constexpr unsigned most_fixed_waits = 255;
constexpr std::string_view layout_field = "@layout";

}  // namespace

Board::Board(const CpuType& type, const Core::Options& options) : Board(type, options, type.make(options)) {}

/// The socket is added first, so that a wait ends before the cycle that begins at the same instant.
Board::Board(const CpuType& type, Core::Options options, std::unique_ptr<Part> cpu)
    : type_(type),
      options_(std::move(options)),
      cpu_(dynamic_cast<Cpu&>(*cpu)),
      memory_(*cpu_.spaces().front()),
      host_(system_, cpu_),
      socket_(system_.make<Socket>("socket", host_, type, cpu_)),
      decoder_(type, cpu_) {
    system_.add("cpu", std::move(cpu));
}

// Mapping

void Board::check_range(const AddressSpace& space, Address first, Address last, bool has_waits) const {
    if (is_on_) {
        refuse("nothing can be mapped after the first run, step, reset, save or restore");
    }
    if (first > last || last > space.last_address()) {
        refuse("{:#x} to {:#x} is no range of the {}'s {}, which ends at {:#x}", first, last, type_.name,
               space.name(), space.last_address());
    }
    for (const Mapping& other : space.mappings()) {
        if (first <= other.last && other.first <= last) {
            refuse("{:#x} to {:#x} overlaps what is at {:#x} to {:#x}", first, last, other.first, other.last);
        }
    }
    if (has_waits && type_.wait_pin.empty()) {
        refuse("the {} has no wait states", type_.name);
    }
}

void Board::map_memory(MemoryKind kind, Address first, Address last, unsigned waits) {
    check_range(memory_, first, last, waits != 0);
    if (waits > most_fixed_waits) {
        refuse("memory can have at most {} wait states, not {}", most_fixed_waits, waits);
    }
    Settings defaults;
    const std::string name = fmt::format("memory{:x}", first);
    if (kind == MemoryKind::ram) {
        memory_.map(first, last, system_.make<Ram>(name, defaults), waits);
    } else {
        memory_.map(first, last, system_.make<Rom>(name, defaults), waits);
    }
}

void Board::map_callbacks(AddressSpace& space, Address first, Address last, Cycle wait_delay,
                          Core::Device callbacks) {
    const bool has_waits = callbacks.waits != nullptr;
    check_range(space, first, last, has_waits);
    const HostDevice::Place place{first, space.idle_value(), wait_delay};
    devices_.push_back(std::make_unique<HostDevice>(host_, socket_, place, std::move(callbacks)));
    space.map(first, last, *devices_.back());
    if (has_waits && !type_.address_phases.empty()) {
        cpu_.set_observer(&decoder_);
    }
}

void Board::map_device(Address first, Address last, Core::Device callbacks) {
    map_callbacks(memory_, first, last, type_.memory_wait_delay, std::move(callbacks));
}

void Board::map_ports(Address first, Address last, Core::Device callbacks) {
    if (type_.io != CpuType::Io::ports) {
        refuse("the {} has no ports: use {}", type_.name,
               type_.io == CpuType::Io::iot ? "map_iot" : "map_device");
    }
    map_callbacks(*cpu_.spaces().back(), first, last, type_.port_wait_delay, std::move(callbacks));
}

void Board::map_iot(Address first, Address last, Core::IotDevice callbacks) {
    if (type_.io != CpuType::Io::iot) {
        refuse("the {} has no IOT instructions", type_.name);
    }
    AddressSpace& codes = *cpu_.spaces().back();
    check_range(codes, first, last, false);
    devices_.push_back(std::make_unique<HostIotDevice>(host_, cpu_, first, std::move(callbacks)));
    codes.map(first, last, *devices_.back());
}

// Power

void Board::power_on() {
    if (!std::exchange(is_on_, true)) {
        system_.power_on();
    }
}

void Board::reset() {
    power_on();
    system_.reset();
    host_.run(type_.reset_length);
}

// States

std::string Board::layout() const {
    std::set<std::string> items;
    for (const auto& [key, value] : options_) {
        items.insert(
            fmt::format("{} {}", key, std::visit([](auto kind) { return fmt::to_string(kind); }, value)));
    }
    for (const AddressSpace* space : cpu_.spaces()) {
        for (const Mapping& range : space->mappings()) {
            const bool has_waits = range.waits != 0 || range.target->may_hold_bus();
            items.insert(fmt::format("{} {:#x}-{:#x}{}{}", space->name(), range.first, range.last,
                                     range.target->cells_to_read() == nullptr ? " device" : "",
                                     has_waits ? fmt::format(" waits {}", range.waits) : ""));
        }
    }
    return fmt::format("{} ({})", type_.name, fmt::join(items, ", "));
}

Bytes Board::save() {
    power_on();
    State state = system_.save();
    std::string ours = layout();
    Archive::saving(state).field(layout_field, ours);
    return encode_state(state);
}

void Board::restore(std::span<const std::uint8_t> saved) {
    try {
        const State state = decode_state({"restore", {saved.begin(), saved.end()}});
        Archive fields = Archive::loading(state);
        std::string theirs = "a whole machine";
        fields.field(layout_field, theirs);
        if (theirs != layout()) {
            refuse("restore: the state is of {}, and this core is {}", theirs, layout());
        }
        Cycle cycle = 0;
        Time time = never;
        fields.group(cpu_.name()).field("cycle", cycle, last_cycle);
        fields.field("time", time);
        if (time != cpu_.clock().time_of(cycle)) {
            fields.refuse("time");
        }
        power_on();
        system_.restore(state);
    } catch (const Error& error) {
        refuse("{}", error.what());
    }
}

}  // namespace sprocket::library
