#pragma once

#include <filesystem>
#include <optional>

#include "machines/settings_file.hpp"

namespace sprocket {

/// All that it takes to build the same machine again, apart from what its memories hold.
struct MachineRecipe {
    File file;
    bool is_built_in = false;
    std::vector<std::string> assignments{};
};

/// A machine's description, read but not yet built.
class MachineFile {
public:
    /// A built-in name has no point or slash, and the name of a file must have one.
    [[nodiscard]] static bool is_path(std::string_view name);
    /// A built-in machine's name, or a path.
    [[nodiscard]] static MachineFile open(const std::string& name_or_path);
    /// Without a folder, it can name only built-in programs.
    explicit MachineFile(const File& file, std::optional<std::filesystem::path> folder = {});
    /// For a description that came in a state: it too can name only built-in programs.
    [[nodiscard]] static MachineFile without_files(const MachineRecipe& recipe);
    /// For a machine that a state will fill: no image and no boot tape is read.
    [[nodiscard]] static MachineFile without_media(const MachineRecipe& recipe);

    /// Takes "PART.KEY=VALUE". Messages show it after `command`.
    void set(const std::string& assignment, std::string_view command = "--set");

    /// Makes the parts that the `copies` key asks for. Call it once, after the last `set`.
    void expand();

    /// A built-in program, or a file beneath the machine file's folder.
    [[nodiscard]] File read(const Located& name) const;

    [[nodiscard]] const MachineRecipe& recipe() const { return recipe_; }
    [[nodiscard]] const std::string& name() const { return recipe_.file.name; }
    [[nodiscard]] bool has_media() const { return has_media_; }
    [[nodiscard]] Settings& top() { return contents_.top; }
    [[nodiscard]] Settings& boot() { return contents_.tables["boot"]; }
    [[nodiscard]] std::vector<NamedSettings>& parts() { return contents_.groups["parts"]; }

private:
    /// `text` is the assignment, and `place` shows it in messages.
    void assign(const Located& assignment);

    MachineRecipe recipe_;
    /// Those that must wait until the copies are made.
    std::vector<Located> assignments_to_copies_;
    bool has_media_ = true;
    std::optional<std::filesystem::path> folder_;
    SettingsFile contents_;
};

}  // namespace sprocket
