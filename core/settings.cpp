#include "core/settings.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/names.hpp"

namespace sprocket {
namespace {

/// Up to six places after the point are kept exactly.
std::optional<Clock> parse_frequency(std::string_view text) {
    struct Unit {
        std::string_view name;
        std::int64_t hertz;
    };
    constexpr std::array units{Unit{"HZ", 1}, Unit{"KHZ", 1000}, Unit{"MHZ", 1'000'000}};
    constexpr std::int64_t fastest = 1'000'000'000;
    constexpr std::int64_t finest = 1'000'000;

    const std::size_t unit_start = std::min(text.find_first_not_of("0123456789."), text.size());
    const auto* const unit =
        std::ranges::find(units, upper_case(trimmed(text.substr(unit_start))), &Unit::name);
    std::string digits(text.substr(0, unit_start));
    std::int64_t seconds = 1;
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        for (std::size_t place = point; place < digits.size() && seconds <= finest; ++place) {
            seconds *= 10;
        }
    }
    const auto count = parse_digits(digits, 10);
    if (unit == units.end() || !count || seconds > finest || *count > fastest * seconds / unit->hertz ||
        *count * unit->hertz < seconds) {
        return std::nullopt;
    }
    return Clock(*count * unit->hertz, seconds);
}

}  // namespace

void Settings::set(const std::string& key, Value value, std::string place) {
    entries_.insert_or_assign(key, Entry{std::move(value), std::move(place)});
}

Settings Settings::with(const std::string& key, Value value) && {
    set(key, std::move(value), place_);
    return std::move(*this);
}

Settings Settings::replacing(char mark, std::string_view text) const {
    const auto replace_in = [=](std::string& subject) { subject = replaced(subject, mark, text); };
    Settings copy = *this;
    replace_in(copy.subject_);
    for (auto& [key, entry] : copy.entries_) {
        if (auto* single = std::get_if<std::string>(&entry.value)) {
            replace_in(*single);
        } else if (auto* list = std::get_if<std::vector<Located>>(&entry.value)) {
            for (Located& item : *list) {
                replace_in(item.text);
            }
        }
    }
    return copy;
}

bool Settings::has(std::string_view key) {
    if (std::ranges::find(known_keys_, key) == known_keys_.end()) {
        known_keys_.emplace_back(key);
    }
    return entries_.contains(key);
}

template <typename Kind>
Kind Settings::get(std::string_view key, std::optional<Kind> fallback, std::string_view kind_name) {
    if (!has(key)) {
        if (fallback) {
            return *std::move(fallback);
        }
        for (const auto& [other, entry] : entries_) {
            const std::string hint = suggestion(other, {std::string(key)});
            if (hint.ends_with('?') && std::ranges::find(known_keys_, other) == known_keys_.end()) {
                throw Error("{}: {} has no key '{}'{}", entry.place, subject_, other, hint);
            }
        }
        throw Error("{}: {} needs the key '{}'", place_, subject_, key);
    }
    const Kind* value = std::get_if<Kind>(&entries_.find(key)->second.value);
    if (value == nullptr) {
        refuse(key, fmt::format("must be {}", kind_name));
    }
    return *value;
}

bool Settings::boolean(std::string_view key, bool fallback) {
    return get<bool>(key, fallback, "true or false");
}

std::int64_t Settings::integer(std::string_view key, std::int64_t least, std::int64_t most,
                               std::optional<std::int64_t> fallback) {
    const auto value = get<std::int64_t>(key, fallback, "a whole number");
    if (entries_.contains(key) && (value < least || value > most)) {
        refuse(key, fmt::format("must be from {} to {}, not {}", least, most, value));
    }
    return value;
}

std::string Settings::text(std::string_view key, std::optional<std::string> fallback) {
    return get<std::string>(key, std::move(fallback), "text in quotes");
}

std::size_t Settings::choice(std::string_view key, const std::vector<std::string>& choices) {
    const std::string chosen = text(key, choices.front());
    const auto found = std::ranges::find(choices, chosen);
    if (found == choices.end()) {
        refuse(key, fmt::format("cannot be '{}'{}", chosen, suggestion(chosen, choices)));
    }
    return static_cast<std::size_t>(found - choices.begin());
}

std::vector<Located> Settings::list(std::string_view key) {
    if (has(key) && std::holds_alternative<std::string>(entries_.find(key)->second.value)) {
        return {{text(key), place_of(key)}};
    }
    return get<std::vector<Located>>(key, std::vector<Located>{}, "text in quotes, or a list of such");
}

Clock Settings::clock(std::string_view key, std::optional<std::string> fallback) {
    constexpr std::string_view expected = "a frequency from 1 Hz to 1000 MHz, such as \"2.5 MHz\"";
    const std::optional<Clock> clock = parse_frequency(get<std::string>(key, std::move(fallback), expected));
    if (!clock) {
        refuse(key, fmt::format("must be {}", expected));
    }
    return *clock;
}

void Settings::refuse_unknown_keys() const {
    for (const auto& [key, entry] : entries_) {
        if (std::ranges::find(known_keys_, key) == known_keys_.end()) {
            throw Error("{}: {} has no key '{}'{}", entry.place, subject_, key, suggestion(key, known_keys_));
        }
    }
}

void Settings::refuse(std::string_view key, std::string_view cause) const {
    throw Error("{}: '{}' of {} {}", place_of(key), key, subject_, cause);
}

const std::string& Settings::place_of(std::string_view key) const {
    const auto found = entries_.find(key);
    return found != entries_.end() ? found->second.place : place_;
}

}  // namespace sprocket
