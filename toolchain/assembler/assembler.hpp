#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "cpu/instruction_set.hpp"
#include "devices/media/image.hpp"
#include "toolchain/assembler/symbols.hpp"

namespace sprocket::assembler {

class SourceLibrary;

struct Options {
    std::map<std::string, std::int64_t> definitions{};
    /// Searched for an include after the folder of the file that names it.
    std::vector<std::filesystem::path> include_folders{};
    /// Asked last.
    std::function<std::optional<File>(std::string_view name)> library{};
};

/// A line that was read, and what came of it.
struct Statement {
    Place place;
    /// The line that the user wrote: `place`, the outermost macro call that led to it, or what .LINE gave.
    Place written_at;
    Address address = 0;
    Address length = 0;
    bool is_instruction = false;
    /// What a listing shows beside a line that makes no words: the value of its label or symbol.
    std::optional<std::int64_t> value{};
    /// For a line of a macro: its text with the arguments in place.
    std::string expansion{};
};

struct Program {
    Image image;
    /// In the order of their names.
    std::vector<Symbol> symbols;
    std::deque<Statement> statements;
    /// Every file that was read. Places point into these.
    std::vector<std::shared_ptr<const SourceFile>> files;
    /// Lines for the symbol file, from .NOTE.
    std::vector<std::string> notes;
    /// The one of `files` that the compiler wrote, if any.
    const SourceFile* generated = nullptr;

    /// Throws if there is no such symbol.
    [[nodiscard]] Address address_of(std::string_view symbol) const;
};

/// Whether `word`, in any case, is a directive or one of the CPU's mnemonics.
[[nodiscard]] bool is_operation(const InstructionSet& set, std::string_view word);

/// Assembles `sources` as one program. The error that it throws lists every fault that was found.
[[nodiscard]] Program assemble(const InstructionSet& set, std::span<const File> sources,
                               const Options& options = {});
/// The same, for files that `library` has read.
[[nodiscard]] Program assemble(const InstructionSet& set, const std::vector<const SourceFile*>& files,
                               SourceLibrary& library);

}  // namespace sprocket::assembler
