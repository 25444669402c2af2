#include "frontends/debugger/file_roles.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "devices/media/files.hpp"

namespace sprocket::debugger {

void FileRoles::add_input(const std::string& path) {
    if (std::ranges::any_of(outputs, [&](const std::string& output) { return are_one_file(path, output); })) {
        throw Error("{}: it is to be written when the run ends; copy it, or choose another name", path);
    }
    if (std::ranges::count(inputs, path) == 0) {
        inputs.push_back(path);
    }
}

void FileRoles::check_output(const std::string& path, const std::string& also_open) const {
    check_writable(path, inputs);
    if (are_one_file(path, also_open)) {
        throw Error("{}: named for two outputs", path);
    }
}

}  // namespace sprocket::debugger
