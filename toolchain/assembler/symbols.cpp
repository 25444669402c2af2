#include "toolchain/assembler/symbols.hpp"

#include <utility>

#include "core/names.hpp"

namespace sprocket::assembler {

void SymbolTable::begin_pass() {
    previous_ = std::exchange(current_, {});
    owner_.clear();
}

const Symbol* SymbolTable::unsettled() const {
    for (const auto& [key, symbol] : current_) {
        const auto before = previous_.find(key);
        if (symbol.place.file != nullptr &&
            (before == previous_.end() || before->second.value != symbol.value)) {
            return &symbol;
        }
    }
    for (const auto& [key, symbol] : previous_) {
        if (!current_.contains(key)) {
            return &symbol;
        }
    }
    return nullptr;
}

std::string SymbolTable::key_of(const Token& name, std::size_t expansion) const {
    if (!is_local(name, expansion)) {
        return name.text;
    }
    return (expansion != 0 ? std::to_string(expansion) : upper_case(owner_)) + name.text;
}

void SymbolTable::define(const Token& name, Symbol::Kind kind, Value value) {
    const Symbol symbol{.name = (is_local(name, name.expansion) ? owner_ : "") +
                                (name.is_variable ? name.text : std::string(name.spelling())),
                        .kind = kind,
                        .value = value,
                        .place = name.place,
                        .hidden = is_local(name, name.expansion) && name.expansion != 0};
    const auto [entry, is_new] = current_.try_emplace(key_of(name, name.expansion), symbol);
    if (kind == Symbol::Kind::label && !is_local(name, name.expansion)) {
        owner_ = name.spelling();
    }
    if (is_new) {
        return;
    }
    Symbol& old = entry->second;
    if (kind != Symbol::Kind::variable || old.kind != kind) {
        throw SourceError(
            name.place, "'{}' is already defined, {}", name.spelling(),
            old.place.file != nullptr ? "at " + old.place.file_and_line() : "on the command line");
    }
    old.value = value;
}

void SymbolTable::predefine(const std::string& name, Value value) {
    current_.insert_or_assign(upper_case(name), Symbol{name, Symbol::Kind::constant, value, {}});
}

std::optional<Value> SymbolTable::find(const Token& name) const {
    for (const std::size_t expansion : {name.expansion, std::size_t{0}}) {
        const std::string key = key_of(name, expansion);
        if (const auto found = current_.find(key); found != current_.end()) {
            return found->second.value;
        }
        if (const auto found = previous_.find(key);
            found != previous_.end() && (is_dec_ || found->second.kind != Symbol::Kind::variable)) {
            return found->second.value;
        }
    }
    return std::nullopt;
}

bool SymbolTable::is_assigned(const Token& name) const {
    const auto found = current_.find(name.text);
    return found != current_.end() && found->second.kind != Symbol::Kind::label;
}

void SymbolTable::define_hidden(const std::string& key, std::int64_t number, const Place& place) {
    current_.insert_or_assign(key,
                              Symbol{"the pool of literals", Symbol::Kind::constant, {number}, place, true});
}

std::optional<std::int64_t> SymbolTable::find_hidden(const std::string& key) const {
    const auto found = previous_.find(key);
    return found != previous_.end() ? std::optional(found->second.value.number) : std::nullopt;
}

bool SymbolTable::is_defined_above(const Token& name) const {
    return current_.contains(key_of(name, name.expansion)) || current_.contains(key_of(name, 0));
}

std::string SymbolTable::suggest(const Token& name) const {
    const std::string prefix = is_local(name, name.expansion) ? upper_case(owner_) + '.' : "";
    std::vector<std::string> names;
    for (const auto& [key, symbol] : previous_) {
        if (!symbol.hidden && key.starts_with(prefix)) {
            names.push_back(is_local(name, name.expansion) ? symbol.name.substr(owner_.size()) : symbol.name);
        }
    }
    const std::string hint = suggestion(name.spelling(), names);
    return hint.ends_with('?') ? hint : "";
}

}  // namespace sprocket::assembler
