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
    Converter(std::string name, bool makes_text_plain, bool has_lines = true)
        : name_(std::move(name)), makes_text_plain_(makes_text_plain), has_lines_(has_lines) {}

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
            return text_of(key, node);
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
            list.push_back({text_of(key, item), place_of(item.source())});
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
    [[nodiscard]] std::string text_of(std::string_view key, const toml::node& node) const {
        const std::string& text = node.as_string()->get();
        return makes_text_plain_ && key != "description" ? plain_form(text) : text;
    }

    std::string name_;
    bool makes_text_plain_;
    bool has_lines_;
};

/// The length of the string or the comment with which `text` starts, or else 1.
std::size_t length_of_lexeme(std::string_view text) {
    if (text.front() == '#') {
        return std::min(text.find('\n'), text.size());
    }
    if (text.front() != '"' && text.front() != '\'') {
        return 1;
    }
    const std::string triple(3, text.front());
    const std::string_view quotes = text.substr(0, text.starts_with(triple) ? 3 : 1);
    std::size_t at = quotes.size();
    while (at < text.size() && !text.substr(at).starts_with(quotes) &&
           (quotes.size() > 1 || text[at] != '\n')) {
        at += text.front() == '"' && text[at] == '\\' ? 2 : 1;
    }
    // A long string may end in quotes of its own.
    at = quotes.size() > 1 ? text.find_first_not_of(text.front(), at) : at + 1;
    return std::min(at, text.size());
}

/// Each bracket, and each point in a key, is a level. toml++ would recurse on the points without bound.
void check_nesting(std::string_view text, const std::string& name) {
    std::vector<std::size_t> outer_levels;
    std::size_t level = 0;
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(length_of_lexeme(rest))) {
        const char mark = rest.front();
        if (mark == '[' || mark == '{') {
            outer_levels.push_back(++level);
        } else if ((mark == ']' || mark == '}') && !outer_levels.empty()) {
            outer_levels.pop_back();
        } else if (mark == ',' || mark == '\n') {
            level = outer_levels.empty() ? 0 : outer_levels.back();
        }
        level += as_bit(mark == '.');
        if (level > deepest_nesting) {
            throw Error("{}:{}: more than the limit of {} levels of brackets or tables", name,
                        std::count(text.begin(), rest.begin(), '\n') + 1, deepest_nesting);
        }
    }
}

toml::table parse_toml(const std::string& text, const std::string& name) {
    check_nesting(text, name);
    return toml::parse(text);
}

toml::table parse(const File& file) {
    const std::string text = decode_text(file);
    try {
        return parse_toml(text, file.name);
    } catch (const toml::parse_error&) {
        try {
            return parse_toml(plain_form(text), file.name);  // A word processor may have curled the quotes.
        } catch (const toml::parse_error& error) {
            const std::string_view cause = error.description();
            throw Error("{}: {}{}", Converter(file.name, false).place_of(error.source()), cause,
                        cause.find("escape") != std::string_view::npos ? "; in a path, write / for \\" : "");
        }
    }
}

}  // namespace

SettingsFile read_settings_file(const File& file, const SettingsLayout& layout) {
    const Converter converter(file.name, layout.makes_text_plain);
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
        const toml::table table = parse_toml("value = " + plain_form(text), place.substr(0, place.find('=')));
        return Converter(place, true, false).value_of("the value", *table.get("value"));
    } catch (const toml::parse_error&) {
        return plain_form(text);
    }
}

std::string quoted_setting(const std::string& text) {
    std::ostringstream quoted;
    quoted << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
    return quoted.str();
}

}  // namespace sprocket
