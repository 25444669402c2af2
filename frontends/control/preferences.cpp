#include "frontends/control/preferences.hpp"

#include <cstdlib>
#include <utility>

#include "core/error.hpp"
#include "devices/media/text.hpp"
#include "machines/settings_file.hpp"

namespace sprocket::control {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t preferences_format = 1;

/// TOML cannot hold a file's name that is not UTF-8.
bool can_be_stored(std::string_view text) {
    return is_utf8(text);
}

std::string list_setting(const std::vector<std::string>& texts) {
    std::string list = "[\n";
    for (const std::string& text : texts) {
        list += can_be_stored(text) ? fmt::format("    {},\n", quoted_setting(text)) : "";
    }
    return list + ']';
}

/// Empty for a user with no home.
fs::path usual_path() {
    const char* const settings = std::getenv("XDG_CONFIG_HOME");
    const char* const home = std::getenv("HOME");
    if (settings != nullptr && *settings == '/') {
        return fs::path(settings) / "sprocket/desktop.toml";
    }
    return home != nullptr && *home != 0 ? fs::path(home) / ".config/sprocket/desktop.toml" : "";
}

}  // namespace

void Preferences::add_recent_file(const fs::path& path) {
    std::error_code ignored;
    const std::string whole = fs::absolute(path, ignored).lexically_normal();
    std::erase(recent_files, whole);
    recent_files.insert(recent_files.begin(), whole);
    recent_files.resize(std::min(recent_files.size(), most_recent_files));
}

Bytes encode_preferences(const Preferences& preferences) {
    std::string text = fmt::format(
        "format = {}\nwidth = {}\nheight = {}\nscale_percent = {}\nmuted = {}\nfolder = {}\nrecent_files = "
        "{}\n",
        preferences_format, preferences.width, preferences.height, preferences.scale_percent,
        preferences.is_muted, quoted_setting(can_be_stored(preferences.folder) ? preferences.folder : ""),
        list_setting(preferences.recent_files));
    for (const auto& [machine, layout] : preferences.layouts) {
        if (layout.empty() || !can_be_stored(machine)) {
            continue;
        }
        std::vector<std::string> choices;
        for (const auto& [name, value] : layout) {
            choices.push_back(fmt::format("{}={}", name, value));
        }
        text += fmt::format("\n[layouts.{}]\nchoices = {}\n", quoted_setting(machine), list_setting(choices));
    }
    return to_bytes(text);
}

Preferences decode_preferences(const File& file) {
    constexpr std::int64_t most_pixels = 16384;
    SettingsFile contents = read_settings_file(file, {.groups = {{"layouts", "layout"}}});
    Settings& top = contents.top;
    if (const std::int64_t format = top.integer("format", 1, 1'000'000); format > preferences_format) {
        top.refuse("format", fmt::format("is {}, which needs a later version of Sprocket", format));
    }
    Preferences preferences;
    preferences.width = static_cast<int>(top.integer("width", 1, most_pixels, preferences.width));
    preferences.height = static_cast<int>(top.integer("height", 1, most_pixels, preferences.height));
    preferences.scale_percent = static_cast<int>(top.integer("scale_percent", 0, 400, 0));
    preferences.is_muted = top.boolean("muted", false);
    preferences.folder = top.text("folder", "");
    for (const Located& path : top.list("recent_files")) {
        preferences.recent_files.push_back(path.text);
    }
    for (auto& [machine, settings] : contents.groups["layouts"]) {
        Preferences::Layout& layout = preferences.layouts[machine];
        for (const Located& choice : settings.list("choices")) {
            const std::size_t equals = choice.text.find('=');
            layout[choice.text.substr(0, equals)] = choice.text.substr(equals + 1);
        }
    }
    return preferences;
}

PreferenceFile::PreferenceFile() : path_(usual_path()) {
    std::error_code ignored;
    try {
        if (fs::is_regular_file(path_, ignored)) {
            values_ = as_stored_ = decode_preferences(read_file(path_, settings_size_limit));
        }
    } catch (const Error& error) {
        notice_ = fmt::format("{}. The usual settings are used instead.", error.what());
        is_unusable_ = true;
    }
}

void PreferenceFile::save() {
    if (path_.empty() || (values_ == as_stored_ && !is_unusable_)) {
        return;
    }
    as_stored_ = values_;
    std::error_code ignored;
    if (std::exchange(is_unusable_, false)) {
        fs::rename(path_, path_.string() + ".old", ignored);
    }
    fs::create_directories(path_.parent_path(), ignored);
    write_file(path_, encode_preferences(values_));
}

}  // namespace sprocket::control
