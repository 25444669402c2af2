#include "machines/copies.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "machines/machine.hpp"
#include "machines/part_types.hpp"

namespace sprocket {
namespace {

bool is_marked(std::string_view text) {
    return text.find(copy_mark) != std::string_view::npos;
}

std::string numbered(std::string_view text, std::int64_t number) {
    return replaced(text, copy_mark, std::to_string(number));
}

std::int64_t count_of_copies(Settings& top, const std::vector<NamedSettings>& parts) {
    const std::string path = top.text("copies");
    const std::size_t point = path.find('.');
    const auto owner = std::ranges::find(parts, path.substr(0, point), &NamedSettings::name);
    if (point == std::string::npos || owner == parts.end()) {
        top.refuse("copies",
                   "must be \"PART.KEY\": a part of this machine, and its key that gives the number");
    }
    Settings settings = owner->settings;
    static_cast<void>(make_part(settings));  // The part knows best what numbers it takes.
    return settings.integer(path.substr(point + 1), 1, Machine::most_cpus);
}

}  // namespace

bool is_copy_of(std::string_view name, std::string_view pattern) {
    for (std::size_t number = 1; is_marked(pattern) && number <= Machine::most_cpus; ++number) {
        if (name == numbered(pattern, static_cast<std::int64_t>(number))) {
            return true;
        }
    }
    return false;
}

void check_number_of_parts(const std::vector<NamedSettings>& parts) {
    constexpr std::size_t most_parts = 4096;
    if (parts.size() > most_parts) {
        throw Error("{}: more than the limit of {} parts", parts[most_parts].settings.place_of(""),
                    most_parts);
    }
}

void make_copies(Settings& top, std::vector<NamedSettings>& parts) {
    if (!top.has("copies")) {
        return;
    }
    const std::int64_t count = count_of_copies(top, parts);
    std::vector<NamedSettings> all_parts;
    for (const auto& [name, settings] : parts) {
        const bool is_copied = is_marked(name);
        for (std::int64_t number = 1; number <= (is_copied ? count : 1); ++number) {
            NamedSettings copy{numbered(name, number),
                               is_copied ? settings.replacing(copy_mark, std::to_string(number)) : settings};
            if (std::ranges::count(all_parts, copy.name, &NamedSettings::name) > 0) {
                throw Error("{}: there are two parts named '{}', since one is a copy", settings.place_of(""),
                            copy.name);
            }
            all_parts.push_back(std::move(copy));
            check_number_of_parts(all_parts);
        }
    }
    parts = std::move(all_parts);

    constexpr std::size_t most_wires = 65'536;
    std::vector<Located> wires;
    for (const auto& [text, place] : top.list("wires")) {
        for (std::int64_t number = 1; number <= (is_marked(text) ? count : 1); ++number) {
            wires.push_back({numbered(text, number), place});
        }
        if (wires.size() > most_wires) {
            throw Error("{}: more than the limit of {} wires", place, most_wires);
        }
    }
    top.set("wires", std::move(wires), top.place_of("wires"));
}

}  // namespace sprocket
