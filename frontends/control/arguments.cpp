#include "frontends/control/arguments.hpp"

#include "core/error.hpp"
#include "core/names.hpp"

namespace sprocket::control {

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

std::pair<std::string, std::string> split_drive(const std::string& argument) {
    const std::size_t at = argument.rfind('@');
    std::error_code ignored;
    if (at == std::string::npos || argument.find_first_of("/.", at) != std::string::npos ||
        std::filesystem::exists(argument, ignored)) {
        return {argument, ""};
    }
    return {argument.substr(0, at), argument.substr(at + 1)};
}

}  // namespace sprocket::control
