#pragma once

#include <string>
#include <vector>

namespace sprocket::debugger {

/// Keeps a run from writing over a file that it reads, such as a mounted tape, or from writing one twice.
struct FileRoles {
    /// Throws if `path` is to be written.
    void add_input(const std::string& path);
    /// Throws if `path` cannot be written, is an input, or is `also_open`.
    void check_output(const std::string& path, const std::string& also_open = {}) const;

    std::vector<std::string> inputs{};
    /// Written when the run ends.
    std::vector<std::string> outputs{};
};

}  // namespace sprocket::debugger
