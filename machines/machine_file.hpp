#pragma once

#include <filesystem>
#include <optional>

#include "machines/settings_file.hpp"

namespace sprocket {

/// A machine's description, read but not yet built.
class MachineFile {
public:
    /// A built-in machine's name, or a path.
    [[nodiscard]] static MachineFile open(const std::string& name_or_path);
    /// Without a folder, it can name only built-in programs.
    explicit MachineFile(const File& file, std::optional<std::filesystem::path> folder = {});

    /// Takes "PART.KEY=VALUE".
    void set(const std::string& assignment);

    /// A built-in program, or a file beneath the machine file's folder.
    [[nodiscard]] File read(const Located& name) const;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool is_built_in() const { return !folder_; }
    [[nodiscard]] Settings& top() { return contents_.top; }
    [[nodiscard]] Settings& boot() { return contents_.tables["boot"]; }
    [[nodiscard]] std::vector<NamedSettings>& parts() { return contents_.groups["parts"]; }

private:
    std::string name_;
    std::optional<std::filesystem::path> folder_;
    SettingsFile contents_;
};

}  // namespace sprocket
