#include "machines/settings_file.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

constexpr std::size_t deepest_nesting = 200;

class Converter {
public:
    explicit Converter(std::string name, bool has_lines = true)
        : name_(std::move(name)), has_lines_(has_lines) {}

    [[nodiscard]] std::string place_of(const toml::source_region& region) const {
        return has_lines_ ? fmt::format("{}:{}:{}", name_, region.begin.line, region.begin.column) : name_;
    }

    [[nodiscard]] Settings::Value value_of(std::string_view key, const toml::node& node) const {
        if (node.is_boolean()) {
            return node.as_boolean()->get();
        }
        if (node.is_integer()) {
            return node.as_integer()->get();
        }
        if (node.is_string()) {
            return node.as_string()->get();
        }
        if (!node.is_array()) {
            throw Error("{}: '{}' must be true, false, a whole number, text in quotes or a list",
                        place_of(node.source()), key);
        }
        std::vector<Located> list;
        for (const toml::node& item : *node.as_array()) {
            if (!item.is_string()) {
                throw Error("{}: each item of '{}' must be text in quotes", place_of(item.source()), key);
            }
            list.push_back({item.as_string()->get(), place_of(item.source())});
        }
        return list;
    }

    [[nodiscard]] const toml::table& as_table(const toml::key& key, const toml::node& node) const {
        if (!node.is_table()) {
            throw Error("{}: '{}' must be a table of keys", place_of(key.source()), key.str());
        }
        return *node.as_table();
    }

    [[nodiscard]] Settings settings_of(const toml::key& name, const toml::node& node,
                                       std::string subject) const {
        Settings settings(std::move(subject), place_of(name.source()));
        for (const auto& [key, value] : as_table(name, node)) {
            settings.set(std::string(key.str()), value_of(key.str(), value), place_of(key.source()));
        }
        return settings;
    }

    [[nodiscard]] std::vector<NamedSettings> group_of(const toml::table& table, std::string_view kind) const {
        // toml++ sorts a table by name.
        std::map<toml::source_position, NamedSettings> by_position;
        for (const auto& [key, node] : table) {
            by_position[key.source().begin] = {
                std::string(key.str()), settings_of(key, node, fmt::format("{} '{}'", kind, key.str()))};
        }
        std::vector<NamedSettings> group;
        group.reserve(by_position.size());
        for (auto& [position, entry] : by_position) {
            group.push_back(std::move(entry));
        }
        return group;
    }

private:
    std::string name_;
    bool has_lines_;
};

/// toml++ limits brackets, but would recurse without bound on a key of very many dotted parts.
void check_nesting(const std::string& text, const std::string& name) {
    std::size_t line_number = 0;
    for (const std::string_view line : lines_of(text)) {
        ++line_number;
        for (const std::string_view piece : split(line, "=,")) {
            if (!trimmed(line).starts_with('#') &&
                static_cast<std::size_t>(std::ranges::count(piece, '.')) > deepest_nesting) {
                throw Error("{}:{}: more than the limit of {} levels of tables", name, line_number,
                            deepest_nesting);
            }
        }
    }
}

toml::table parse(const File& file) {
    const std::string text = decode_text(file);
    check_nesting(text, file.name);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error&) {
        try {
            return toml::parse(plain_form(text));  // A word processor may have curled the quotes.
        } catch (const toml::parse_error& error) {
            throw Error("{}: {}", Converter(file.name).place_of(error.source()), error.description());
        }
    }
}

}  // namespace

SettingsFile read_settings_file(const File& file, const SettingsLayout& layout) {
    const Converter converter(file.name);
    SettingsFile result{Settings("the file", file.name + ":1"), {}, {}};
    std::vector<std::string> table_names = layout.tables;
    for (const std::string& name : layout.tables) {
        result.tables[name] = Settings(fmt::format("[{}]", name), file.name);
    }
    for (const auto& [name, kind] : layout.groups) {
        table_names.push_back(name);
    }
    const toml::table root = parse(file);
    for (const auto& [key, node] : root) {
        const std::string name(key.str());
        if (layout.groups.contains(name)) {
            result.groups[name] = converter.group_of(converter.as_table(key, node), layout.groups.at(name));
        } else if (result.tables.contains(name)) {
            result.tables[name] = converter.settings_of(key, node, fmt::format("[{}]", name));
        } else if (node.is_table()) {
            throw Error("{}: there can be no table '{}'{}", converter.place_of(key.source()), name,
                        suggestion(name, table_names));
        } else {
            result.top.set(name, converter.value_of(name, node), converter.place_of(key.source()));
        }
    }
    return result;
}

Settings::Value parse_setting(const std::string& text, const std::string& place) {
    try {
        const toml::table table = toml::parse("value = " + text);
        return Converter(place, false).value_of("the value", *table.get("value"));
    } catch (const toml::parse_error&) {
        return text;
    }
}

std::string quoted_setting(const std::string& text) {
    std::ostringstream quoted;
    quoted << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
    return quoted.str();
}

}  // namespace sprocket
