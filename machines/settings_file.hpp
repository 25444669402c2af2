#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/settings.hpp"
#include "devices/media/files.hpp"

namespace sprocket {

// The one place that knows TOML.

inline constexpr SizeLimit settings_size_limit{mebibyte, "a file of settings"};

struct NamedSettings {
    std::string name;
    Settings settings;
};

/// The tables that a file may have beside its plain keys.
struct SettingsLayout {
    /// Each holds keys.
    std::vector<std::string> tables{};
    /// Each holds tables, and is given with what one of those is called in messages.
    std::map<std::string, std::string> groups{};
    /// For a file that people write: typography in its texts is made plain, but for a description.
    bool makes_text_plain = false;
};

struct SettingsFile {
    Settings top;
    std::map<std::string, Settings> tables;
    /// In the order of the file.
    std::map<std::string, std::vector<NamedSettings>> groups;
};

[[nodiscard]] SettingsFile read_settings_file(const File& file, const SettingsLayout& layout);

/// A value from the command line: TOML if it is that, and otherwise text that needs no quotes.
[[nodiscard]] Settings::Value parse_setting(const std::string& text, const std::string& place);

/// `text` as a value in a file.
[[nodiscard]] std::string quoted_setting(const std::string& text);

}  // namespace sprocket
