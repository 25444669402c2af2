#include "machines/wiring.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"

namespace sprocket {
namespace {

struct Member {
    Part& part;
    std::string_view name;
};

Member find_member(const System& system, std::string_view path, const std::string& place,
                   std::string_view form) {
    const std::size_t point = path.find('.');
    if (point == std::string_view::npos) {
        throw Error("{}: expected {}, not '{}'", place, form, path);
    }
    return {find_part(system, {std::string(path.substr(0, point)), place}), path.substr(point + 1)};
}

template <typename Item>
Item& find_item(const std::vector<Item*>& items, const Member& member, std::string_view kind,
                const std::string& place) {
    const auto name_of = [](const Item* item) { return item->name(); };
    const auto found = std::ranges::find(items, member.name, name_of);
    if (found == items.end()) {
        throw Error("{}: '{}' has no {} '{}'{}", place, member.part.name(), kind, member.name,
                    suggestion(member.name, items, name_of));
    }
    return **found;
}

std::pair<Cpu&, AddressSpace&> find_space(const System& system, std::string_view path,
                                          const std::string& place) {
    const Member member = find_member(system, path, place, "CPU.SPACE");
    auto* const cpu = dynamic_cast<Cpu*>(&member.part);
    if (cpu == nullptr) {
        throw Error("{}: '{}' is not a CPU", place, member.part.name());
    }
    return {*cpu, find_item(cpu->spaces(), member, "address space", place)};
}

Address parse_address(std::string_view digits, const AddressSpace& space, const std::string& place) {
    const auto address =
        digits.starts_with("0o") ? parse_digits(digits.substr(2), 8) : parse_digits(digits, 16);
    if (!address || *address > space.last_address()) {
        throw Error("{}: '{}' is not a hexadecimal address from 0 to {:X}", place, digits,
                    space.last_address());
    }
    return static_cast<Address>(*address);
}

/// Takes "[3]" or "[0-3]" from the end of a pin's name.
std::string_view take_brackets(Member& member) {
    const std::size_t bracket = std::min(member.name.find('['), member.name.size());
    const std::string_view brackets = member.name.substr(bracket);
    member.name = member.name.substr(0, bracket);
    return brackets;
}

Pin::Lines lines_of(const Pin& pin, std::string_view brackets, const std::string& place) {
    if (brackets.empty()) {
        return {0, pin.bits()};
    }
    const std::string_view inside = brackets.substr(1, brackets.size() - 2);
    const std::size_t dash = inside.find('-');
    const auto first = parse_digits(inside.substr(0, dash), 10);
    const auto last = dash == std::string_view::npos ? first : parse_digits(inside.substr(dash + 1), 10);
    if (!brackets.ends_with(']') || !first || !last || *first > *last || *last >= pin.bits()) {
        throw Error("{}: '{}' has the lines [0-{}], not {}", place, pin.name(), pin.bits() - 1, brackets);
    }
    return {static_cast<unsigned>(*first), static_cast<unsigned>(*last - *first + 1)};
}

}  // namespace

Part& find_part(const System& system, const Located& name) {
    Part* const part = system.find(name.text);
    if (part == nullptr) {
        throw Error("{}: there is no part '{}'{}", name.place, name.text,
                    suggestion(name.text, system.parts(), [](const auto& each) { return each->name(); }));
    }
    return *part;
}

void connect_wire(const System& system, const Located& wire) {
    constexpr std::string_view arrow = "->";
    std::string_view text = trimmed(wire.text);
    const bool inverted = text.starts_with('!');
    text.remove_prefix(inverted ? 1 : 0);
    const std::size_t middle = text.find(arrow);
    if (middle == std::string_view::npos) {
        throw Error("{}: a wire is written \"PART.OUTPUT -> PART.INPUT\", not '{}'", wire.place, wire.text);
    }
    Member from = find_member(system, trimmed(text.substr(0, middle)), wire.place, "PART.OUTPUT");
    Member to = find_member(system, trimmed(text.substr(middle + arrow.size())), wire.place, "PART.INPUT");
    const std::string_view from_brackets = take_brackets(from);
    const std::string_view to_brackets = take_brackets(to);
    Output& output = find_item(from.part.outputs(), from, "output", wire.place);
    Input& input = find_item(to.part.inputs(), to, "input", wire.place);
    const Pin::Lines driving = lines_of(output, from_brackets, wire.place);
    const Pin::Lines driven = lines_of(input, to_brackets, wire.place);
    if (driving.count != driven.count) {
        throw Error("{}: the wire joins {} lines to {}; choose some, as in PIN[0] or PIN[0-3]", wire.place,
                    driving.count, driven.count);
    }
    output.connect(driving, input, driven.first, inverted);
}

Placement place_part(const System& system, Addressable& part, const Located& range, unsigned waits) {
    const std::vector<std::string_view> words = split(range.text);
    if (words.size() != 2) {
        throw Error("{}: a range is written \"CPU.SPACE FIRST-LAST\", not '{}'", range.place, range.text);
    }
    const auto [cpu, space] = find_space(system, words[0], range.place);
    const std::size_t dash = words[1].find('-');
    const Address first = parse_address(words[1].substr(0, dash), space, range.place);
    const Address last =
        dash == std::string_view::npos ? first : parse_address(words[1].substr(dash + 1), space, range.place);
    if (last < first) {
        throw Error("{}: the range {} ends before it starts", range.place, words[1]);
    }
    for (const Mapping& other : space.mappings()) {
        if (first <= other.last && other.first <= last) {
            throw Error("{}: the range {} overlaps '{}', at {:04X}-{:04X}", range.place, words[1],
                        dynamic_cast<const Part&>(*other.target).name(), other.first, other.last);
        }
    }
    try {
        space.map(first, last, part, waits);
    } catch (const Error& error) {
        throw Error("{}: the part cannot go here: {}", range.place, error.what());
    }
    return {&cpu, &space, first, last};
}

}  // namespace sprocket
