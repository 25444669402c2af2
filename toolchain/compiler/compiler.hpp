#pragma once

#include "toolchain/assembler/assembler.hpp"

namespace sprocket::compiler {

struct Options {
    /// The text of each macro, by its name. The library does not see them.
    std::map<std::string, std::string> definitions{};
    std::vector<std::filesystem::path> include_folders{};
    /// The built-in copy of roms/, which has the C library in c/.
    std::function<std::optional<File>(std::string_view name)> library{};
    /// Where the assembly will be kept, if it will be. It names the sources from there.
    std::optional<std::filesystem::path> assembly_folder{};
};

/// Whether a file of this name is C.
[[nodiscard]] bool is_c_source(const std::filesystem::path& name);

/// Compiles and assembles one program. A source that is not C is assembly. It throws at the first fault.
/// The result's `generated` is the assembly.
[[nodiscard]] assembler::Program build(const InstructionSet& set, std::span<const File> sources,
                                       const Options& options = {});

}  // namespace sprocket::compiler
