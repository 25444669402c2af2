#include "toolchain/assembler/source_library.hpp"

#include <algorithm>

namespace sprocket::assembler {
namespace {
/// What messages and listings call the place of the library's files.
constexpr std::string_view library_folder = "<built-in>/";
}  // namespace

const SourceFile& SourceLibrary::add(const File& file) {
    return *files_.emplace_back(std::make_shared<const SourceFile>(file));
}

const SourceFile* SourceLibrary::already_read(const std::string& name) const {
    const auto found = std::ranges::find(files_, name, &SourceFile::name);
    return found != files_.end() ? found->get() : nullptr;
}

const SourceFile* SourceLibrary::from_library(const std::string& path) {
    if (const SourceFile* known = already_read(path)) {
        return known;
    }
    const std::optional<File> file = options_.library && path.starts_with(library_folder)
                                         ? options_.library(path.substr(library_folder.size()))
                                         : std::nullopt;
    return file ? &add({path, file->bytes}) : nullptr;
}

const SourceFile& SourceLibrary::find(const Token& name) {
    std::string wanted = name.text;
    std::ranges::replace(wanted, '\\', '/');
    std::vector folders{std::filesystem::path(name.place.file->name()).parent_path()};
    folders.insert(folders.end(), options_.include_folders.begin(), options_.include_folders.end());
    try {
        for (const std::filesystem::path& folder : folders) {
            const std::filesystem::path path = (folder / wanted).lexically_normal();
            if (const SourceFile* known = already_read(path.string())) {
                return *known;
            }
            if (std::error_code ignored; std::filesystem::is_regular_file(path, ignored)) {
                return add(read_file(path));
            }
        }
        for (const std::filesystem::path& folder : {folders.front(), std::filesystem::path(library_folder)}) {
            if (const SourceFile* file = from_library((folder / wanted).lexically_normal())) {
                return *file;
            }
        }
    } catch (const Error& error) {
        throw FatalSourceError(name.place, "{}", error.what());
    }
    throw FatalSourceError(name.place, "there is no file '{}' beside this one or in an include folder",
                           wanted);
}

}  // namespace sprocket::assembler
