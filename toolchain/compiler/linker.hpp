#pragma once

#include <set>

#include "toolchain/assembler/source_library.hpp"
#include "toolchain/compiler/program.hpp"

namespace sprocket::compiler {

/// A file of assembly that is, or may become, part of the program.
struct AssemblyFile {
    AssemblyFile(const SourceFile& source, bool is_from_library, Notation notation,
                 assembler::SourceLibrary& sources);

    const SourceFile* file;
    bool is_in_library;
    /// In upper case: the names that start a line, and all others.
    std::set<std::string> defined;
    std::set<std::string> named;
    bool is_used = false;
};

/// Joins the files' names to their definitions, and finds what the program can reach. The user's definitions
/// go before the library's.
class Linker {
public:
    /// What the start-up code of every back end is called.
    static constexpr std::string_view start_label = "c.start";

    /// It throws for a name that is defined twice, not at all, or with another type.
    Linker(Program& program, std::vector<AssemblyFile> assembly);

    /// The functions and static variables that are reached, in the order of their files. Their trees name
    /// only these, their own locals, and labels of assembly.
    [[nodiscard]] const std::vector<Symbol*>& symbols() const { return symbols_; }
    [[nodiscard]] const std::vector<AssemblyFile>& assembly() const { return assembly_; }
    /// Those of `symbols` that assembly names.
    [[nodiscard]] const std::set<const Symbol*>& named_by_assembly() const { return named_by_assembly_; }

    /// A label of assembly, whose file is now used.
    const Symbol& label(const std::string& name);

private:
    void list_definitions();
    [[nodiscard]] AssemblyFile* file_defining(const std::string& name, bool is_in_library);
    const Symbol& resolve(const Symbol& declared, const Place& place);
    void use(AssemblyFile& file);
    const Symbol& reach(const Symbol& symbol);
    void resolve_within(Symbol& symbol);

    Program& program_;
    std::vector<AssemblyFile> assembly_;
    std::map<std::string, const Symbol*> user_definitions_;
    std::map<std::string, const Symbol*> library_definitions_;
    std::map<std::string, const Symbol*> labels_;
    std::set<const Symbol*> reached_;
    std::set<const Symbol*> named_by_assembly_;
    std::vector<Symbol*> symbols_;
};

}  // namespace sprocket::compiler
