#include "toolchain/assembler/source_library.hpp"

#include <algorithm>

namespace sprocket::assembler {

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
    const std::optional<File> file = options_.library && path.starts_with(built_in_folder)
                                         ? options_.library(path.substr(built_in_folder.size()))
                                         : std::nullopt;
    return file ? &add({path, file->bytes}) : nullptr;
}

const SourceFile* SourceLibrary::search(std::string name, const SourceFile* neighbour, const Place& place) {
    std::ranges::replace(name, '\\', '/');
    const std::filesystem::path beside =
        neighbour != nullptr ? std::filesystem::path(neighbour->name()).parent_path() : "";
    std::vector folders = options_.include_folders;
    folders.insert(folders.begin(), neighbour != nullptr ? 1 : 0, beside);
    try {
        for (const std::filesystem::path& folder : folders) {
            const std::filesystem::path path = (folder / name).lexically_normal();
            if (const SourceFile* known = already_read(path.string())) {
                return known;
            }
            const std::filesystem::path found = find_as_written(folder, name).lexically_normal();
            if (std::error_code ignored; std::filesystem::is_regular_file(found, ignored)) {
                const SourceFile* known = already_read(found.string());
                return known != nullptr ? known : &add(read_file(found));
            }
        }
        const SourceFile* file = from_library((beside / name).lexically_normal());
        return file != nullptr
                   ? file
                   : from_library((std::filesystem::path(built_in_folder) / name).lexically_normal());
    } catch (const Error& error) {
        throw FatalSourceError(place, "{}", error.what());
    }
}

const SourceFile& SourceLibrary::find(const Token& name) {
    const SourceFile* file = search(name.text, name.place.file, name.place);
    if (file == nullptr) {
        throw FatalSourceError(name.place, "there is no file '{}' beside this one or in an include folder",
                               name.text);
    }
    return *file;
}

}  // namespace sprocket::assembler
