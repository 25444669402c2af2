#include "machines/machine_file.hpp"

#include <algorithm>
#include <functional>

#include "core/error.hpp"
#include "core/names.hpp"
#include "machines/catalogue.hpp"
#include "machines/copies.hpp"

namespace sprocket {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t newest_format = 1;

constexpr SizeLimit machine_file_limit{settings_size_limit.bytes, "a machine file"};

}  // namespace

bool MachineFile::is_path(std::string_view name) {
    return name.find_first_of("./") != std::string_view::npos;
}

MachineFile MachineFile::open(const std::string& name_or_path) {
    if (!is_path(name_or_path)) {
        return MachineFile(built_in_machine(name_or_path));
    }
    return MachineFile(read_file(name_or_path, machine_file_limit), fs::path(name_or_path).parent_path());
}

MachineFile::MachineFile(const File& file, std::optional<fs::path> folder)
    : recipe_{file, !folder},
      folder_(std::move(folder)),
      contents_(read_settings_file(
          file, {.tables = {"boot"}, .groups = {{"parts", "part"}}, .makes_text_plain = true})) {
    check_number_of_parts(parts());
    if (const auto format = top().integer("format", 1, 1'000'000, newest_format); format > newest_format) {
        top().refuse("format", fmt::format("is {}, which needs a later version of Sprocket", format));
    }
}

MachineFile MachineFile::without_files(const MachineRecipe& recipe) {
    MachineFile file(recipe.file);
    file.recipe_.is_built_in = recipe.is_built_in;
    for (const std::string& assignment : recipe.assignments) {
        file.set(assignment);
    }
    return file;
}

MachineFile MachineFile::without_media(const MachineRecipe& recipe) {
    MachineFile file = without_files(recipe);
    file.has_media_ = false;
    return file;
}

void MachineFile::set(const std::string& assignment, std::string_view command) {
    const Located located{assignment, fmt::format("{} {}", command, assignment)};
    const std::size_t equals = assignment.find('=');
    const std::size_t point = assignment.find('.');
    if (equals == std::string::npos || point > equals) {
        throw Error("{}: expected PART.KEY=VALUE", located.place);
    }
    const auto is_its_pattern = [&](const NamedSettings& part) {
        return is_copy_of(assignment.substr(0, point), part.name);
    };
    if (std::ranges::any_of(parts(), is_its_pattern)) {
        assignments_to_copies_.push_back(located);
    } else {
        assign(located);
    }
    recipe_.assignments.push_back(assignment);
}

void MachineFile::assign(const Located& assignment) {
    const auto& [text, place] = assignment;
    const std::size_t equals = text.find('=');
    const std::size_t point = text.find('.');
    const std::string part = text.substr(0, point);
    const auto found = std::ranges::find(parts(), part, &NamedSettings::name);
    if (found == parts().end()) {
        throw Error("{}: {} has no part '{}'{}", place, name(), part,
                    suggestion(part, parts(), std::mem_fn(&NamedSettings::name)));
    }
    found->settings.set(text.substr(point + 1, equals - point - 1),
                        parse_setting(text.substr(equals + 1), place), place);
}

void MachineFile::expand() {
    make_copies(top(), parts());
    for (const Located& assignment : assignments_to_copies_) {
        assign(assignment);
    }
}

File MachineFile::read(const Located& name) const {
    try {
        if (!is_path(name.text)) {
            return built_in_image(name.text);
        }
        if (!folder_ && !recipe_.is_built_in) {
            throw Error("a saved state reads no files; open the machine file itself for '{}'", name.text);
        }
        if (!folder_) {
            throw Error("a built-in machine reads no files; use --rom or --load for '{}'", name.text);
        }
        const fs::path path = find_as_written(*folder_, name.text);
        std::error_code error;
        const fs::path home = fs::canonical(*folder_ / ".", error);
        const fs::path way = fs::weakly_canonical(fs::absolute(path, error), error).lexically_relative(home);
        if (error || way.empty() || *way.begin() == "..") {
            throw Error("'{}' is not beneath the machine file's own folder", name.text);
        }
        if (fs::is_other(path, error)) {
            throw Error("'{}' is not an ordinary file", name.text);
        }
        return read_file(path);
    } catch (const Error& error) {
        throw Error("{}: {}", name.place, error.what());
    }
}

}  // namespace sprocket
