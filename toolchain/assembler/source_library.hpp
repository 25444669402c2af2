#pragma once

#include "toolchain/assembler/assembler.hpp"

namespace sprocket::assembler {

/// Finds source files, and reads each once for all passes.
class SourceLibrary {
public:
    explicit SourceLibrary(const Options& options) : options_(options) {}

    const SourceFile& add(const File& file);
    /// `name` is the string of an INCLUDE.
    const SourceFile& find(const Token& name);

    [[nodiscard]] const std::vector<std::shared_ptr<const SourceFile>>& files() const { return files_; }

private:
    [[nodiscard]] const SourceFile* already_read(const std::string& name) const;
    [[nodiscard]] const SourceFile* from_library(const std::string& path);

    const Options& options_;
    std::vector<std::shared_ptr<const SourceFile>> files_;
};

}  // namespace sprocket::assembler
