#include "toolchain/compiler/linker.hpp"

#include <algorithm>

#include "core/names.hpp"

namespace sprocket::compiler {

AssemblyFile::AssemblyFile(const SourceFile& source, bool is_from_library, Notation notation,
                           assembler::SourceLibrary& sources)
    : file(&source), is_in_library(is_from_library) {
    std::vector files{file};
    for (std::size_t index = 0; index < files.size(); ++index) {
        for (std::size_t line = 0; line < files[index]->lines().size(); ++line) {
            bool follows_include = false;
            for (const assembler::Token& token : assembler::tokenize(*files[index], line, notation)) {
                if (token.kind == assembler::Token::Kind::name) {
                    (token.place.offset == 0 ? defined : named).insert(token.text);
                } else if (follows_include && token.kind == assembler::Token::Kind::string) {
                    const SourceFile* included = &sources.find(token);
                    files.insert(files.end(), std::ranges::count(files, included) == 0 ? 1 : 0, included);
                }
                follows_include = token.is("INCLUDE");
            }
        }
    }
}

Linker::Linker(Program& program, std::vector<AssemblyFile> assembly)
    : program_(program), assembly_(std::move(assembly)) {
    list_definitions();
    label(std::string(start_label));
    for (AssemblyFile& file : assembly_) {
        if (!file.is_in_library) {
            use(file);
        }
    }
    std::set<const Symbol*> resolved;
    while (resolved.size() < reached_.size()) {
        // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
        for (std::size_t index = 0; index < program_.symbols.size(); ++index) {
            Symbol& symbol = program_.symbols[index];
            if (reached_.contains(&symbol) && resolved.insert(&symbol).second) {
                resolve_within(symbol);
            }
        }
    }
    for (Symbol& symbol : program_.symbols) {
        if (reached_.contains(&symbol)) {
            symbols_.push_back(&symbol);
        }
    }
}

void Linker::list_definitions() {
    for (const Symbol& symbol : program_.symbols) {
        if (symbol.kind != Symbol::Kind::external || !symbol.is_defined) {
            continue;
        }
        auto& definitions = symbol.is_in_library ? library_definitions_ : user_definitions_;
        const Symbol* first = definitions.try_emplace(symbol.name, &symbol).first->second;
        const AssemblyFile* file = symbol.is_in_library ? nullptr : file_defining('_' + symbol.name, false);
        if (first != &symbol || file != nullptr) {
            throw SourceError(
                symbol.place, "'{}' is also defined {}", symbol.name,
                file != nullptr ? "in " + file->file->name() : "at " + first->place.file_and_line());
        }
    }
    const auto main = user_definitions_.find("main");
    if (main != user_definitions_.end() && !main->second->type->parameters.empty()) {
        throw outside_subset(main->second->place, "a 'main' with parameters", "there is no command line");
    }
}

AssemblyFile* Linker::file_defining(const std::string& name, bool is_in_library) {
    const auto found = std::ranges::find_if(assembly_, [&, key = upper_case(name)](const AssemblyFile& file) {
        return file.is_in_library == is_in_library && file.defined.contains(key);
    });
    return found != assembly_.end() ? &*found : nullptr;
}

const Symbol& Linker::label(const std::string& name) {
    const Symbol*& symbol = labels_[name];
    if (symbol == nullptr) {
        AssemblyFile* file = file_defining(name, false);
        file = file != nullptr ? file : file_defining(name, true);
        if (file == nullptr) {
            throw Error("the library has no '{}'", name);
        }
        symbol = &program_.symbols.emplace_back(Symbol{.kind = Symbol::Kind::assembly,
                                                       .name = name,
                                                       .type = program_.types.none(),
                                                       .is_in_library = file->is_in_library});
        use(*file);
    }
    return *symbol;
}

void Linker::use(AssemblyFile& file) {
    if (std::exchange(file.is_used, true)) {
        return;
    }
    for (const std::string& name : file.named) {
        if (file.defined.contains(name) || file_defining(name, false) != nullptr) {
            continue;
        }
        const auto definition_in = [&name](const std::map<std::string, const Symbol*>& definitions) {
            const auto found = std::ranges::find_if(
                definitions, [&name](const auto& each) { return name == '_' + upper_case(each.first); });
            return found != definitions.end() ? found->second : nullptr;
        };
        const Symbol* symbol = name.starts_with('_') ? definition_in(user_definitions_) : nullptr;
        if (AssemblyFile* other = symbol == nullptr ? file_defining(name, true) : nullptr) {
            use(*other);
            continue;
        }
        symbol = symbol == nullptr && name.starts_with('_') ? definition_in(library_definitions_) : symbol;
        if (symbol != nullptr) {
            named_by_assembly_.insert(&reach(*symbol));
        } else if (name == "_MAIN") {
            throw Error("the program has no function 'main'");
        }
    }
}

const Symbol& Linker::reach(const Symbol& symbol) {
    reached_.insert(&symbol);
    return symbol;
}

/// The library takes the user's definition of one of its names only if the types agree.
const Symbol& Linker::resolve(const Symbol& declared, const Place& place) {
    if (declared.is_automatic()) {
        return declared;
    }
    if (declared.is_defined && (declared.kind == Symbol::Kind::internal || !declared.is_in_library)) {
        return reach(declared);
    }
    const std::string label_name = '_' + declared.name;
    const bool is_external = declared.kind == Symbol::Kind::external;
    for (const bool is_in_library : {false, true}) {
        const auto& definitions = is_in_library ? library_definitions_ : user_definitions_;
        const auto found = is_external ? definitions.find(declared.name) : definitions.end();
        if (found != definitions.end() && are_compatible(declared.type, found->second->type, true)) {
            return reach(*found->second);
        }
        if (found != definitions.end() && (is_in_library || !declared.is_in_library)) {
            throw SourceError(declared.place, "'{}' is '{}' here, but '{}' at {}", declared.name,
                              declared.type.spelling(), found->second->type.spelling(),
                              found->second->place.file_and_line());
        }
        if (is_external && file_defining(label_name, is_in_library) != nullptr) {
            return label(label_name);
        }
    }
    throw SourceError(place, "'{}' is declared, but no file defines it", declared.name);
}

void Linker::resolve_within(Symbol& symbol) {
    const auto resolve_in = [this](Tree& tree, const Place& place) {
        tree = program_.folder.with_leaves_changed(tree, [&](const Tree& leaf) {
            return leaf->op == Op::address
                       ? address_of(leaf->scalar, resolve(*leaf->symbol, place), leaf->number)
                       : leaf;
        });
    };
    for (auto& [offset, tree] : symbol.initial) {
        resolve_in(tree, symbol.place);
    }
    if (symbol.function) {
        for (Statement& statement : symbol.function->statements) {
            statement.for_each_tree([&](Tree& tree) { resolve_in(tree, statement.place); });
        }
    }
}

}  // namespace sprocket::compiler
