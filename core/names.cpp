#include "core/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <numeric>

namespace sprocket {
namespace {

/// Edits that turn one name into the other; exchanging two neighbours counts as one.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> older(to.size() + 1);
    std::vector<std::size_t> previous(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        older.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string upper_case(std::string_view text) {
    std::string folded(text);
    for (char& letter : folded) {
        letter = upper_case(letter);
    }
    return folded;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) {
        return {};
    }
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string replaced(std::string_view text, char mark, std::string_view replacement) {
    std::string result;
    for (const char& character : text) {
        result += character == mark ? replacement : std::string_view(&character, 1);
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (std::size_t first = text.find_first_not_of(separators); first != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(separators, first);
        parts.push_back(text.substr(first, end - first));
        first = text.find_first_not_of(separators, end);
    }
    return parts;
}

std::optional<std::int64_t> parse_digits(std::string_view digits, int radix) {
    std::int64_t value = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, radix);
    if (error != std::errc{} || stop != end || digits.starts_with('-')) {
        return std::nullopt;
    }
    return value;
}

std::optional<std::int64_t> parse_number(std::string_view text, int radix) {
    if (text.starts_with("0x") || text.starts_with("0X")) {
        return parse_digits(text.substr(2), 16);
    }
    return text.ends_with('.') ? parse_digits(text.substr(0, text.size() - 1), 10)
                               : parse_digits(text, radix);
}

std::optional<double> parse_real(std::string_view text, double least, double most) {
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    const bool is_valid = error == std::errc{} && stop == end && value >= least && value <= most;
    return is_valid ? std::optional(value) : std::nullopt;
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& known) {
    constexpr std::size_t longest_name = 64;
    constexpr std::size_t longest_list = 10;
    const std::string folded = upper_case(typed.substr(0, longest_name));
    const std::string* closest = nullptr;
    std::size_t least = std::max<std::size_t>(1, folded.size() / 3) + 1;
    for (const std::string& name : known) {
        const std::size_t distance = edit_distance(folded, upper_case(name.substr(0, longest_name)));
        if (distance < least) {
            least = distance;
            closest = &name;
        }
    }
    if (closest != nullptr) {
        return fmt::format("; did you mean '{}'?", *closest);
    }
    if (known.empty() || known.size() > longest_list) {
        return {};
    }
    return fmt::format("; choose from: {}", fmt::join(known, ", "));
}

}  // namespace sprocket
