#include "frontends/cli/arguments.hpp"

#include <charconv>

#include "core/error.hpp"
#include "core/names.hpp"

namespace sprocket::cli {

std::optional<std::int64_t> parse_number(std::string_view text, int radix) {
    if (text.starts_with("0x") || text.starts_with("0X")) {
        return parse_digits(text.substr(2), 16);
    }
    return text.ends_with('.') ? parse_digits(text.substr(0, text.size() - 1), 10)
                               : parse_digits(text, radix);
}

FileAtAddress read_file_at(const std::string& argument, int radix) {
    constexpr std::int64_t highest_address = 0xFFFFFF;
    const std::size_t at = argument.rfind('@');
    std::error_code ignored;
    if (at == std::string::npos || std::filesystem::exists(argument, ignored)) {
        return {read_file(argument), {}};
    }
    const std::string_view digits = std::string_view(argument).substr(at + 1);
    const std::optional<std::int64_t> address = parse_number(digits, radix);
    if (!address || *address > highest_address) {
        throw Error("{}: there is no such file, and '{}' is not {} address", argument, digits,
                    radix == 8 ? "an octal" : "a hexadecimal");
    }
    return {read_file(argument.substr(0, at)), static_cast<Address>(*address)};
}

double parse_real(std::string_view option, const std::string& text, double least, double most,
                  std::string_view expected) {
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    const bool in_range = value >= least && value <= most;
    if (error != std::errc{} || stop != end || !in_range) {
        throw Error("{} {}: expected {}", option, text, expected);
    }
    return value;
}

}  // namespace sprocket::cli
