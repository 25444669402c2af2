#include "toolchain/assembler/assembler.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "toolchain/assembler/pass.hpp"

namespace sprocket::assembler {
namespace {

[[noreturn]] void throw_errors(const Pass& pass) {
    const std::size_t count = pass.errors().size();
    throw Error("{}\n{}{} error{}", fmt::join(pass.errors(), "\n"),
                pass.has_more_errors() ? "more than " : "", count, count == 1 ? "" : "s");
}

}  // namespace

Address Program::address_of(std::string_view symbol) const {
    for (const Symbol& each : symbols) {
        if (upper_case(each.name) == upper_case(symbol)) {
            return static_cast<Address>(each.value.number);
        }
    }
    throw Error("there is no symbol '{}'{}", symbol, suggestion(symbol, symbols, std::mem_fn(&Symbol::name)));
}

bool is_operation(const InstructionSet& set, std::string_view word) {
    const std::string name = upper_case(word);
    return Pass::is_directive(name, set.notation) || std::ranges::count(set.forms, name, &Form::mnemonic) > 0;
}

Program assemble(const InstructionSet& set, std::span<const File> sources, const Options& options) {
    SourceLibrary library(options);
    std::vector<const SourceFile*> files;
    for (const File& source : sources) {
        files.push_back(&library.add(source));
    }
    return assemble(set, files, library);
}

/// Passes are repeated until no symbol changes, so any name may be used before it is defined.
Program assemble(const InstructionSet& set, const std::vector<const SourceFile*>& files,
                 SourceLibrary& library) {
    constexpr int most_passes = 30;
    const Encoder encoder(set);
    SymbolTable symbols(set.notation);
    for (int pass_number = 1;; ++pass_number) {
        symbols.begin_pass();
        for (const auto& [name, number] : library.options().definitions) {
            symbols.predefine(name, {number});
        }
        Pass pass(set, encoder, library, symbols);
        for (const SourceFile* file : files) {
            pass.read(*file);
            if (pass.was_cut_short()) {
                throw_errors(pass);
            }
        }
        pass.finish();
        const Symbol* unsettled = symbols.unsettled();
        if (unsettled != nullptr && pass_number < most_passes) {
            continue;
        }
        if (unsettled != nullptr) {
            const std::string cause =
                fmt::format("the value of '{}' still changes after {} passes", unsettled->name, most_passes);
            throw Error("{}", unsettled->place.report("error", cause));
        }
        if (!pass.errors().empty()) {
            throw_errors(pass);
        }
        Program program = std::move(pass.program());
        for (const auto& [key, symbol] : symbols.all()) {
            if (!symbol.hidden) {
                program.symbols.push_back(symbol);
            }
        }
        program.files = library.files();
        return program;
    }
}

}  // namespace sprocket::assembler
