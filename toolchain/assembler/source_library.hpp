#pragma once

#include "toolchain/assembler/assembler.hpp"

namespace sprocket::assembler {

/// What messages and listings call the place of the built-in files.
inline constexpr std::string_view built_in_folder = "<built-in>/";

/// Finds source files, and reads each once for all passes.
class SourceLibrary {
public:
    explicit SourceLibrary(const Options& options) : options_(options) {}

    const SourceFile& add(const File& file);
    /// `name` is the string of an INCLUDE.
    const SourceFile& find(const Token& name);
    /// Looks next to `neighbour` unless that is null, then in the include folders, then among the built-in
    /// files. It gives null if there is no such file, and blames `place` for one that cannot be read.
    const SourceFile* search(std::string name, const SourceFile* neighbour, const Place& place);

    [[nodiscard]] const Options& options() const { return options_; }
    [[nodiscard]] const std::vector<std::shared_ptr<const SourceFile>>& files() const { return files_; }

private:
    [[nodiscard]] const SourceFile* already_read(const std::string& name) const;
    [[nodiscard]] const SourceFile* from_library(const std::string& path);

    const Options& options_;
    std::vector<std::shared_ptr<const SourceFile>> files_;
};

}  // namespace sprocket::assembler
