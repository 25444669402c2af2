#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "devices/media/files.hpp"

namespace sprocket::control {

/// What the window remembers from one day to the next. docs/formats.md gives its file.
struct Preferences {
    /// Named choices, which only the window understands.
    using Layout = std::map<std::string, std::string>;
    static constexpr std::size_t most_recent_files = 10;

    /// In units of the scale.
    int width = 1280;
    int height = 720;
    /// Zero to suit the display.
    int scale_percent = 0;
    bool is_muted = false;
    /// Where the file chooser was last.
    std::string folder;
    /// The latest first.
    std::vector<std::string> recent_files;
    /// By the machine's name.
    std::map<std::string, Layout> layouts;

    void add_recent_file(const std::filesystem::path& path);
    bool operator==(const Preferences&) const = default;
};

[[nodiscard]] Bytes encode_preferences(const Preferences& preferences);
/// Throws for a file that is damaged or too new.
[[nodiscard]] Preferences decode_preferences(const File& file);

/// The user's own file of them.
class PreferenceFile {
public:
    /// In the usual place for settings. A file that cannot be used gives the defaults and a notice.
    PreferenceFile();

    [[nodiscard]] Preferences& values() { return values_; }
    [[nodiscard]] const std::string& notice() const { return notice_; }
    /// If anything has changed. A file that could not be used is first kept under another name.
    void save();

private:
    std::filesystem::path path_;
    Preferences values_;
    Preferences as_stored_;
    std::string notice_;
    bool is_unusable_ = false;
};

}  // namespace sprocket::control
