#include "frontends/control/data_folder.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace sprocket::control {

std::filesystem::path user_data_folder() {
    const char* const data = std::getenv("XDG_DATA_HOME");
    const char* const home = std::getenv("HOME");
    if (data != nullptr && *data == '/') {
        return std::filesystem::path(data) / "sprocket";
    }
    return home != nullptr && *home != 0 ? std::filesystem::path(home) / ".local/share/sprocket" : "";
}

/// A machine file has one name there, by whatever path it is opened.
std::filesystem::path in_data_folder(const Machine& machine, std::string_view ending) {
    namespace fs = std::filesystem;
    std::string name = machine.name();
    if (!machine.recipe().is_built_in) {
        std::error_code ignored;
        const fs::path file = fs::weakly_canonical(fs::absolute(name, ignored), ignored);
        name = fmt::format("{}-{:08x}", file.stem().string(), checksum_of(to_bytes(file.string())));
    }
    const fs::path folder = user_data_folder();
    return folder.empty() ? folder : folder / name.append(ending);
}

}  // namespace sprocket::control
